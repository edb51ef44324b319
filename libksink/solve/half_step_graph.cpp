// Sets up the half steps of the takeover tree for one task.
#include <optional>

#include "solve/graphs.hpp"
#include "solve/passes.hpp"
#include "solve/penalty_guess.hpp"
#include "support/simd.hpp"

namespace ksink {
namespace {

constexpr unsigned kLeft = static_cast<unsigned>(Side::left);
constexpr unsigned kRight = static_cast<unsigned>(Side::right);

class HalfStepGraph final : public monge::Graph {
 public:
  HalfStepGraph(const TakeoverTree &tree, const SquaresBySide &squares, const Task &task)
      : task_(task),
        n_(tree.network().sites()),
        fused_(task.control.simd() && simd_available()),
        course_{task.sites.allowed(), SiteList::run(0, n_ + 1), tree.chain(Side::right).approach(),
                task.goal.sink_costs} {
    for (const unsigned side : {kLeft, kRight}) {
      sides_[side] = {&tree.chain(static_cast<Side>(side)), squares[side].get()};
    }
    if (task.goal.objective == Objective::unserved) {
      task.control.run_both(n_, [&](int side) { find_late_points(static_cast<unsigned>(side)); });
    }
    if (task.goal.hard_deadline() < kInfinity || task.goal.max_travel < kInfinity ||
        tree.network().has_closed_edge() || task.sites.required().size() > 0) {
      task.control.run_both(n_, [&](int side) { limit_reach(static_cast<unsigned>(side)); });
    }
    // Where no queue can form, sharing a site gains nothing.
    const bool queues = sides_[kLeft].chain->steepest() + sides_[kRight].chain->steepest() > 0;
    kernel_ = make_kernel(sides_, queues ? task.goal.flow : Flow::confluent, fused_);
  }

  [[nodiscard]] Site size() const override { return course_.sinks.size(); }

  monge::Path cheapest(double penalty) override {
    ++task_.work.passes;
    task_.work.penalty = penalty;
    if (!passes_) passes_.emplace(*kernel_, sides_, course_, expected_count_, fused_, task_);
    return passes_->cheapest(penalty);
  }

  double guess_penalty(Site count) override {
    expected_count_ = count;
    return ksink::guess_penalty(
        {sides_, course_, *kernel_, task_.sites.required(), fused_, task_.control}, count,
        task_.work.reads);
  }

  [[nodiscard]] double cost_from_start(Site stop) const override {
    return kernel_->whole(Side::left, n_ - 1 - course_.sinks[stop], n_) + course_.sink_cost(stop);
  }

  [[nodiscard]] double cost_to_end(Site stop) const override {
    return kernel_->whole(Side::right, course_.sinks[stop], n_);
  }

  void extend(const monge::Layer &layer, monge::Layer &next, Site *previous) override {
    task_.work.reads += kernel_->extend(course_, layer, next, previous, task_.control);
  }

 private:
  void limit_reach(unsigned side) {
    std::vector<Site> storage;
    const SiteList required = task_.sites.required();
    reaches_[side] = find_reaches(
        *sides_[side].chain, task_.goal.flow,
        side == kRight ? required : required.mirrored(n_ - 1, storage),
        {latest_arrival(task_.goal.hard_deadline()), latest_arrival(task_.goal.max_travel)},
        task_.control);
    sides_[side].reach_sites = reaches_[side].sites.data();
    sides_[side].reach_amounts = reaches_[side].amounts.data();
  }

  void find_late_points(unsigned side) {
    late_[side] = find_reaches(*sides_[side].chain, Flow::non_confluent, SiteList::run(0, 0),
                               {latest_arrival(task_.goal.deadline)}, task_.control);
    sides_[side].late_sites = late_[side].sites.data();
    sides_[side].late_amounts = late_[side].amounts.data();
    sides_[side].time_weight = task_.goal.time_weight;
  }

  Task task_;
  Site n_;
  bool fused_;
  Course course_;
  std::array<Reaches, 2> reaches_;
  std::array<Reaches, 2> late_;
  Sides sides_;
  std::unique_ptr<Kernel> kernel_;
  std::optional<Passes> passes_;
  Site expected_count_ = kMaxSites;
};

}  // namespace

std::unique_ptr<monge::Graph> make_half_step_graph(const TakeoverTree &tree,
                                                   const SquaresBySide &squares, const Task &task) {
  return std::make_unique<HalfStepGraph>(tree, squares, task);
}

}  // namespace ksink
