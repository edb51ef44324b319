// One run along a course under a penalty for each sink, in O(n log n) reads.
//
// With A and B the costs of the two half steps, the cheapest ways from the start obey
//
//     to_sink(s)    = min over dividers d <= s of to_divider(d) + B(d, s) + cost(s) + penalty
//     to_divider(d) = min over sinks s < d of to_sink(s) + A(s, d).
//
// Each needs only the other at earlier places, so the sweep works them out in turn, in path order.
// Each is the least entry in a row of a Monge matrix (half_steps.hpp) that gains an origin with
// every answer of the other, which is what monge::OnlineMinima finds. Counts are carried beside the
// costs, so the penalty is never summed into them.
#pragma once

#include <cassert>
#include <functional>
#include <memory>
#include <utility>

#include "model/control.hpp"
#include "monge/online_minima.hpp"
#include "search/plain/cost_reads.hpp"
#include "search/plain/course.hpp"

namespace ksink {

/// A sweep pauses after the stop `last_stop`, or the first whose previous is at least
/// `last_previous`.
struct Finish {
  Site last_stop = kMaxSites;
  Site last_previous = kMaxSites;
};

class Sweep {
 public:
  Sweep() = default;
  Sweep(const Sweep &) = delete;
  Sweep &operator=(const Sweep &) = delete;
  virtual ~Sweep() = default;

  /// Fills in the ways.
  virtual void run(Finish finish, const Control &control) = 0;

  /// Goes on from the pause to the end, and lists the stops and rows that the budget allows. No
  /// other becomes an origin, since a path within the budget uses none. The ways stay as they are.
  virtual Shortlist run_within(const Budget &budget, const Control &control) = 0;

  /// The costs read since the last call.
  virtual std::int64_t take_reads() = 0;
};

struct SweepMaker {
  /// A sweep toward one side, over a course that is numbered as that side's approach.
  std::function<std::unique_ptr<Sweep>(Side toward, const Course &, double penalty, Ways &)> make;
  bool is_non_confluent;
};

/// The costs must outlive the sweeps.
SweepMaker half_step_sweeps(const HalfStepCosts &costs, Flow flow);

/// `Steps` is HalfSteps or its like. The course and the ways must outlive this.
template <class Steps>
class SweepOver final : public Sweep {
 public:
  SweepOver(const Steps &steps, const Course &course, double penalty, Ways &ways)
      : steps_(steps),
        course_(course),
        penalty_(penalty),
        ways_(ways),
        from_sinks_({steps, course.boundaries}, course.boundaries.size(), penalty),
        from_dividers_({steps, course.sinks}, course.sinks.size(), penalty) {}

  void run(Finish finish, const Control &control) override {
    ways_.to_rows[0] = 0;
    for (bool paused = false; !paused && row_ < last_row(); ++row_) {
      if (row_ % 1024 == 0) control.count(row_ == 0 ? 0 : 1024);
      add_boundary();
      const Site kept_before = kept_;
      for (; has_stop_in_row(); ++stop_) {
        const Reached way = way_to_stop();
        add_sink(way);
        paused |= stop_ >= finish.last_stop || way.previous >= finish.last_previous;
      }
      const Reached before = std::exchange(way_, way_to_next_row());
      ways_.to_rows[row_ + 1] = way_.charged(penalty_);
      held_ = can_split() && split_site(before, kept_before);
    }
    ways_.stops = paused_at_ = stop_;
    ways_.rows = row_ + 1;
    ways_.end = row_ == last_row() ? way_ : kUnreached;
  }

  Shortlist run_within(const Budget &budget, const Control &control) override {
    // Until a half step gets a new origin, its best cost only rises from row to row. So the last
    // one that was read rules out most rows unread.
    double least_to_stop = -kInfinity;
    double least_to_row = -kInfinity;
    const auto list_row = [&](Site row) {
      if (listed_.rows.empty() || listed_.rows.back() < row) listed_.rows.push_back(row);
    };
    for (; row_ < last_row(); ++row_) {
      if (row_ % 1024 == 0) control.count(row_ == 0 ? 0 : 1024);
      const bool may_split = can_split() && budget.allows_row(row_ + 1, way_.charged(penalty_));
      if (budget.allows_row(row_, way_.charged(penalty_))) {
        list_row(row_);
        add_boundary();
        least_to_stop = -kInfinity;
      }
      const Site kept_before = kept_;
      for (; has_stop_in_row(); ++stop_) {
        if (!budget.allows_stop(stop_, least_to_stop)) continue;
        const Reached way = way_to_stop();
        least_to_stop = way.charged(penalty_);
        if (!budget.allows_stop(stop_, least_to_stop)) continue;
        listed_.stops.push_back(stop_);
        add_sink(way);
        least_to_row = -kInfinity;
      }
      const bool wanted = may_split || budget.allows_row(row_ + 1, least_to_row) ||
                          (Steps::kNonConfluent && row_ + 1 < last_row() &&
                           budget.allows_row(row_ + 2, least_to_row));
      const Reached before = std::exchange(way_, wanted ? way_to_next_row() : kUnreached);
      if (wanted) least_to_row = way_.charged(penalty_);
      held_ = false;
      if constexpr (Steps::kNonConfluent) {
        if (may_split && budget.allows_split(row_, before.charged(penalty_), way_.charged(penalty_),
                                             steps_.supply(course_.boundaries[row_]))) {
          list_row(row_);
          list_row(row_ + 1);
          held_ = split_site(before, kept_before);
          least_to_stop = -kInfinity;
        }
      }
    }
    list_row(row_);
    return std::move(listed_);
  }

