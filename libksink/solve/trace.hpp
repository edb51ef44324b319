// Reads a path out of the back pointers of a pass.
#pragma once

#include "monge/graph.hpp"
#include "solve/half_steps.hpp"

namespace ksink {

/// The stops up to and including `last`, which is -1 for no path, with room for `count` in all.
inline monge::Path trace(const Reached *reached, Site last, Site count, double cost) {
  monge::Path path{{}, {}, cost};
  if (last < 0) return path;
  path.stops.reserve(static_cast<std::size_t>(count));
  path.cost_to.reserve(static_cast<std::size_t>(count));
  for (Site stop = last; stop >= 0; stop = reached[stop].previous) {
    path.stops.push_back(stop);
    path.cost_to.push_back(reached[stop].cost);
  }
  std::reverse(path.stops.begin(), path.stops.end());
  std::reverse(path.cost_to.begin(), path.cost_to.end());
  return path;
}

}  // namespace ksink
