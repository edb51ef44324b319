// The search without rooms, entry times or a departure.
#include <cassert>
#include <utility>

#include "evaluate/evaluate.hpp"
#include "model/error.hpp"
#include "model/memory.hpp"
#include "model/threads.hpp"
#include "monge/layers.hpp"
#include "monge/penalty.hpp"
#include "search/plain/coverage.hpp"
#include "search/plain/graphs.hpp"
#include "search/precision.hpp"

namespace ksink {
namespace {

/// Over the sites, with the guess before them and the evaluation after.
constexpr double kUsualPasses = 6;

class PlainSearch final : public Search {
 public:
  PlainSearch(const Searches &all, Flow flow) : all_(all), flow_(flow) {}

  Cover cover(ReachLimits limits, Site most, bool /*any_will_do*/) override {
    if (limits.latest == kInfinity && limits.max_travel == kInfinity && !network_.has_closed_edge())
      return {sites_.required().size() <= most ? std::max(sites_.required().size(), 1) : 0};
    assert(takeover_ != nullptr);
    return cover_greedily(*takeover_, sites_, flow_, limits, most, control_);
  }

  Plan cheapest(const Goal &goal, Site k, bool is_fewest) override {
    return checked_plan(goal, path(goal, k, is_fewest));
  }

  Plan cheapest(const Goal &goal) override { return checked_plan(goal, graph(goal)->cheapest(0)); }

  std::vector<Plan> cheapest_each(const Goal &goal, Site fewest, Site most) override {
    if (all_.method != Method::automatic && all_.method != Method::layers) return {};
    check_layer_memory(most);
    std::vector<monge::Path> paths;
    {
      const auto stops = graph(goal);
      // The plan with the most sinks bounds the others. Its rounding is small beside their costs,
      // unless sink costs make it the dearest.
      monge::Path bound;
      if (all_.method == Method::automatic && goal.sink_costs.empty() && most > 2 &&
          most < stops->size()) {
        control_.begin_phase(0, 0.1);
        bound = monge::path_by_penalty(*stops, most);
        control_.begin_phase(0.1, 1);
      }
      paths = monge::paths_by_layers(*stops, fewest, most, bound.stops, control_);
    }
    std::vector<Plan> plans;
    plans.reserve(paths.size());
    for (const monge::Path &found : paths) plans.push_back(checked_plan(goal, found));
    return plans;
  }

  bool can_beat(const Goal &goal, Site k, double unserved) override {
    assert(goal.objective == Objective::unserved && goal.time_weight == 0);
    // The penalty that gave k with the time in it nearly always proves the bound without.
    if (const double penalty = all_.work.penalty;
        penalty > 0 && penalty < monge::kOverwhelmingPenalty) {
      const monge::Path found = graph(goal)->cheapest(penalty);
      if (found.cost + penalty * (found.count() - k) >= unserved) return false;
    }
    return path(goal, k, false).cost < unserved;
  }

 private:
  void check_layer_memory(Site count) const {
    const double cells = static_cast<double>(count) * sites_.allowed().size();
    if (cells <= monge::kMaxLayerCells) {
      return control_.check_memory(
          "The layers", bytes::kSearch * network_.sites() + cells * sizeof(Site),
          advice(" The penalty method needs less.", Change{"method", Method::penalty}));
    }
    refuse(Reason::past_limit, "Layers for ", count, " sinks among ", sites_.allowed().size(),
           " sites would take too much memory; the product's limit is ", monge::kMaxLayerCells,
           ". Ask for fewer sinks, or use the penalty method.",
           Excess{cells, monge::kMaxLayerCells}, Change{"method", Method::penalty});
  }

  [[nodiscard]] monge::Path path(const Goal &goal, Site k, bool is_fewest) const {
    assert(k >= std::max(sites_.required().size(), 1) && k <= sites_.allowed().size());
    if (all_.method == Method::layers || (all_.method == Method::automatic && k == 1)) {
      check_layer_memory(k);
      return monge::paths_by_layers(*graph(goal), k, k, {}, control_).front();
    }
    if (all_.method == Method::schieber)
      return links_by_schieber(tree_, {goal, sites_, control_, all_.work}, k);
    const auto choices = graph(goal);
    return is_fewest ? monge::path_of_fewest_stops(*choices, k)
                     : monge::path_by_penalty(*choices, k);
  }

  [[nodiscard]] std::unique_ptr<monge::Graph> graph(const Goal &goal) const {
    assert(!goal.is_zoned() && goal.objective != Objective::max && goal.flow == flow_);
    const Task task{goal, sites_, control_, all_.work};
    control_.expect(kUsualPasses * network_.sites());
    if (takeover_ == nullptr) return make_link_graph(tree_, task);
    if (goal.objective != Objective::squared) return make_half_step_graph(*takeover_, {}, task);
    if (!all_.squares[0]) {
      const double each = takeover_->shares_heads() ? bytes::kSharedSquares : bytes::kSquares;
      control_.check_memory("Squared time", (bytes::kSearch + each) * network_.sites());
    }
    run_both(control_, network_.sites(), [&](int side) {
      auto &squares = all_.squares[static_cast<unsigned>(side)];
      if (squares) return;
      squares =
          std::make_unique<takeover::Squares>(takeover_->chain(static_cast<Side>(side)), control_);
    });
    return make_half_step_graph(*takeover_, all_.squares, task);
  }

  [[nodiscard]] Plan checked_plan(const Goal &goal, const monge::Path &found) const {
    if (found.stops.empty()) refuse_imprecise("rounding decides whether the deadline can be met");
    std::vector<Site> sinks = found.stops;
    for (Site &sink : sinks) sink = sites_.allowed()[sink];
    Plan plan = on_time(evaluate(network_, goal, std::move(sinks), {}, control_), goal);
    check_agreement(network_, goal, plan, found.cost);
    // The unserved supply rests on arrival times, whose noise was checked beside the deadline.
    if (goal.objective == Objective::unserved) return plan;
    const double of_a_link = goal.objective == Objective::squared
                                 ? all_.squares[0]->noise() + all_.squares[1]->noise()
                                 : tree_.noise();
    check_noise(of_a_link * (found.count() + 1), plan.objective_value, "an objective");
    return plan;
  }

  const Searches &all_;
  Flow flow_;
  const Tree &tree_ = all_.tree;
  const TakeoverTree *takeover_ = dynamic_cast<const TakeoverTree *>(&tree_);  // Or null.
  const Network &network_ = tree_.network();
  const SinkSites &sites_ = all_.sites;
  Control &control_ = all_.control;
};

}  // namespace

std::unique_ptr<Search> Searches::plain(Flow flow) const {
  return std::make_unique<PlainSearch>(*this, flow);
}

}  // namespace ksink