  std::int64_t take_reads() override {
    const std::int64_t all = from_sinks_.reads() + from_dividers_.reads();
    return all - std::exchange(reads_taken_, all);
  }

 private:
  using DividerOrigin = typename Steps::DividerOrigin;
  static constexpr Reached kUnreached{kInfinity, 0, -1};

  struct ToBoundary {
    Steps steps;
    SiteList boundaries;
    void operator()(std::span<const SinkOrigin> origins, Site row, double *costs) const {
      steps.to_boundary(origins, boundaries[row], costs);
    }
  };

  struct ToSink {
    Steps steps;
    SiteList sinks;
    void operator()(std::span<const DividerOrigin> origins, Site stop, double *costs) const {
      steps.from_dividers(origins, sinks[stop], costs);
    }
  };

  [[nodiscard]] Site last_row() const { return course_.boundaries.size() - 1; }

  [[nodiscard]] bool has_stop_in_row() const {
    return stop_ < course_.sinks.size() && course_.sinks[stop_] < course_.boundaries[row_ + 1];
  }

  [[nodiscard]] bool can_split() const {
    return Steps::kNonConfluent && course_.boundaries[row_ + 1] == course_.boundaries[row_] + 1;
  }

  void add_boundary() {
    if (way_.cost == kInfinity || held_) return;
    from_dividers_.add(
        {BoundaryOrigin{way_.cost, way_.count, way_.previous, course_.boundaries[row_]}});
  }

  /// Without the stop's own cost and count.
  Reached way_to_stop() {
    const auto best = from_dividers_.at(stop_);
    if (best.cost == kInfinity) return kUnreached;
    return {best.cost, best.origin->count, best.origin->previous};
  }

  Reached way_to_next_row() {
    const auto best = from_sinks_.at(row_ + 1);
    if (best.cost == kInfinity) return kUnreached;
    return {best.cost, best.origin->count, best.origin->stop};
  }

  void add_sink(const Reached &way) {
    assert(!std::isnan(way.cost) && way.previous < kept_);
    const Reached with{way.cost + course_.sink_cost(stop_), way.count + 1, way.previous};
    if (with.cost < kInfinity)
      from_sinks_.add({with.cost, with.count, kept_, course_.sinks[stop_]});
    ways_.to_stops[kept_++] = with;
  }

  /// Returns whether one of the new origins already holds the way to the site's far boundary.
  bool split_site([[maybe_unused]] const Reached &before, [[maybe_unused]] Site kept_before) {
    if constexpr (Steps::kNonConfluent) {
      const Site site = course_.boundaries[row_];
      if (before.previous < 0 || steps_.supply(site) == 0) return false;
      const bool held = way_.previous >= 0 && way_.previous < kept_before;
      steps_.split_site(
          site, before.previous, held ? way_.previous : kept_before - 1, penalty_,
          [&](Site kept) {
            const Site stop = kept < paused_at_
                                  ? kept
                                  : listed_.stops[static_cast<std::size_t>(kept - paused_at_)];
            const Reached &way = ways_.to_stops[kept];
            return SinkOrigin{way.cost, way.count, kept, course_.sinks[stop]};
          },
          [&](const DividerOrigin &origin) {
            from_dividers_.add(origin, before.cost, before.count);
          });
      return held;
    }
    return false;
  }

  Steps steps_;
  Course course_;
  double penalty_;
  Ways &ways_;
  monge::OnlineMinima<SinkOrigin, ToBoundary> from_sinks_;
  monge::OnlineMinima<DividerOrigin, ToSink> from_dividers_;
  Site row_ = 0;
  Site stop_ = 0;
  Reached way_{0, 0, -1};  // To the boundary of row_.
  bool held_ = false;      // Whether an origin that splits the site before already holds that way.
  // Origins number the stops that were kept. After the pause, those are the listed ones alone.
  Site kept_ = 0;
  Site paused_at_ = kMaxSites;
  Shortlist listed_;
  std::int64_t reads_taken_ = 0;
};

/// `steps_toward(side)` gives the steps of a sweep.
template <class StepsToward>
SweepMaker sweeps_over(StepsToward steps_toward) {
  using Steps = decltype(steps_toward(Side::left));
  return {[steps_toward](Side toward, const Course &course, double penalty,
                         Ways &ways) -> std::unique_ptr<Sweep> {
            return std::make_unique<SweepOver<Steps>>(steps_toward(toward), course, penalty, ways);
          },
          Steps::kNonConfluent};
}

}  // namespace ksink
