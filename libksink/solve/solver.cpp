#include "solve/solver.hpp"

#include <algorithm>
#include <utility>

#include "model/error.hpp"
#include "solve/feasibility.hpp"
#include "solve/given_sinks.hpp"
#include "solve/precision.hpp"
#include "solve/zone_feasibility.hpp"
#include "support/text.hpp"

namespace ksink {
namespace {

template <class Result>
Result finished(Control &control, Result result) {
  control.begin_phase(0, 1);
  control.report(1);
  return result;
}

}  // namespace

Solver::Solver(std::shared_ptr<const Tree> tree) : tree_(std::move(tree)) {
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
  Goal goal = Goal::under(options_.rules, options_.departure);
  goal.flow = options_.flow;
  goal.objective = options_.objective;
  goal.deadline = options_.deadline;
  goal.max_travel = options_.max_travel;
  goal.group = options_.group;
  return goal;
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
  check_supported(options_.method, dynamic_cast<const TakeoverTree *>(tree_.get()) != nullptr,
                  network(), wanted, sites);
  check_arrival_noise(*tree_, wanted.deadline, "the deadline");
  return sites;
}

PlainSolver Solver::plain_for(const SinkSites &sites) {
  return {*tree_, squares_, options_.method, sites, control(), work_};
}

Solver::Zones Solver::zones_for(const SinkSites &sites) {
  const Goal wanted = goal();
  if (!wanted.is_zoned()) return std::nullopt;
  return Zones(std::in_place, *tree_, wanted, sites, control(), zone_effort_);
}

Site Solver::fewest(const SinkSites &sites, const Zones &zones, std::optional<Site> most,
                    bool any_will_do) {
  return zones ? fewest_zones(*tree_, *zones, goal(), sites, most, any_will_do, control())
               : fewest_sinks(*tree_, goal(), sites, most, control());
}

Plan Solver::solve(Site k) {
  const SinkSites sites = begin_search();
  return finished(control(), solve_if_feasible(sites, k));
}

Plan Solver::solve_if_feasible(const SinkSites &sites, Site k) {
  const Zones zones = zones_for(sites);
  const Site least = fewest(sites, zones, k, k <= sites.allowed().size());
  check_enough_sites(sites, k, least);
  return solve_feasible(sites, zones, k, least);
}

Plan Solver::solve_fewest() {
  const SinkSites sites = begin_search();
  const Zones zones = zones_for(sites);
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
  const Zones zones = zones_for(sites);
  fewest(sites, zones, {}, true);
  const auto plain = [&](const Goal &wanted) { return plain_for(sites).solve_best(wanted); };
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
  const Zones zones = zones_for(sites);
  const bool by_layers =
      (options_.method == Method::automatic || options_.method == Method::layers) && !zones &&
      (options_.objective == Objective::sum || options_.objective == Objective::squared);
  if (by_layers) {
    check_layer_memory("A curve", most, sites.allowed().size(),
                       "Give a smaller max_k, or use the penalty method.");
  }
  const Site least = fewest(sites, zones, max_k, false);
  if (by_layers) return finished(control(), plain_for(sites).solve_by_layers(goal(), least, most));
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

Plan Solver::solve_feasible(const SinkSites &sites, const Zones &zones, Site k, Site fewest) {
  if (!zones) return plain_for(sites).solve(goal(), k, fewest);
  std::optional<Plan> plan = unless_rooms_bind(
      network(), goal(), [&](const Goal &plain) { return plain_for(sites).solve(plain, k, 0); });
  return plan ? std::move(*plan) : zones->solve(k);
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
  Plan plan = best_for_sinks(*tree_, wanted, blind.solve_if_feasible(sites, k).sinks, control(),
                             zone_effort_);
  if (plan.completion_time > options_.deadline)
    plan = evaluate_given(network(), goal(), plan.sinks, plan.dividers, control());
  return finished(control(), std::move(plan));
}

Plan Solver::evaluate(std::vector<Site> sinks,
                      const std::optional<std::vector<Divider>> &dividers) {
  begin();
  const Goal wanted = goal();
  Plan plan = dividers ? evaluate_given(network(), wanted, std::move(sinks), *dividers, control())
                       : best_for_sinks(*tree_, wanted, std::move(sinks), control(), zone_effort_);
  // The question was how these sinks do, and if they are too small, no deadline would help.
  if (!plan.is_overfull) check_on_time(network(), plan, wanted.hard_deadline());
  return finished(control(), std::move(plan));
}

}  // namespace ksink
