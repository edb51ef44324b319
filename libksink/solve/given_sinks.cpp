#include "solve/given_sinks.hpp"

#include <utility>

#include "evaluate/evaluate.hpp"
#include "evaluate/link.hpp"
#include "evaluate/zones.hpp"
#include "model/error.hpp"
#include "solve/objectives.hpp"
#include "solve/supported.hpp"

namespace ksink {

Plan evaluate_given(const Network &network, const Goal &goal, std::vector<Site> sinks,
                    std::vector<Divider> dividers, const Control &control) {
  return goal.is_zoned()
             ? evaluate_zones(network, goal, std::move(sinks), std::move(dividers), control)
             : evaluate(network, goal, std::move(sinks), std::move(dividers), control);
}

Plan best_for_sinks(Searches searches, const Goal &goal, std::vector<Site> sinks) {
  const Network &network = searches.tree.network();
  const Control &control = searches.control;
  const auto plain = [&](const Goal &wanted) {
    return evaluate(network, wanted, sinks, {}, control);
  };
  if (!goal.is_zoned()) return plain(goal);
  if (sinks.size() == 1) {
    return evaluate_zones(network, goal, std::move(sinks), {}, control);
  }
  if (std::optional<Plan> plan = unless_rooms_bind(network, goal, plain);
      plan && plan->unserved_supply == 0)
    return std::move(*plan);
  Goal free = goal;
  free.sink_rooms = free.entry_times = {};
  plain(free);  // It throws if someone is out of reach.

  check_tree_serves_zones(searches.tree);
  std::vector<SiteStatus> statuses(static_cast<std::size_t>(network.sites()),
                                   SiteStatus::forbidden);
  for (const Site sink : sinks) statuses[static_cast<std::size_t>(sink)] = SiteStatus::required;
  searches.sites = SinkSites(network.sites(), statuses);
  const auto k = static_cast<Site>(sinks.size());
  Goal wanted = goal;
  if (const auto search = searches(goal); goal.objective != Objective::unserved) {
    if (search->cover({kInfinity, goal.limits().max_travel}, k, true).sinks == 0) {
      wanted.objective = Objective::unserved;
      wanted.sink_costs = {};
    } else if (search->cover(goal.limits(), k, true).sinks == 0) {
      wanted.deadline = least_limit(*search, goal.limits(), &ReachLimits::latest, k);
    }
  }
  return evaluate_given(network, goal, std::move(sinks),
                        best_plan(*searches(wanted), searches.tree, wanted, k, false).dividers,
                        control);
}

void check_on_time(const Network &network, const Plan &plan, double deadline) {
  if (plan.completion_time <= deadline * (1 + kTolerance)) return;
  const auto late = static_cast<std::size_t>(
      std::find_if(plan.catchments.begin(), plan.catchments.end(),
                   [&](const Catchment &c) { return c.last_arrival == plan.completion_time; }) -
      plan.catchments.begin());
  // Under a common start, the last to arrive starts at the furthest site with supply on one side of
  // that sink.
  const Site sink = plan.sinks[late];
  const Catchment &zone = plan.catchments[late];
  Site step = zone.first_site < sink ? 1 : -1;
  if (zone.last_from < 0 && zone.first_site < sink && zone.last_site > sink) {
    const Control control;
    const Divider start = zone_start(plan, late);
    const double from_left =
        LinkEvaluator(network, control).given(start.site - 1, sink, start).right.last_arrival +
        zone.entry_time;
    step = from_left >= plan.completion_time * (1 - kTolerance) && from_left > zone.entry_time ? 1
                                                                                               : -1;
  }
  Site site = zone.last_from >= 0 ? zone.last_from : step == 1 ? zone.first_site : zone.last_site;
  while (network.supply(site) == 0) site += step;
  Diagnostic error =
      fault(Reason::deadline, "This plan misses the deadline ", deadline, ": the last from site ",
            site, " reach the sink at site ", sink, " at ", plan.completion_time,
            ", which is the earliest deadline that it meets.",
            Excess{plan.completion_time, deadline}, Change{"deadline", plan.completion_time});
  error.earliest_deadline = plan.completion_time;
  refuse_site(site, std::move(error));
}

}  // namespace ksink
