#include "solve/zone_feasibility.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include "model/error.hpp"
#include "solve/feasibility.hpp"
#include "support/text.hpp"

namespace ksink {
namespace {

std::string or_unserved(const Goal &goal) {
  return text(
      " For the plan that leaves the fewest out, use the objective unserved (--objective unserved)",
      goal.sink_costs.empty() ? "." : " with a number of sinks and no sink costs.");
}

std::string_view finer_splits(const Goal &goal) {
  return goal.flow == Flow::confluent ? "let sites split (--flow non-confluent)"
                                      : "give a smaller group (--group)";
}

/// Says how many places are missing if k sinks have the largest rooms, or nothing if none are.
std::string missing_places(const Network &network, const Goal &goal, const SinkSites &sites,
                           Site k) {
  std::vector<double> rooms;
  double held = 0;
  for (Site index = 0; index < sites.allowed().size(); ++index) {
    const Site site = sites.allowed()[index];
    if (sites.next_required(site - 1) == site) {
      held += goal.room(site);
    } else {
      rooms.push_back(goal.room(site));
    }
  }
  std::sort(rooms.begin(), rooms.end(), std::greater());
  held = std::accumulate(rooms.begin(), rooms.begin() + std::max(k - sites.required().size(), 0),
                         held);
  if (held >= network.total_supply()) return {};
  return text(k == sites.allowed().size() ? "All the allowed sinks together"
                                          : text("The rooms of ", sinks_text(k)),
              " hold at most ", held, " of the supply of ", network.total_supply(), ", so ",
              rounded(network.total_supply() - held, 12), " places are missing.");
}

/// For a site that no number of sinks can serve in time. It ends on the word "give".
std::string why_late(const Goal &goal, Site site) {
  if (goal.departure && goal.departure->last(site) > goal.deadline) {
    return text("The last at site ", site, " set off at ", goal.departure->last(site),
                ", after the deadline ", goal.deadline, ". Give");
  }
  const bool has_rooms = !goal.sink_rooms.empty();
  return text("Not everyone at site ", site, " can be in a sink", has_rooms ? " with room" : "",
              " by the deadline ", goal.deadline, ", however many are built. Allow ",
              has_rooms ? "more room near it" : "a sink nearer to it", ", or give");
}

/// No number of sinks can hold everyone, even with no deadline.
[[noreturn]] void refuse_rooms(const Network &network, const ZoneSolver &solver, const Goal &goal,
                               const SinkSites &sites, zones::Place stuck,
                               const std::string &way_out) {
  const SiteList allowed = sites.allowed();
  const std::string missing = missing_places(network, goal, sites, allowed.size());
  if (!missing.empty())
    throw Error(Status::infeasible,
                text(missing, " Allow more sites, or give them more room.", way_out));

  double largest = 0;
  for (Site index = 0; index < allowed.size(); ++index)
    largest = std::max(largest, goal.room(allowed[index]));
  const bool splits_would_do = solver.fits_if_split_freely();
  for (Site site = 0; site < network.sites() && splits_would_do && goal.flow == Flow::confluent;
       ++site) {
    if (network.supply(site) <= most_load(largest, network)) continue;
    throw Error(
        Status::infeasible,
        text("The supply of site ", site, ", ", network.supply(site),
             ", is too large for any room, since the largest holds ", largest,
             " and confluent flow keeps a site together. Let it split (--flow non-confluent).",
             way_out),
        {site});
  }
  const Site site = solver.axis().site_after(stuck);
  throw Error(
      Status::infeasible,
      text("The rooms are enough in sum, but taken in path order they run out at site ", site,
           goal.max_travel < kInfinity
               ? ", among the sinks that it can reach within the max travel time"
           : network.has_closed_edge() ? ", among the sinks that closed edges let it reach"
                                       : "",
           ". Give more room near it", splits_would_do ? text(", or ", finer_splits(goal)) : "",
           '.', way_out),
      {site});
}

}  // namespace

Site fewest_zones(const Tree &tree, const ZoneSolver &solver, const Goal &goal,
                  const SinkSites &sites, std::optional<Site> most, bool any_will_do,
                  const Control &control) {
  if (goal.objective == Objective::unserved) return fewest_sinks(tree, goal, sites, most, control);
  // What is out of reach is so under any rooms.
  Goal untimed_goal = goal;
  untimed_goal.deadline = kInfinity;
  const Site in_reach = fewest_sinks(tree, untimed_goal, sites, {}, control);

  const Site allowed = sites.allowed().size();
  Site k = std::min(most.value_or(allowed), allowed);
  if (const Site enough = solver.cover(goal.deadline, k, any_will_do).sinks; enough > 0)
    return enough;

  const Network &network = tree.network();
  const std::string way_out = k >= in_reach ? or_unserved(goal) : "";
  const zones::Cover timed = solver.cover(goal.deadline, allowed, false);
  const zones::Cover untimed =
      goal.deadline < kInfinity ? solver.cover(kInfinity, allowed, false) : timed;
  if (untimed.sinks == 0) refuse_rooms(network, solver, goal, sites, untimed.furthest, way_out);
  Remedy remedy;
  if (timed.sinks == 0) {
    const std::string_view too_few =
        k < untimed.sinks ? ". Fewer cannot serve everyone by any deadline." : ".";
    k = std::max(k, untimed.sinks);
    remedy.site = solver.axis().site_after(timed.furthest);
    remedy.earliest_deadline = solver.earliest_completion(k);
    throw Error(
        Status::infeasible,
        text(why_late(goal, remedy.site), " a deadline of at least ", remedy.earliest_deadline,
             ", the earliest for ", sinks_text(k), too_few, way_out),
        remedy);
  }
  remedy.fewest_sinks = timed.sinks;
  const std::string least = text(" The least k that works is ", timed.sinks, '.');
  if (k < sites.required().size()) {
    throw Error(Status::infeasible,
                text("The ", sites.required().size(), " required sites each take a sink.", least),
                remedy);
  }
  std::string cause = missing_places(network, goal, sites, k);
  if (k >= untimed.sinks) {
    remedy.earliest_deadline = solver.earliest_completion(k);
    cause = text(too_late_text(goal.deadline, k, remedy.earliest_deadline), '.');
  } else if (cause.empty()) {
    cause = k < in_reach ? text("With ", sinks_text(k), ", not everyone can reach one.")
                         : text("With ", sinks_text(k),
                                ", no zones along the path fit the rooms. It may help to ",
                                finer_splits(goal), '.');
  }
  throw Error(Status::infeasible, text(cause, least, way_out), remedy);
}

}  // namespace ksink
