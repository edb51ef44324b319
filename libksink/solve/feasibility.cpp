#include "solve/feasibility.hpp"

#include <algorithm>
#include <string>

#include "evaluate/link.hpp"
#include "evaluate/zones.hpp"
#include "model/error.hpp"
#include "solve/coverage.hpp"
#include "support/text.hpp"

namespace ksink {
namespace {

[[noreturn]] void refuse_stranded(const Coverage &coverage, Site site, const Goal &goal, Site k) {
  const Coverage::Need untimed = coverage.need(kInfinity, kMaxSites);
  Remedy remedy;
  remedy.site = untimed.stranded >= 0 ? untimed.stranded : site;
  if (untimed.stranded >= 0 && goal.max_travel < kInfinity) {
    throw Error(
        Status::infeasible,
        text("Site ", remedy.site, " can reach no allowed sink within the max travel time of ",
             rounded(goal.max_travel, 12), ". Allow a sink nearer to it, or give a longer time."),
        remedy);
  }
  if (untimed.stranded >= 0) {
    throw Error(Status::infeasible,
                text("Closed edges cut site ", remedy.site,
                     " off from every site where a sink is allowed. Allow a sink on its side of "
                     "the closure, or reopen an edge."),
                remedy);
  }
  k = std::max(k, untimed.sinks);
  remedy.earliest_deadline = coverage.earliest_completion(k);
  throw Error(Status::infeasible,
              text("Not everyone at site ", site, " can reach an allowed sink by the deadline ",
                   goal.deadline,
                   ", however many are built. Allow a sink nearer to it, or give a "
                   "deadline of at least ",
                   remedy.earliest_deadline, ", the earliest for ", sinks_text(k), "."),
              remedy);
}

}  // namespace

std::string sinks_text(Site count) { return text(count, count == 1 ? " sink" : " sinks"); }

std::string too_late_text(double deadline, Site k, double earliest) {
  return text("Not everyone can be in by the deadline ", deadline, " with ", sinks_text(k),
              "; the earliest deadline for ", sinks_text(k), " is ", earliest);
}

Site fewest_sinks(const Tree &tree, const Goal &goal, const SinkSites &sites,
                  std::optional<Site> most, const Control &control) {
  if (sites.allowed().size() == 0) {
    throw Error(Status::infeasible, "Every site is forbidden. Allow a sink at one at least.");
  }
  const Site required = sites.required().size();
  const Site k = std::min(most.value_or(kMaxSites), sites.allowed().size());
  Remedy remedy;
  Site fewest = std::max(required, 1);
  std::string cause = text("The ", required, " required sites each take a sink");
  if (goal.hard_deadline() < kInfinity || goal.max_travel < kInfinity ||
      tree.network().has_closed_edge()) {
    const Coverage coverage(dynamic_cast<const TakeoverTree &>(tree), sites, goal, control);
    const Coverage::Need need = coverage.need(latest_arrival(goal.hard_deadline()), kMaxSites);
    if (need.stranded >= 0) refuse_stranded(coverage, need.stranded, goal, k);
    fewest = need.sinks;
    if (k < fewest && k >= required) {
      cause = goal.max_travel < kInfinity
                  ? text("With ", sinks_text(k), ", not everyone is within the max travel time of ",
                         rounded(goal.max_travel, 12))
                  : "Closed edges cut the path into parts that each need a sink";
      const double earliest = coverage.earliest_completion(k);
      if (earliest < kInfinity) {
        remedy.earliest_deadline = earliest;
        cause = too_late_text(goal.deadline, k, earliest);
      }
    }
  }
  if (k >= fewest) return fewest;
  remedy.fewest_sinks = fewest;
  throw Error(Status::infeasible, text(cause, ". The least k that works is ", fewest, "."), remedy);
}

void check_enough_sites(const SinkSites &sites, Site k, Site fewest) {
  const Site allowed = sites.allowed().size();
  if (k <= allowed) return;
  Remedy remedy;
  remedy.fewest_sinks = fewest;
  throw Error(Status::infeasible,
              text("Forbidden sites leave room for only ", sinks_text(allowed), ", not ", k,
                   ". Give a k from ", fewest, " to ", allowed, ", or allow more sites."),
              remedy);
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
  throw Error(Status::infeasible,
              text("This plan misses the deadline ", deadline, ": the last from site ", site,
                   " reach the sink at site ", sink, " at ", plan.completion_time,
                   ", which is the earliest deadline that it meets."),
              {site, -1, plan.completion_time});
}

}  // namespace ksink
