#include "solve/solver.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "flow/zones.hpp"
#include "model/error.hpp"
#include "monge/layers.hpp"
#include "monge/penalty.hpp"
#include "solve/coverage.hpp"
#include "solve/feasibility.hpp"
#include "solve/precision.hpp"
#include "solve/unserved.hpp"
#include "solve/zone_feasibility.hpp"
#include "support/text.hpp"

namespace ksink {
namespace {

Goal without_rooms(Goal goal) {
  goal.sink_rooms = {};
  return goal;
}

/// Rooms only rule plans out, so a best plan without them is still the best if it fits. That does
/// not hold with entry times or a departure, nor for split sites, which rooms confine to whole
/// groups.
template <class Solve>
std::optional<Plan> unless_rooms_bind(const Network &network, const Goal &goal,
                                      const Solve &solve) {
  if (goal.flow != Flow::confluent || without_rooms(goal).is_zoned()) return std::nullopt;
  Plan plan = solve(without_rooms(goal));
  plan.is_zoned = true;
  for (std::size_t t = 0; t < plan.sinks.size(); ++t) {
    if (plan.catchments[t].load > most_load(goal.room(plan.sinks[t]), network)) return std::nullopt;
  }
  return plan;
}

void check_layer_memory(const char *what, Site count, Site stops, const char *remedy) {
  if (std::int64_t{count} * stops <= monge::kMaxLayerCells) return;
  throw Error(Status::limit, text(what, " for ", count, " sinks among ", stops,
                                  " sites would take too much memory; the product's limit is ",
                                  monge::kMaxLayerCells, ". ", remedy));
}

template <class Result>
Result finished(Control &control, Result result) {
  control.begin_phase(0, 1);
  control.report(1);
  return result;
}

}  // namespace

Solver::Solver(std::shared_ptr<const Tree> tree)
    : tree_(std::move(tree)), takeover_(dynamic_cast<const TakeoverTree *>(tree_.get())) {
  options_.rules = network().rules();
  options_.control = std::make_shared<Control>();
}

Goal Solver::goal() const {
  if (options_.objective == Objective::max && !options_.rules.sink_costs.empty()) {
    throw Error(Status::unsupported,
                "The max objective cannot be used with sink costs, since a cost cannot be added to "
                "a completion time. Remove the costs, or minimise total time under a deadline.");
  }
  if (options_.objective == Objective::unserved && !options_.rules.sink_costs.empty()) {
    throw Error(
        Status::unsupported,
        "The unserved objective cannot be used with sink costs, since a cost cannot be added to "
        "a number of people. Remove the costs.");
  }
  const SiteRules &rules = options_.rules;
  return {options_.flow,
          options_.objective,
          options_.deadline,
          options_.max_travel,
          options_.group,
          rules.sink_costs,
          rules.sink_rooms,
          rules.entry_times,
          Departure::of(rules.start_delays, options_.departure)};
}

void Solver::begin() {
  control().restart();
  control().check();
  work_ = {};
  zone_effort_ = {};
}

SinkSites Solver::begin_search() {
  begin();
  const Goal wanted = goal();
  SinkSites sites(network().sites(), options_.rules.statuses);
  check_supported(options_.method, takeover_ != nullptr, network(), wanted, sites);
  // The noise of a total, spread over all supply, bounds that of an arrival time.
  if (wanted.deadline > 0 && tree_->noise() > 1e-12 * wanted.deadline * network().total_supply()) {
    refuse_imprecise("rounding is too large beside the deadline");
  }
  return sites;
}

Solver::Zones Solver::zones_for(const Goal &goal, const SinkSites &sites) {
  if (!goal.is_zoned()) return std::nullopt;
  if (takeover_ == nullptr) {
    throw Error(
        Status::unsupported,
        "The segment tree cannot serve rooms, entry times or departures. Use the takeover tree.");
  }
  return Zones(std::in_place, *takeover_, goal, sites, control(), zone_effort_);
}

Site Solver::fewest(const SinkSites &sites, const Zones &zones, std::optional<Site> most,
                    bool any_will_do) {
  return zones ? fewest_zones(*takeover_, *zones, goal(), sites, most, any_will_do, control())
               : fewest_sinks(*tree_, goal(), sites, most, control());
}

Plan Solver::solve(Site k) {
  const SinkSites sites = begin_search();
  return finished(control(), solve_checked(sites, k));
}

Plan Solver::solve_checked(const SinkSites &sites, Site k) {
  const Zones zones = zones_for(goal(), sites);
  const Site least = fewest(sites, zones, k, k <= sites.allowed().size());
  check_enough_sites(sites, k, least);
  return solve_feasible(sites, zones, k, least);
}

Plan Solver::solve_fewest() {
  const SinkSites sites = begin_search();
  const Zones zones = zones_for(goal(), sites);
  const Site least = fewest(sites, zones, {}, false);
  return finished(control(), solve_feasible(sites, zones, least, least));
}

Plan Solver::solve_best() {
  const SinkSites sites = begin_search();
  if (options_.rules.sink_costs.empty()) {
    throw Error(Status::invalid_argument,
                "The best number of sinks needs sink costs, or else every site would get one. Give "
                "each site a cost, or ask for a number of sinks.");
  }
  const Zones zones = zones_for(goal(), sites);
  fewest(sites, zones, {}, true);
  const auto plain = [&](const Goal &wanted) {
    return checked_plan(wanted, sites, graph(wanted, sites)->cheapest(0));
  };
  if (!zones) return finished(control(), plain(goal()));
  std::optional<Plan> plan = unless_rooms_bind(network(), goal(), plain);
  return finished(control(), plan ? std::move(*plan) : zones->solve_best());
}

std::vector<Plan> Solver::solve_curve(Site max_k) {
  const SinkSites sites = begin_search();
  const Site most = std::min(max_k, sites.allowed().size());
  if (most > kMaxCurveSinks) {
    throw Error(Status::limit, text("max_k: ", max_k, " is past a curve's limit of ",
                                    kMaxCurveSinks, ". Solve the larger counts one by one."));
  }
  const Zones zones = zones_for(goal(), sites);
  const bool by_layers =
      (options_.method == Method::automatic || options_.method == Method::layers) && !zones &&
      (options_.objective == Objective::sum || options_.objective == Objective::squared);
  if (by_layers) {
    check_layer_memory("A curve", most, sites.allowed().size(),
                       "Give a smaller max_k, or use the penalty method.");
  }
  const Site least = fewest(sites, zones, max_k, false);
  if (by_layers) return finished(control(), curve_by_layers(sites, least, most));
  std::vector<Plan> plans;
  for (Site k = least; k <= most; ++k) {
    const double share = 0.99 / (most - least + 1);
    control().begin_phase(share * (k - least), share * (k - least + 1));
    work_ = {};
    zone_effort_ = {};
    plans.push_back(solve_feasible(sites, zones, k, least));
  }
  return finished(control(), std::move(plans));
}

std::vector<Plan> Solver::curve_by_layers(const SinkSites &sites, Site fewest, Site most) {
  const Goal wanted = goal();
  std::vector<monge::Path> paths;
  {
    const auto stops = graph(wanted, sites);
    // The plan with the most sinks bounds the others. Its rounding is small beside their costs,
    // unless sink costs make it the dearest.
    monge::Path bound;
    if (options_.method == Method::automatic && wanted.sink_costs.empty() && most > 2 &&
        most < stops->size()) {
      control().begin_phase(0, 0.1);
      bound = monge::path_by_penalty(*stops, most);
      control().begin_phase(0.1, 1);
    }
    paths = monge::paths_by_layers(*stops, fewest, most, bound.stops, control());
  }
  std::vector<Plan> plans;
  plans.reserve(paths.size());
  for (const monge::Path &path : paths) plans.push_back(checked_plan(wanted, sites, path));
  return plans;
}

Plan Solver::solve_feasible(const SinkSites &sites, const Zones &zones, Site k, Site fewest) {
  if (!zones) return solve_plain(goal(), sites, k, fewest);
  std::optional<Plan> plan = unless_rooms_bind(
      network(), goal(), [&](const Goal &plain) { return solve_plain(plain, sites, k, 0); });
  return plan ? std::move(*plan) : zones->solve(k);
}

/// `fewest` is the least count that works, or 0 if that is not known.
Plan Solver::solve_plain(const Goal &goal, const SinkSites &sites, Site k, Site fewest) {
  if (k == sites.allowed().size()) {
    std::vector<Site> sinks(static_cast<std::size_t>(k));
    for (Site stop = 0; stop < k; ++stop)
      sinks[static_cast<std::size_t>(stop)] = sites.allowed()[stop];
    return on_time(ksink::evaluate(network(), goal, std::move(sinks), {}, control()), goal);
  }
  if (goal.objective == Objective::unserved) return solve_unserved(goal, sites, k);
  if (goal.objective != Objective::max)
    return checked_plan(goal, sites, search(goal, sites, k, fewest));

  const Coverage coverage(*takeover_, sites, goal, control());
  Goal timed = goal;
  timed.objective = Objective::sum;
  timed.deadline = coverage.earliest_completion(k);
  Plan plan = solve_plain(timed, sites, k, coverage.need(latest_arrival(timed.deadline), k).sinks);
  plan.objective_value = plan.completion_time;
  if (plan.completion_time > 0 &&
      tree_->noise() > 1e-12 * plan.completion_time * network().total_supply()) {
    refuse_imprecise("rounding is too large beside the completion time");
  }
  return plan;
}

Plan Solver::solve_unserved(const Goal &goal, const SinkSites &sites, Site k) {
  Goal wanted = goal;
  const Coverage::Need need =
      Coverage(*takeover_, sites, goal, control()).need(latest_arrival(goal.deadline), k);
  if (need.stranded < 0 && need.sinks <= k) {
    wanted.objective = Objective::sum;
    Plan plan = solve_plain(wanted, sites, k, need.sinks);
    plan.objective_value = 0;
    return plan;
  }
  return least_unserved(network(), goal, k,
                        {[&](double time_weight) {
                           wanted.time_weight = time_weight;
                           return checked_plan(wanted, sites, search(wanted, sites, k, 0));
                         },
                         [&](double unserved) {
                           wanted.time_weight = 0;
                           // The penalty that gave k with the time in it nearly always proves the
                           // bound without.
                           if (const double penalty = work_.penalty;
                               penalty > 0 && penalty < monge::kOverwhelmingPenalty) {
                             const monge::Path path = graph(wanted, sites)->cheapest(penalty);
                             if (path.cost + penalty * (path.count() - k) >= unserved) return false;
                           }
                           return search(wanted, sites, k, 0).cost < unserved;
                         }});
}

monge::Path Solver::search(const Goal &goal, const SinkSites &sites, Site k, Site fewest) {
  if (options_.method == Method::layers || (options_.method == Method::automatic && k == 1)) {
    check_layer_memory("Layers", k, sites.allowed().size(), "Use the penalty method.");
    return monge::paths_by_layers(*graph(goal, sites), k, k, {}, control()).front();
  }
  if (options_.method == Method::schieber) {
    return links_by_schieber(*tree_, {goal, sites, control(), work_}, k);
  }
  const auto choices = graph(goal, sites);
  return k == fewest ? monge::path_of_fewest_stops(*choices, k)
                     : monge::path_by_penalty(*choices, k);
}

std::unique_ptr<monge::Graph> Solver::graph(const Goal &goal, const SinkSites &sites) {
  const Task task{goal, sites, control(), work_};
  if (takeover_ == nullptr) return make_link_graph(*tree_, task);
  if (goal.objective != Objective::squared) return make_half_step_graph(*takeover_, {}, task);
  control().run_both(network().sites(), [&](int side) {
    auto &squares = squares_[static_cast<unsigned>(side)];
    if (squares) return;
    squares =
        std::make_unique<takeover::Squares>(takeover_->chain(static_cast<Side>(side)), control());
  });
  return make_half_step_graph(*takeover_, squares_, task);
}

Plan Solver::checked_plan(const Goal &goal, const SinkSites &sites, const monge::Path &path) const {
  if (path.stops.empty()) refuse_imprecise("rounding decides whether the deadline can be met");
  std::vector<Site> sinks = path.stops;
  for (Site &sink : sinks) sink = sites.allowed()[sink];
  Plan plan = on_time(ksink::evaluate(network(), goal, std::move(sinks), {}, control()), goal);
  check_agreement(network(), goal, plan, path.cost);
  const double value = plan.objective_value;
  // Nothing is cheaper than 0, and the noise beside a deadline was checked at the start.
  if (value == 0 || goal.objective == Objective::unserved) return plan;
  // Agreement on this plan does not show that rounding hid no better one. This bound does.
  const double noise = goal.objective == Objective::squared
                           ? 0x1p-100 * (squares_[0]->magnitude() + squares_[1]->magnitude())
                           : tree_->noise();
  if (2 * noise * (path.count() + 1) > 0.5 * kTolerance * value) {
    refuse_imprecise(
        text("rounding could reach ", noise, " a sink, beside an objective of ", value));
  }
  return plan;
}

Plan Solver::solve_ignoring_capacity(Site k) {
  const SinkSites sites = begin_search();
  control().begin_phase(0, 0.3);
  Solver blind(std::make_shared<TakeoverTree>(
      std::make_shared<Network>(network().without_capacities(control())), control()));
  blind.options_ = options_;
  control().begin_phase(0.3, 1);
  Goal wanted = goal();
  // The sinks are free to miss the deadline, but their figures still say who does.
  if (wanted.objective != Objective::unserved) wanted.deadline = kInfinity;
  Plan plan = best_for_sinks(wanted, blind.solve_checked(sites, k).sinks);
  if (plan.completion_time > options_.deadline)
    plan = evaluate_given(goal(), plan.sinks, plan.dividers);
  return finished(control(), std::move(plan));
}

Plan Solver::evaluate_given(const Goal &goal, std::vector<Site> sinks,
                            std::vector<Divider> dividers) const {
  return goal.is_zoned()
             ? evaluate_zones(network(), goal, std::move(sinks), std::move(dividers), control())
             : ksink::evaluate(network(), goal, std::move(sinks), std::move(dividers), control());
}

/// The plan may miss the deadline, and then is the best of those that finish soonest. If the sinks
/// cannot hold everyone, it is the one that leaves the fewest unserved.
Plan Solver::best_for_sinks(const Goal &goal, std::vector<Site> sinks) {
  const auto plain = [&](const Goal &wanted) {
    return ksink::evaluate(network(), wanted, sinks, {}, control());
  };
  if (!goal.is_zoned()) return plain(goal);
  if (std::optional<Plan> plan = unless_rooms_bind(network(), goal, plain);
      plan && plan->unserved_supply == 0)
    return std::move(*plan);
  Goal free = without_rooms(goal);
  free.entry_times = {};
  plain(free);  // It throws if someone is out of reach.

  std::vector<SiteStatus> statuses(static_cast<std::size_t>(network().sites()),
                                   SiteStatus::forbidden);
  for (const Site sink : sinks) statuses[static_cast<std::size_t>(sink)] = SiteStatus::required;
  const SinkSites sites(network().sites(), statuses);
  const auto k = static_cast<Site>(sinks.size());
  Goal wanted = goal;
  if (const Zones zones = zones_for(goal, sites); goal.objective != Objective::unserved) {
    if (zones->cover(kInfinity, k, true).sinks == 0) {
      wanted.objective = Objective::unserved;
      wanted.sink_costs = {};
    } else if (zones->cover(goal.deadline, k, true).sinks == 0) {
      wanted.deadline = zones->earliest_completion(k);
    }
  }
  return evaluate_given(goal, std::move(sinks), zones_for(wanted, sites)->solve(k).dividers);
}

Plan Solver::evaluate(std::vector<Site> sinks,
                      const std::optional<std::vector<Divider>> &dividers) {
  begin();
  const Goal wanted = goal();
  Plan plan = dividers ? evaluate_given(wanted, std::move(sinks), *dividers)
                       : best_for_sinks(wanted, std::move(sinks));
  // The question was how these sinks do, and if they are too small, no deadline would help.
  if (!plan.is_overfull) check_on_time(network(), plan, wanted.hard_deadline());
  return finished(control(), std::move(plan));
}

}  // namespace ksink
