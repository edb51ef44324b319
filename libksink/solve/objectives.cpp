#include "solve/objectives.hpp"

#include <algorithm>

#include <cassert>

#include "search/precision.hpp"

namespace ksink {
namespace {

/// The share of the total supply that the weighted total time should come to.
constexpr double kShareOfTime = 1e-5;
/// A weight that is this far off is worth another search, and shrinks by as much.
constexpr double kWeightStep = 30;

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

Plan least_unserved(Search &search, const Network &network, Goal goal, Site k) {
  const Goal timeless = goal;
  const auto solve = [&](double weight) {
    goal.time_weight = weight;
    return search.cheapest(goal, k, false);
  };
  const double latest = latest_possible(network, goal);
  if (latest == 0) return solve(0);
  const double usual = goal.deadline > 0 && goal.deadline < latest ? goal.deadline : latest / k / 4;
  Plan plan = solve(kShareOfTime / usual);
  while (plan.mean_time > 0 && goal.time_weight * plan.mean_time < kShareOfTime / kWeightStep)
    plan = solve(kShareOfTime / plan.mean_time);
  const double margin = 0.5 * kTolerance * network.total_supply();
  // Below this weight, all the time in the world is worth less than the margin.
  while (plan.unserved_supply > margin && goal.time_weight * latest > 0.5 * kTolerance &&
         search.can_beat(timeless, k, plan.unserved_supply - margin))
    plan = solve(goal.time_weight / kWeightStep);
  return plan;
}

}  // namespace

Plan best_plan(Search &search, const Tree &tree, const Goal &goal, Site k, bool is_fewest) {
  const bool is_max = goal.objective == Objective::max;
  if (!is_max && goal.objective != Objective::unserved) return search.cheapest(goal, k, is_fewest);
  Goal timed = goal;
  timed.objective = Objective::sum;
  if (is_max) timed.deadline = least_limit(search, goal.limits(), &ReachLimits::latest, k);
  const Site enough = search.cover(timed.limits(), k, true).sinks;
  if (enough == 0 && !is_max) return least_unserved(search, tree.network(), goal, k);
  Plan plan = search.cheapest(timed, k, enough == k);
  plan.objective_value = is_max ? plan.completion_time : 0;
  // The zone search has weighed the noise of its own costs.
  if (is_max && !plan.is_zoned)
    check_arrival_noise(tree, plan.completion_time, "the completion time");
  return plan;
}

double least_limit(Search &search, ReachLimits limits, double ReachLimits::*limit, Site k) {
  const double least = least_enough([&](double tried) {
    limits.*limit = tried;
    return search.cover(limits, k, true).sinks > 0;
  });
  assert(least < std::numeric_limits<double>::max());
  return least;
}

}  // namespace ksink
