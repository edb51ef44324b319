#include "solve/plain.hpp"

#include <utility>

#include "evaluate/evaluate.hpp"
#include "model/error.hpp"
#include "model/threads.hpp"
#include "monge/layers.hpp"
#include "monge/penalty.hpp"
#include "solve/coverage.hpp"
#include "solve/precision.hpp"
#include "solve/unserved.hpp"
#include "support/text.hpp"

namespace ksink {

void check_layer_memory(const char *what, Site count, Site stops, const char *remedy) {
  if (std::int64_t{count} * stops <= monge::kMaxLayerCells) return;
  throw Error(Status::limit, text(what, " for ", count, " sinks among ", stops,
                                  " sites would take too much memory; the product's limit is ",
                                  monge::kMaxLayerCells, ". ", remedy));
}

PlainSolver::PlainSolver(const Tree &tree, SquaresBySide &squares, Method method,
                         const SinkSites &sites, Control &control, Work &work)
    : tree_(tree),
      takeover_(dynamic_cast<const TakeoverTree *>(&tree)),
      network_(tree.network()),
      squares_(squares),
      method_(method),
      sites_(sites),
      control_(control),
      work_(work) {}

Plan PlainSolver::solve(const Goal &goal, Site k, Site fewest) const {
  if (k == sites_.allowed().size()) {
    std::vector<Site> sinks(static_cast<std::size_t>(k));
    for (Site stop = 0; stop < k; ++stop)
      sinks[static_cast<std::size_t>(stop)] = sites_.allowed()[stop];
    return on_time(evaluate(network_, goal, std::move(sinks), {}, control_), goal);
  }
  if (goal.objective == Objective::unserved) return fewest_unserved(goal, k);
  if (goal.objective == Objective::max) return earliest_completion(goal, k);
  return checked_plan(goal, search(goal, k, fewest));
}

Plan PlainSolver::solve_best(const Goal &goal) const {
  return checked_plan(goal, graph(goal)->cheapest(0));
}

std::vector<Plan> PlainSolver::solve_by_layers(const Goal &goal, Site fewest, Site most) const {
  std::vector<monge::Path> paths;
  {
    const auto stops = graph(goal);
    // The plan with the most sinks bounds the others. Its rounding is small beside their costs,
    // unless sink costs make it the dearest.
    monge::Path bound;
    if (method_ == Method::automatic && goal.sink_costs.empty() && most > 2 &&
        most < stops->size()) {
      control_.begin_phase(0, 0.1);
      bound = monge::path_by_penalty(*stops, most);
      control_.begin_phase(0.1, 1);
    }
    paths = monge::paths_by_layers(*stops, fewest, most, bound.stops, control_);
  }
  std::vector<Plan> plans;
  plans.reserve(paths.size());
  for (const monge::Path &path : paths) plans.push_back(checked_plan(goal, path));
  return plans;
}

Plan PlainSolver::earliest_completion(const Goal &goal, Site k) const {
  const Coverage coverage(*takeover_, sites_, goal, control_);
  Goal timed = goal;
  timed.objective = Objective::sum;
  timed.deadline = coverage.earliest_completion(k);
  Plan plan = solve(timed, k, coverage.need(latest_arrival(timed.deadline), k).sinks);
  plan.objective_value = plan.completion_time;
  check_arrival_noise(tree_, plan.completion_time, "the completion time");
  return plan;
}

Plan PlainSolver::fewest_unserved(const Goal &goal, Site k) const {
  Goal wanted = goal;
  const Coverage::Need need =
      Coverage(*takeover_, sites_, goal, control_).need(latest_arrival(goal.deadline), k);
  if (need.stranded < 0 && need.sinks <= k) {
    wanted.objective = Objective::sum;
    Plan plan = solve(wanted, k, need.sinks);
    plan.objective_value = 0;
    return plan;
  }
  const auto solve_at = [&](double time_weight) {
    wanted.time_weight = time_weight;
    return checked_plan(wanted, search(wanted, k, 0));
  };
  const auto can_beat = [&](double unserved) {
    wanted.time_weight = 0;
    // The penalty that gave k with the time in it nearly always proves the bound without.
    if (const double penalty = work_.penalty;
        penalty > 0 && penalty < monge::kOverwhelmingPenalty) {
      const monge::Path path = graph(wanted)->cheapest(penalty);
      if (path.cost + penalty * (path.count() - k) >= unserved) return false;
    }
    return search(wanted, k, 0).cost < unserved;
  };
  return least_unserved(network_, goal, k, {solve_at, can_beat});
}

monge::Path PlainSolver::search(const Goal &goal, Site k, Site fewest) const {
  if (method_ == Method::layers || (method_ == Method::automatic && k == 1)) {
    check_layer_memory("Layers", k, sites_.allowed().size(), "Use the penalty method.");
    return monge::paths_by_layers(*graph(goal), k, k, {}, control_).front();
  }
  if (method_ == Method::schieber) {
    return links_by_schieber(tree_, {goal, sites_, control_, work_}, k);
  }
  const auto choices = graph(goal);
  return k == fewest ? monge::path_of_fewest_stops(*choices, k)
                     : monge::path_by_penalty(*choices, k);
}

std::unique_ptr<monge::Graph> PlainSolver::graph(const Goal &goal) const {
  const Task task{goal, sites_, control_, work_};
  if (takeover_ == nullptr) return make_link_graph(tree_, task);
  if (goal.objective != Objective::squared) return make_half_step_graph(*takeover_, {}, task);
  run_both(control_, network_.sites(), [&](int side) {
    auto &squares = squares_[static_cast<unsigned>(side)];
    if (squares) return;
    squares =
        std::make_unique<takeover::Squares>(takeover_->chain(static_cast<Side>(side)), control_);
  });
  return make_half_step_graph(*takeover_, squares_, task);
}

Plan PlainSolver::checked_plan(const Goal &goal, const monge::Path &path) const {
  if (path.stops.empty()) refuse_imprecise("rounding decides whether the deadline can be met");
  std::vector<Site> sinks = path.stops;
  for (Site &sink : sinks) sink = sites_.allowed()[sink];
  Plan plan = on_time(evaluate(network_, goal, std::move(sinks), {}, control_), goal);
  check_agreement(network_, goal, plan, path.cost);
  // The unserved supply rests on arrival times, whose noise was checked beside the deadline.
  if (goal.objective == Objective::unserved) return plan;
  const double of_a_link = goal.objective == Objective::squared
                               ? squares_[0]->noise() + squares_[1]->noise()
                               : tree_.noise();
  check_noise(of_a_link * (path.count() + 1), plan.objective_value, "an objective");
  return plan;
}

}  // namespace ksink
