// The precision policy: an objective is within kTolerance of the optimum, or the call fails.
//
// Two things could break that. The search could be wrong about its own plan, which shows when the
// plan is evaluated directly. Or rounding could hide a better plan, which does not show at all. So
// whatever gives costs to a search also states its noise: a bound on their absolute error, beyond a
// few units in their last place. A plan stands only if the noise is small beside its figures.
//
// Each check throws Error (precision).
#pragma once

#include <string>

#include "model/goal.hpp"
#include "model/plan.hpp"
#include "tree/tree.hpp"

namespace ksink {

[[noreturn]] void refuse_imprecise(const std::string &finding);

/// For a plan that a search has found to meet the deadline.
Plan on_time(Plan plan, const Goal &goal);

/// The plan's objective must be the cost that the search found, which for the unserved supply has
/// the weighted total time in it.
void check_agreement(const Network &network, const Goal &goal, const Plan &plan, double cost);

/// `noise` is that of a whole plan's `value`, and two plans may be mistaken by twice as much.
/// Nothing is cheaper than 0, so that always stands. `name` is for the message, such as "an
/// objective".
void check_noise(double noise, double value, const char *name);

/// The tree must tell arrivals apart around `time`, whose `name` is such as "the deadline".
void check_arrival_noise(const Tree &tree, double time, const char *name);

/// Far more than rounding can add to a path's cost, or to any sum of that `size`, when each of up
/// to `sites` costs has this noise. A bound that rules sites out is widened by so much.
inline double room_for_rounding(double noise, Site sites, double size) {
  return 1e-8 * size + 4 * noise * sites;
}

}  // namespace ksink
