// Reads a path out of the back pointers of a pass.
#pragma once

#include <algorithm>

#include "monge/graph.hpp"
#include "search/plain/origins.hpp"

namespace ksink {

/// The stops before `end`, with room for all that it counts.
inline monge::Path trace(const Reached *reached, const Reached &end, const Control &control) {
  monge::Path path{{}, {}, end.cost};
  path.stops.reserve(static_cast<std::size_t>(end.count));
  path.cost_to.reserve(static_cast<std::size_t>(end.count));
  for (Site stop = end.previous; stop >= 0; stop = reached[stop].previous) {
    control.check();
    path.stops.push_back(stop);
    path.cost_to.push_back(reached[stop].cost);
  }
  std::reverse(path.stops.begin(), path.stops.end());
  std::reverse(path.cost_to.begin(), path.cost_to.end());
  return path;
}

}  // namespace ksink
