#include "solve/feasibility.hpp"

#include <algorithm>
#include <string>

#include "evaluate/link.hpp"
#include "evaluate/zones.hpp"
#include "model/error.hpp"
#include "solve/diagnosis.hpp"

namespace ksink {

Site fewest_sinks(const Searches &searches, Search &search, const Goal &goal, Count count, Site k) {
  if (searches.sites.allowed().size() == 0)
    refuse(Reason::site_statuses, "Every site is forbidden. Allow a sink at one at least.");
  if (goal.objective == Objective::unserved) {
    const Goal reach = goal.reach_alone();
    return fewest_sinks(searches, *searches(reach), reach, count, k);
  }
  const Site most = std::min(k, searches.sites.allowed().size());
  const Site asked = count == Count::exactly ? k : most;
  const Site fewest =
      search.cover(goal.limits(), most, count == Count::exactly || count == Count::any).sinks;
  if (fewest == 0 || asked > most) refuse_infeasible(searches, search, goal, count, asked);
  return fewest;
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
