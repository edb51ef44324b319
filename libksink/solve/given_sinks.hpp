// The plan for sinks that the caller has chosen, with or without zones.
#pragma once

#include <optional>

#include "search/search.hpp"

namespace ksink {

/// With these dividers.
Plan evaluate_given(const Network &network, const Goal &goal, std::vector<Site> sinks,
                    std::vector<Divider> dividers, const Control &control);

/// With the best dividers. The plan may miss the deadline, and then is the best of those that
/// finish soonest. If the sinks cannot hold everyone, it is the one that leaves the fewest
/// unserved. The sites of `searches` are not used.
Plan best_for_sinks(Searches searches, const Goal &goal, std::vector<Site> sinks);

/// Throws Error (infeasible) if a given plan misses the deadline.
void check_on_time(const Network &network, const Plan &plan, double deadline);

/// Rooms only rule plans out, so a best plan without them is still the best if it fits. That does
/// not hold with entry times or a departure, nor for split sites, which rooms confine to whole
/// groups. `solve` is given the goal without its rooms.
template <class Solve>
std::optional<Plan> unless_rooms_bind(const Network &network, const Goal &goal,
                                      const Solve &solve) {
  Goal without_rooms = goal;
  without_rooms.sink_rooms = {};
  if (goal.flow != Flow::confluent || !goal.is_zoned() || without_rooms.is_zoned())
    return std::nullopt;
  Plan plan = solve(without_rooms);
  plan.is_zoned = true;
  for (std::size_t t = 0; t < plan.sinks.size(); ++t) {
    if (plan.catchments[t].load > most_load(goal.room(plan.sinks[t]), network)) return std::nullopt;
  }
  return plan;
}

}  // namespace ksink
