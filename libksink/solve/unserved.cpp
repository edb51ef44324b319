#include "solve/unserved.hpp"

#include <algorithm>

namespace ksink {
namespace {

/// The share of the total supply that the weighted total time should come to.
constexpr double kShareOfTime = 1e-5;

/// No one arrives later than this under any plan.
double latest_possible(const Network &network, const Goal &goal) {
  double latest = 0;
  for (const Side side : {Side::left, Side::right}) {
    const Approach approach = network.approach(side);
    double travel = 0;
    double narrowest = kInfinity;
    for (Site edge = 0; edge + 1 < network.sites(); ++edge) {
      travel += approach.time(edge);
      if (approach.capacity(edge) > 0) narrowest = std::min(narrowest, approach.capacity(edge));
    }
    latest = std::max(latest, travel + network.total_supply() / narrowest);
  }
  double last_to_leave = 0;
  for (Site site = 0; site < network.sites() && goal.departure; ++site)
    last_to_leave = std::max(last_to_leave, goal.departure->last(site));
  return latest + last_to_leave +
         (goal.entry_times.empty()
              ? 0
              : *std::max_element(goal.entry_times.begin(), goal.entry_times.end()));
}

}  // namespace

Plan least_unserved(const Network &network, const Goal &goal, Site k,
                    const UnservedSearch &search) {
  const double latest = latest_possible(network, goal);
  if (latest == 0) return search.solve(0);
  const double usual = goal.deadline > 0 && goal.deadline < latest ? goal.deadline : latest / k / 4;
  double weight = kShareOfTime / usual;
  Plan plan = search.solve(weight);
  while (plan.mean_time > 0 && weight * plan.mean_time < kShareOfTime / 30) {
    weight = kShareOfTime / plan.mean_time;
    plan = search.solve(weight);
  }
  const double margin = 0.5 * kTolerance * network.total_supply();
  // Below this weight, all the time in the world is worth less than the margin.
  while (plan.unserved_supply > margin && weight * latest > 0.5 * kTolerance &&
         search.can_beat(plan.unserved_supply - margin)) {
    weight /= 30;
    plan = search.solve(weight);
  }
  return plan;
}

}  // namespace ksink
