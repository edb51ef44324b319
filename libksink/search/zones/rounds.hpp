// The cheapest zones: tries penalties on the bands, counts where none gives k, and widens the bands
// until the cheapest path is a true plan. bands.hpp, pass.hpp and counted.hpp derive the parts.
#pragma once

#include <optional>

#include "search/zones/problem.hpp"

namespace ksink::zones {

/// With exactly `count` sinks, for which the problem must have a plan. It is nothing if no plan is
/// cheaper than `ceiling`.
std::optional<Layout> cheapest_zones(const Problem &problem, Site count,
                                     double ceiling = kInfinity);

/// With any number of sinks, which is 0 if there is no supply and none is required.
Layout cheapest_zones(const Problem &problem);

}  // namespace ksink::zones
