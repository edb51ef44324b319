// Sets up the half steps of the takeover tree for one task.
#include <optional>

#include "model/threads.hpp"
#include "search/plain/graphs.hpp"
#include "search/plain/layer_step.hpp"
#include "search/plain/passes.hpp"
#include "search/plain/penalty_guess.hpp"

namespace ksink {
namespace {

constexpr unsigned kLeft = static_cast<unsigned>(Side::left);
constexpr unsigned kRight = static_cast<unsigned>(Side::right);

class HalfStepGraph final : public monge::Graph {
 public:
  HalfStepGraph(const TakeoverTree &tree, const SquaresBySide &squares, const Task &task)
      : task_(task),
        n_(tree.network().sites()),
        course_{task.sites.allowed(), SiteList::run(0, n_ + 1), tree.chain(Side::right).approach(),
                task.goal.sink_costs} {
    for (const unsigned side : {kLeft, kRight}) {
      costs_.sides[side] = {&tree.chain(static_cast<Side>(side)), squares[side].get()};
    }
    if (task.goal.objective == Objective::unserved) {
      run_both(task.control, n_, [&](int side) { find_late_points(static_cast<unsigned>(side)); });
    }
    if (task.goal.hard_deadline() < kInfinity || task.goal.max_travel < kInfinity ||
        tree.network().has_closed_edge() || task.sites.required().size() > 0) {
      run_both(task.control, n_, [&](int side) { limit_reach(static_cast<unsigned>(side)); });
    }
    costs_ = HalfStepCosts::of(costs_.sides, task.control.uses_simd());
    // Where no queue can form, splitting a site gains nothing.
    if (tree.chain(Side::left).steepest() + tree.chain(Side::right).steepest() > 0)
      flow_ = task.goal.flow;
  }

  [[nodiscard]] Site size() const override { return course_.sinks.size(); }

  monge::Path cheapest(double penalty) override {
    ++task_.work.passes;
    task_.work.penalty = penalty;
    if (!passes_) passes_.emplace(costs_, flow_, course_, expected_count_, task_);
    return passes_->cheapest(penalty);
  }

  double guess_penalty(Site count) override {
    expected_count_ = count;
    return ksink::guess_penalty({costs_, flow_, course_, task_.sites.required(), task_.control},
                                count, task_.work.reads);
  }

  [[nodiscard]] double cost_from_start(Site stop) const override {
    return costs_.whole(Side::left, n_ - 1 - course_.sinks[stop], n_) + course_.sink_cost(stop);
  }

  [[nodiscard]] double cost_to_end(Site stop) const override {
    return costs_.whole(Side::right, course_.sinks[stop], n_);
  }

  void extend(const monge::Layer &layer, monge::Layer &next, Site *previous) override {
    if (!layer_step_) layer_step_ = make_layer_step(costs_, flow_, course_, task_.control);
    task_.work.reads += layer_step_(layer, next, previous);
  }

 private:
  void limit_reach(unsigned side) {
    std::vector<Site> storage;
    const SiteList required = task_.sites.required();
    reaches_[side] = find_reaches(
        *costs_.sides[side].chain, task_.goal.flow,
        side == kRight ? required : required.mirrored(n_ - 1, storage),
        {latest_arrival(task_.goal.hard_deadline()), latest_arrival(task_.goal.max_travel)},
        task_.control);
    costs_.sides[side].reach_sites = reaches_[side].sites.data();
    costs_.sides[side].reach_amounts = reaches_[side].amounts.data();
  }

  void find_late_points(unsigned side) {
    late_[side] = find_reaches(*costs_.sides[side].chain, Flow::non_confluent, SiteList::run(0, 0),
                               {latest_arrival(task_.goal.deadline)}, task_.control);
    costs_.sides[side].late_sites = late_[side].sites.data();
    costs_.sides[side].late_amounts = late_[side].amounts.data();
    costs_.sides[side].time_weight = task_.goal.time_weight;
  }

  Task task_;
  Site n_;
  Flow flow_ = Flow::confluent;
  Course course_;
  std::array<Reaches, 2> reaches_;
  std::array<Reaches, 2> late_;
  HalfStepCosts costs_{};
  LayerStep layer_step_;
  std::optional<Passes> passes_;
  Site expected_count_ = kMaxSites;
};

}  // namespace

std::unique_ptr<monge::Graph> make_half_step_graph(const TakeoverTree &tree,
                                                   const SquaresBySide &squares, const Task &task) {
  return std::make_unique<HalfStepGraph>(tree, squares, task);
}

}  // namespace ksink
