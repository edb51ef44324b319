// A pass is two sweeps, one from each end, that meet near the middle. They are the same two sweeps
// for any number of threads, so the plan is too.
#include <algorithm>

#include "solve/graphs.hpp"
#include "solve/penalty_guess.hpp"
#include "solve/trace.hpp"
#include "support/simd.hpp"

namespace ksink {
namespace {

constexpr unsigned kLeft = static_cast<unsigned>(Side::left);
constexpr unsigned kRight = static_cast<unsigned>(Side::right);

/// With fewer stops than this, one sweep does the whole pass.
constexpr Site kStopsWorthTwoSweeps = 256;

class HalfStepGraph final : public monge::Graph {
 public:
  HalfStepGraph(const TakeoverTree &tree, const SquaresBySide &squares, const Task &task)
      : task_(task),
        n_(tree.network().sites()),
        fused_(task.control.simd() && simd_available()),
        forward_{task.sites.allowed(), SiteList::run(0, n_ + 1), tree.chain(Side::right).approach(),
                 task.goal.sink_costs},
        backward_{task.sites.allowed().mirrored(n_ - 1, mirrored_sinks_), forward_.boundaries,
                  tree.chain(Side::left).approach(), task.goal.sink_costs} {
    for (const unsigned side : {kLeft, kRight}) {
      sides_[side] = {&tree.chain(static_cast<Side>(side)), squares[side].get()};
    }
    if (task.goal.deadline < kInfinity || tree.network().has_closed_edge() ||
        task.sites.required().size() > 0) {
      task.control.run_both(n_, [&](int side) { limit_reach(static_cast<unsigned>(side)); });
    }
    kernel_ = task.goal.flow == Flow::confluent ? make_confluent_kernel(sides_, fused_)
                                                : make_non_confluent_kernel(sides_, fused_);
  }

  [[nodiscard]] Site size() const override { return forward_.sinks.size(); }

  monge::Path cheapest(double penalty) override {
    ++task_.work.passes;
    if (reached_[kLeft].empty()) reached_ = {Buffer<Reached>(size()), Buffer<Reached>(size())};
    const bool both_ends = size() >= kStopsWorthTwoSweeps;
    // The forward sweep runs on past the middle by about one link.
    const Site middle = both_ends ? (size() - size() / expected_count_) / 2 : size();
    std::array<Swept, 2> swept;
    task_.control.run_both(size(), [&](int job) {
      const auto tick = [&](double fraction) { task_.tick(2 * fraction); };
      if (job == 0) {
        swept[kRight] = kernel_->sweep(Side::right, forward_, penalty, {kMaxSites, middle},
                                       reached_[kRight].data(), tick);
      } else if (both_ends) {
        swept[kLeft] = kernel_->sweep(Side::left, backward_, penalty, {mirror(middle), kMaxSites},
                                      reached_[kLeft].data(), tick);
      }
    });
    task_.work.reads += swept[kLeft].reads + swept[kRight].reads;
    return join(swept[kRight], middle, penalty);
  }

  double guess_penalty(Site count) override {
    expected_count_ = count;
    return ksink::guess_penalty(
        {sides_, forward_, *kernel_, task_.sites.required(), fused_, task_.control}, count,
        task_.work.reads);
  }

  [[nodiscard]] double cost_from_start(Site stop) const override {
    return kernel_->whole(Side::left, n_ - 1 - forward_.sinks[stop], n_) + forward_.sink_cost(stop);
  }

  [[nodiscard]] double cost_to_end(Site stop) const override {
    return kernel_->whole(Side::right, forward_.sinks[stop], n_);
  }

  void extend(const monge::Layer &layer, monge::Layer &next, Site *previous) override {
    task_.work.reads += kernel_->extend(forward_, layer, next, previous, task_.control);
  }

 private:
  [[nodiscard]] Site mirror(Site stop) const { return size() - 1 - stop; }

  void limit_reach(unsigned side) {
    std::vector<Site> storage;
    const SiteList required = task_.sites.required();
    reaches_[side] = find_reaches(*sides_[side].chain, task_.goal.flow,
                                  side == kRight ? required : required.mirrored(n_ - 1, storage),
                                  latest_arrival(task_.goal.deadline), task_.control);
    sides_[side].reach_sites = reaches_[side].sites.data();
    sides_[side].reach_amounts = reaches_[side].amounts.data();
  }

  /// A cheapest path has no stop from `middle` on, or its first is one that both sweeps reached.
  [[nodiscard]] monge::Path join(const Swept &forward, Site middle, double penalty) const {
    const Reached *from_start = reached_[kRight].data();
    const Reached *from_end = reached_[kLeft].data();
    Reached best = forward.end;
    Site meeting = -1;
    for (Site stop = middle; stop < forward.stops; ++stop) {
      const Reached &rest = from_end[mirror(stop)];
      const Reached whole{from_start[stop].cost + (rest.cost - forward_.sink_cost(stop)),
                          from_start[stop].count + rest.count - 1, stop};
      if ((whole.cost - best.cost) + penalty * (whole.count - best.count) < 0) {
        best = whole;
        meeting = stop;
      }
    }
    monge::Path path = trace(from_start, best.previous, best.count, best.cost);
    if (meeting < 0) return path;
    for (Site back = from_end[mirror(meeting)].previous; back >= 0;
         back = from_end[back].previous) {
      path.stops.push_back(mirror(back));
      path.cost_to.push_back(best.cost - from_end[back].cost + backward_.sink_cost(back));
    }
    return path;
  }

  Task task_;
  Site n_;
  bool fused_;
  std::vector<Site> mirrored_sinks_;
  Course forward_;
  Course backward_;
  std::array<Reaches, 2> reaches_;
  Sides sides_;
  std::unique_ptr<Kernel> kernel_;
  std::array<Buffer<Reached>, 2> reached_;  // By the side toward which the sweep runs.
  Site expected_count_ = kMaxSites;
};

}  // namespace

std::unique_ptr<monge::Graph> make_half_step_graph(const TakeoverTree &tree,
                                                   const SquaresBySide &squares, const Task &task) {
  return std::make_unique<HalfStepGraph>(tree, squares, task);
}

}  // namespace ksink
