// The direct formula: the unit at cumulative supply z arrives at the greatest, over the sites j
// before it, of (the supply from j to z) / (the least capacity from j) + (the travel time from j).
#pragma once

#include <vector>

#include "reference/problem.hpp"

namespace reference {

/// The last arrival, term by term as written above, or 0 if no one comes. O(m).
double direct_arrival(const Route &route);

/// The integral of direct_arrival over the route's supply. O(m^2) at worst.
double direct_total(const Route &route);

/// The formula's upper envelope along a whole route, for many queries.
class Profile {
 public:
  explicit Profile(const Route &route);

  /// Of the nearest `stops` stops and `amount` of the next.
  [[nodiscard]] Figures figures(int stops, double amount = 0) const;

 private:
  std::vector<Figures> before_;               // One for each stop, and one for the end.
  std::vector<std::vector<Stream>> streams_;  // One list for each stop up to a closed edge.
};

}  // namespace reference
