// Seeded Monge graphs, and their cheapest paths by trying every step.
#pragma once

#include <cmath>
#include <limits>
#include <vector>

#include "monge/graph.hpp"
#include "reference/random.hpp"

namespace ksink::monge {

inline constexpr double kNever = std::numeric_limits<double>::infinity();

/// Points on a line; a step costs a power of its length, unless that is past a limit. The start and
/// the end are points too. Whole numbers make ties common and all sums exact.
struct Steps {
  Steps(reference::Random &random, Index stops) : power(random.integer(1, 3)) {
    const int widest = random.integer(1, 9);
    const bool even = random.chance(0.3);
    const bool costs = random.chance(0.5);
    for (Index i = 0; i < stops + 2; ++i) {
      places.push_back((i == 0 ? 0 : places.back()) + (even ? widest : random.integer(0, widest)));
      fees.push_back(costs ? random.integer(0, 200) : 0);
    }
    if (random.chance(0.4)) longest = widest * random.integer(1, 6);
  }

  [[nodiscard]] Index stops() const { return static_cast<Index>(places.size() - 2); }

  /// -1 is the start.
  [[nodiscard]] double cost(Index from, Index to) const {
    const double length = places[to + 1] - places[from + 1];
    if (length > longest || to - from > stops()) return kNever;
    return std::pow(length, power) + fees[to + 1];
  }

  [[nodiscard]] double cost_of(const std::vector<Index> &path) const {
    double sum = cost(path.back(), stops());
    for (std::size_t t = 0; t < path.size(); ++t) sum += cost(t == 0 ? -1 : path[t - 1], path[t]);
    return sum;
  }

  int power;
  double longest = kNever;
  std::vector<double> places;
  std::vector<double> fees;
};

/// For each count, the cheapest path, from the table of all counts and last stops.
inline std::vector<Path> every_count(const Steps &steps) {
  std::vector<Path> best(steps.stops() + 1, Path{{}, {}, kNever});
  std::vector<Path> layer(steps.stops());
  for (Index to = 0; to < steps.stops(); ++to) {
    layer[to] = {{to}, {steps.cost(-1, to)}, steps.cost(-1, to)};
  }
  for (Index count = 1; count <= steps.stops(); ++count) {
    std::vector<Path> next(steps.stops(), Path{{}, {}, kNever});
    for (Index from = 0; from < steps.stops(); ++from) {
      const double whole = layer[from].cost + steps.cost(from, steps.stops());
      if (whole < best[count].cost) best[count] = {layer[from].stops, layer[from].cost_to, whole};
      for (Index to = from + 1; to < steps.stops(); ++to) {
        const double cost = layer[from].cost + steps.cost(from, to);
        if (cost >= next[to].cost) continue;
        next[to] = {layer[from].stops, layer[from].cost_to, cost};
        next[to].stops.push_back(to);
        next[to].cost_to.push_back(cost);
      }
    }
    layer = next;
  }
  return best;
}

}  // namespace ksink::monge
