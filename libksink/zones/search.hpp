// The cheapest zones: tries penalties on the bands, counts where none gives k, and widens the bands
// until the cheapest path is a true plan. bands.hpp, pass.hpp and counted.hpp derive the parts.
#pragma once

#include <cstdint>
#include <optional>

#include "zones/problem.hpp"

namespace ksink::zones {

/// Counts that do not depend on the machine.
struct Effort {
  int passes = 0;  ///< Over all cells, for a penalty or with counts.
};

/// With exactly `count` sinks, for which the problem must have a plan. It is nothing if no plan is
/// cheaper than `ceiling`.
std::optional<Layout> cheapest_zones(const Problem &problem, Site count, Effort &effort,
                                     double ceiling = kInfinity);

/// With any number of sinks, which is 0 if there is no supply and none is required.
Layout cheapest_zones(const Problem &problem, Effort &effort);

}  // namespace ksink::zones
