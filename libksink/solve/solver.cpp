#include "solve/solver.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/error.hpp"
#include "monge/layers.hpp"
#include "monge/penalty.hpp"
#include "solve/coverage.hpp"
#include "solve/feasibility.hpp"
#include "support/text.hpp"

namespace ksink {
namespace {

[[noreturn]] void refuse_imprecise(const std::string &finding) {
  throw Error(
      Status::precision,
      text("The magnitudes in this network differ too much for an answer accurate to 1e-9: ",
           finding,
           ". Solve far-apart or very unequal parts separately, and close an edge with "
           "capacity 0 rather than with an extreme value."));
}

/// For a plan that the tree has found to meet the deadline.
Plan on_time(Plan plan, const Goal &goal) {
  if (plan.completion_time <= goal.deadline * (1 + kTolerance)) return plan;
  refuse_imprecise(
      text("the plan found ends at ", plan.completion_time, ", not by ", goal.deadline));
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
  return {options_.flow, options_.objective, options_.deadline, options_.rules.sink_costs};
}

SinkSites Solver::begin() {
  control().restart();
  control().check();
  work_ = {};
  const Goal wanted = goal();
  if (takeover_ == nullptr && (wanted.objective != Objective::sum || wanted.deadline < kInfinity)) {
    throw Error(Status::unsupported,
                text("The segment tree cannot serve ",
                     wanted.deadline < kInfinity ? "a deadline" : "an objective other than sum",
                     ". Use the takeover tree."));
  }
  // The noise of a total, spread over all supply, bounds that of an arrival time.
  if (wanted.deadline > 0 && tree_->noise() > 1e-12 * wanted.deadline * network().total_supply()) {
    refuse_imprecise("rounding is too large beside the deadline");
  }
  return {network().sites(), options_.rules.statuses};
}

Plan Solver::solve(Site k) {
  const SinkSites sites = begin();
  return finished(control(), solve_checked(sites, k));
}

Plan Solver::solve_checked(const SinkSites &sites, Site k) {
  const Site fewest = fewest_sinks(*tree_, goal(), sites, k, control());
  check_enough_sites(sites, k, fewest);
  return solve_feasible(sites, k, fewest);
}

Plan Solver::solve_fewest() {
  const SinkSites sites = begin();
  const Site fewest = fewest_sinks(*tree_, goal(), sites, {}, control());
  return finished(control(), solve_feasible(sites, fewest, fewest));
}

Plan Solver::solve_best() {
  const SinkSites sites = begin();
  if (options_.rules.sink_costs.empty()) {
    throw Error(Status::invalid_argument,
                "The best number of sinks needs sink costs, or else every site would get one. Give "
                "each site a cost, or ask for a number of sinks.");
  }
  const Goal wanted = goal();
  fewest_sinks(*tree_, wanted, sites, {}, control());
  return finished(control(), checked_plan(wanted, sites, graph(wanted, sites)->cheapest(0)));
}

std::vector<Plan> Solver::solve_curve(Site max_k) {
  const SinkSites sites = begin();
  const Site most = std::min(max_k, sites.allowed().size());
  if (most > kMaxCurveSinks) {
    throw Error(Status::limit, text("max_k: ", max_k, " is past a curve's limit of ",
                                    kMaxCurveSinks, ". Solve the larger counts one by one."));
  }
  const bool by_layers = options_.method != Method::penalty && options_.objective != Objective::max;
  if (by_layers) {
    check_layer_memory("A curve", most, sites.allowed().size(),
                       "Give a smaller max_k, or use the penalty method.");
  }
  const Site fewest = fewest_sinks(*tree_, goal(), sites, max_k, control());
  if (by_layers) return finished(control(), curve_by_layers(sites, fewest, most));
  std::vector<Plan> plans;
  for (Site k = fewest; k <= most; ++k) {
    const double share = 0.99 / (most - fewest + 1);
    control().begin_phase(share * (k - fewest), share * (k - fewest + 1));
    work_ = {};
    plans.push_back(solve_feasible(sites, k, fewest));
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

Plan Solver::solve_feasible(const SinkSites &sites, Site k, Site fewest) {
  Goal wanted = goal();
  const Site stops = sites.allowed().size();
  if (k == stops) {
    std::vector<Site> sinks(static_cast<std::size_t>(k));
    for (Site stop = 0; stop < k; ++stop)
      sinks[static_cast<std::size_t>(stop)] = sites.allowed()[stop];
    return on_time(ksink::evaluate(network(), wanted, std::move(sinks), {}, control()), wanted);
  }
  const bool by_layers =
      options_.method == Method::layers || (options_.method == Method::automatic && k == 1);
  if (by_layers) check_layer_memory("Layers", k, stops, "Use the penalty method.");
  if (options_.objective == Objective::max) {
    wanted.objective = Objective::sum;
    const Coverage coverage(*takeover_, sites, wanted.flow, control());
    wanted.deadline = coverage.earliest_completion(k);
    fewest = coverage.need(latest_arrival(wanted.deadline), k).sinks;
  }
  monge::Path path;
  if (const auto choices = graph(wanted, sites); by_layers) {
    path = monge::paths_by_layers(*choices, k, k, {}, control()).front();
  } else {
    path = k == fewest ? monge::path_of_fewest_stops(*choices, k)
                       : monge::path_by_penalty(*choices, k);
  }
  Plan plan = checked_plan(wanted, sites, path);
  if (options_.objective == Objective::max) {
    plan.objective_value = plan.completion_time;
    if (plan.completion_time > 0 &&
        tree_->noise() > 1e-12 * plan.completion_time * network().total_supply()) {
      refuse_imprecise("rounding is too large beside the completion time");
    }
  }
  return plan;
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
  const double value = plan.objective_value;
  if (value == 0) return plan;  // Nothing is cheaper.
  if (!(std::abs(value - path.cost) <= 0.5 * kTolerance * value)) {
    refuse_imprecise(text("the search found ", path.cost, " and direct evaluation ", value));
  }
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
  const SinkSites sites = begin();
  control().begin_phase(0, 0.3);
  Solver blind(std::make_shared<TakeoverTree>(
      std::make_shared<Network>(network().without_capacities(control())), control()));
  blind.options_ = options_;
  control().begin_phase(0.3, 1);
  Goal wanted = goal();
  wanted.deadline = kInfinity;
  return finished(control(), ksink::evaluate(network(), wanted, blind.solve_checked(sites, k).sinks,
                                             {}, control()));
}

Plan Solver::evaluate(std::vector<Site> sinks,
                      const std::optional<std::vector<Divider>> &dividers) {
  control().restart();
  Plan plan = ksink::evaluate(network(), goal(), std::move(sinks), dividers, control());
  check_on_time(network(), plan, options_.deadline);
  return finished(control(), std::move(plan));
}

}  // namespace ksink
