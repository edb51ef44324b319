#include "solve/zoned.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "evaluate/zones.hpp"
#include "model/error.hpp"
#include "model/threads.hpp"
#include "solve/common_start.hpp"
#include "solve/precision.hpp"
#include "solve/spread_start.hpp"
#include "solve/unserved.hpp"

namespace ksink {
namespace {

using zones::Candidate;
using zones::Problem;

Goal with_objective(Goal goal, Objective objective) {
  goal.objective = objective;
  return goal;
}

/// Leaves the search no choice of sinks where the count leaves none.
void settle_candidates(Problem &problem, Site k) {
  std::vector<Candidate> &candidates = problem.candidates;
  const auto is_optional = [](const Candidate &candidate) { return !candidate.required; };
  if (std::ssize(candidates) - std::count_if(candidates.begin(), candidates.end(), is_optional) ==
      k)
    std::erase_if(candidates, is_optional);
  if (std::ssize(candidates) != k) return;
  for (Candidate &candidate : candidates) candidate.required = true;
}

/// The most that k sinks can hold, and the least room that a plan which holds so many can choose.
struct LargestRooms {
  double sum = 0;
  double least = kInfinity;
};

LargestRooms largest_rooms(const Problem &problem, Site k) {
  LargestRooms largest;
  std::vector<double> rooms;
  for (const Candidate &candidate : problem.candidates) {
    if (!candidate.required) rooms.push_back(candidate.room);
    if (candidate.required) largest.sum += candidate.room;
  }
  std::sort(rooms.begin(), rooms.end(), std::greater());
  rooms.resize(static_cast<std::size_t>(k) - (problem.candidates.size() - rooms.size()));
  for (const double room : rooms) largest = {largest.sum + room, room};
  return largest;
}

const TakeoverTree &takeover_tree(const Tree &tree) {
  if (const auto *takeover = dynamic_cast<const TakeoverTree *>(&tree)) return *takeover;
  throw Error(
      Status::unsupported,
      "The segment tree cannot serve rooms, entry times or departures. Use the takeover tree.");
}

}  // namespace

std::optional<Plan> unless_rooms_bind(const Network &network, const Goal &goal,
                                      const std::function<Plan(const Goal &)> &solve) {
  Goal without_rooms = goal;
  without_rooms.sink_rooms = {};
  if (goal.flow != Flow::confluent || without_rooms.is_zoned()) return std::nullopt;
  Plan plan = solve(without_rooms);
  plan.is_zoned = true;
  for (std::size_t t = 0; t < plan.sinks.size(); ++t) {
    if (plan.catchments[t].load > most_load(goal.room(plan.sinks[t]), network)) return std::nullopt;
  }
  return plan;
}

ZoneSolver::ZoneSolver(const Tree &tree, const Goal &goal, const SinkSites &sites, Control &control,
                       zones::Effort &effort)
    : network_(takeover_tree(tree).network()),
      goal_(goal),
      sites_(sites),
      control_(control),
      effort_(effort),
      axis_(network_, goal.flow == Flow::confluent ? 0 : goal.group, control) {
  const SiteList allowed = sites.allowed();
  for (Site index = 0; index < allowed.size(); ++index)
    least_entry_ = std::min(least_entry_, goal.entry_time(allowed[index]));
  if (goal.departure) {
    costs_ = std::make_unique<SpreadStart>(takeover_tree(tree), goal_, axis_, allowed, least_entry_,
                                           control);
  } else {
    costs_ =
        std::make_unique<CommonStart>(takeover_tree(tree), axis_, latest_arrival(goal.max_travel));
  }
}

Problem ZoneSolver::problem(const Goal &goal, double latest) const {
  Problem problem{axis_, *costs_, control_};
  problem.least_entry = least_entry_;
  problem.squared = goal.objective == Objective::squared;
  problem.leaves_unserved = goal.objective == Objective::unserved;
  problem.latest = latest;
  problem.time_weight = goal.time_weight;
  const SiteList allowed = sites_.allowed();
  problem.candidates.resize(static_cast<std::size_t>(allowed.size()));
  run_both(control_, allowed.size(), [&](int half) {
    for (Site index = half * (allowed.size() / 2);
         index < (half == 0 ? allowed.size() / 2 : allowed.size()); ++index) {
      control_.poll(index);
      const Site site = allowed[index];
      Candidate &candidate = problem.candidates[static_cast<std::size_t>(index)];
      candidate = {site, sites_.next_required(site - 1) == site,
                   most_load(goal.room(site), network_), goal.entry_time(site),
                   goal.sink_cost(site)};
      if (problem.leaves_unserved) {
        const double own = axis_.at(axis_.start_of(site));
        candidate.on_time = costs_->on_time(candidate, latest);
        if (candidate.on_time.from > candidate.on_time.to) candidate.on_time = {own, own};
        // Without a margin, so that plans which fill equal rooms tie.
        candidate.room = goal.room(site);
      }
      const zones::Stretch window =
          costs_->reach(candidate, problem.leaves_unserved ? kInfinity : latest);
      candidate.first = axis_.first_from(window.from);
      candidate.last = axis_.last_within(window.to);
    }
  });
  return problem;
}

zones::Cover ZoneSolver::cover(double deadline, Site most, bool any_will_do) const {
  return find_cover(problem(with_objective(goal_, Objective::sum), latest_arrival(deadline)), most,
                    any_will_do);
}

bool ZoneSolver::fits_if_split_freely() const {
  double served = 0;
  for (const Candidate &candidate :
       problem(with_objective(goal_, Objective::sum), kInfinity).candidates) {
    if (candidate.first <= candidate.last && served >= axis_.at(candidate.first))
      served = std::max(served, std::min(served + candidate.room, axis_.at(candidate.last)));
  }
  return served >= axis_.at(axis_.last());
}

double ZoneSolver::earliest_completion(Site k) const {
  return least_enough([&](double latest) {
    return find_cover(problem(with_objective(goal_, Objective::sum), latest), k, true).sinks > 0;
  });
}

Plan ZoneSolver::solve(Site k) const {
  if (goal_.objective == Objective::unserved) return fewest_unserved(k);
  Goal goal = goal_;
  if (goal_.objective == Objective::max) {
    goal.objective = Objective::sum;
    goal.deadline = earliest_completion(k);
  }
  Plan plan = cheapest(goal, problem(goal, latest_arrival(goal.deadline)), k);
  if (goal_.objective == Objective::max) plan.objective_value = plan.completion_time;
  return plan;
}

Plan ZoneSolver::solve_best() const {
  const Problem all = problem(goal_, latest_arrival(goal_.deadline));
  const zones::Layout layout = cheapest_zones(all, effort_);
  return layout.count() > 0 ? checked_plan(goal_, all, layout) : solve(1);
}

Plan ZoneSolver::cheapest(const Goal &goal, Problem problem, Site k) const {
  settle_candidates(problem, k);
  return checked_plan(goal, problem, *cheapest_zones(problem, k, effort_));
}

Plan ZoneSolver::fewest_unserved(Site k) const {
  const double latest = latest_arrival(goal_.deadline);
  if (cover(goal_.deadline, k, true).sinks > 0) {
    const Goal goal = with_objective(goal_, Objective::sum);
    Plan plan = cheapest(goal, problem(goal, latest), k);
    plan.objective_value = 0;
    return plan;
  }
  Problem all = problem(goal_, latest);
  settle_candidates(all, k);
  const LargestRooms largest = largest_rooms(all, k);
  const double least_possible = network_.total_supply() - largest.sum;
  const auto solve_among = [&](Problem among, double time_weight) {
    Goal goal = goal_;
    goal.time_weight = among.time_weight = time_weight;
    return cheapest(goal, std::move(among), k);
  };
  // If the largest rooms can all be filled in time, no other sink is in any best plan. That is
  // worth trying first, since without a deadline every band holds every place.
  Problem large = all;
  std::erase_if(large.candidates, [&](const Candidate &candidate) {
    return !candidate.required && candidate.room < largest.least;
  });
  bool try_large = least_possible > 0 && large.candidates.size() < all.candidates.size() &&
                   goal_.deadline == kInfinity && goal_.max_travel == kInfinity &&
                   !network_.has_closed_edge();
  return least_unserved(
      network_, goal_, k,
      {[&](double time_weight) {
         if (try_large) {
           Plan plan = solve_among(large, time_weight);
           if (plan.unserved_supply <= least_possible + 1e-13 * network_.total_supply())
             return plan;
           try_large = false;
         }
         return solve_among(all, time_weight);
       },
       [&](double unserved) {
         all.time_weight = 0;
         return unserved > least_possible && cheapest_zones(all, k, effort_, unserved).has_value();
       }});
}

Plan ZoneSolver::checked_plan(const Goal &goal, const Problem &problem,
                              const zones::Layout &layout) const {
  std::vector<Site> sinks;
  for (const Site index : layout.chosen)
    sinks.push_back(problem.candidates[static_cast<std::size_t>(index)].site);
  std::vector<Divider> dividers = axis_.dividers(sinks, layout.ends);
  Plan plan = on_time(
      evaluate_zones(network_, goal, std::move(sinks), std::move(dividers), control_), goal);
  if (plan.is_overfull && !problem.leaves_unserved)
    refuse_imprecise("rounding decides whether a room is enough");
  check_agreement(network_, goal, plan,
                  layout.cost + costs_->unavoidable(problem.squared) *
                                    (problem.leaves_unserved ? goal.time_weight : 1));
  check_noise(costs_->noise(), plan.total_time, "a total time");
  return plan;
}

}  // namespace ksink
