// One run over the half steps under a penalty for each sink: O(n) queue operations.
#pragma once

#include <functional>
#include <memory>
#include <utility>

#include "monge/online_minima.hpp"
#include "solve/course.hpp"

namespace ksink {

/// A sweep pauses after the stop `last_stop`, or the first whose previous is at least
/// `last_previous`.
struct Finish {
  Site last_stop = kMaxSites;
  Site last_previous = kMaxSites;
};

/// Called now and then with the share of the course that is done.
using Tick = std::function<void(double)>;

class Sweep {
 public:
  Sweep() = default;
  Sweep(const Sweep &) = delete;
  Sweep &operator=(const Sweep &) = delete;
  virtual ~Sweep() = default;

  /// Fills in the ways.
  virtual void run(Finish finish, const Tick &tick) = 0;

  /// Goes on from the pause to the end, and lists the stops and rows that the budget allows. No
  /// other becomes a column, since a path within the budget uses none. The ways stay as they are.
  virtual Shortlist run_within(const Budget &budget, const Tick &tick) = 0;

  /// The costs read since the last call.
  virtual std::int64_t take_reads() = 0;
};

class SweepMaker {
 public:
  SweepMaker() = default;
  SweepMaker(const SweepMaker &) = delete;
  SweepMaker &operator=(const SweepMaker &) = delete;
  virtual ~SweepMaker() = default;

  /// A sweep toward one side, over a course that is numbered as that side's approach.
  virtual std::unique_ptr<Sweep> sweep(Side toward, const Course &course, double penalty,
                                       Ways &ways) const = 0;
  [[nodiscard]] virtual bool shares_sites() const = 0;
};

/// `Steps` is HalfSteps or its like. The course and the ways must outlive this.
template <class Steps>
class SweepOver final : public Sweep {
 public:
  SweepOver(const Steps &steps, const Course &course, double penalty, Ways &ways)
      : steps_(steps),
        course_(course),
        penalty_(penalty),
        ways_(ways),
        sink_queue_({steps, course.boundaries}, course.boundaries.size(), penalty),
        divider_queue_({steps, course.sinks}, course.sinks.size(), penalty) {}

  void run(Finish finish, const Tick &tick) override {
    ways_.to_rows[0] = 0;
    for (bool paused = false; !paused && row_ < last_row(); ++row_) {
      if (row_ % 1024 == 0) tick(static_cast<double>(row_) / last_row());
      add_boundary();
      const Site kept_before = kept_;
      for (; has_stop_in_row(); ++stop_) {
        const Reached way = way_to_stop();
        add_sink(way);
        paused |= stop_ >= finish.last_stop || way.previous >= finish.last_previous;
      }
      const Reached before = std::exchange(way_, way_to_next_row());
      ways_.to_rows[row_ + 1] = way_.charged(penalty_);
      held_ = can_share() && share_site(before, kept_before);
    }
    ways_.stops = paused_at_ = stop_;
    ways_.rows = row_ + 1;
    ways_.end = row_ == last_row() ? way_ : kUnreached;
  }

  Shortlist run_within(const Budget &budget, const Tick &tick) override {
    // Until a queue gets a new column, its best cost only rises from row to row. So the last one
    // that was read rules out most rows unread.
    double least_to_stop = -kInfinity;
    double least_to_row = -kInfinity;
    const auto list_row = [&](Site row) {
      if (listed_.rows.empty() || listed_.rows.back() < row) listed_.rows.push_back(row);
    };
    for (; row_ < last_row(); ++row_) {
      if (row_ % 1024 == 0) tick(static_cast<double>(row_) / last_row());
      const bool may_share = can_share() && budget.allows_row(row_ + 1, way_.charged(penalty_));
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
      const bool wanted =
          may_share || budget.allows_row(row_ + 1, least_to_row) ||
          (Steps::kSplit && row_ + 1 < last_row() && budget.allows_row(row_ + 2, least_to_row));
      const Reached before = std::exchange(way_, wanted ? way_to_next_row() : kUnreached);
      if (wanted) least_to_row = way_.charged(penalty_);
      held_ = false;
      if constexpr (Steps::kSplit) {
        if (may_share && budget.allows_share(row_, before.charged(penalty_), way_.charged(penalty_),
                                             steps_.supply(course_.boundaries[row_]))) {
          list_row(row_);
          list_row(row_ + 1);
          held_ = share_site(before, kept_before);
          least_to_stop = -kInfinity;
        }
      }
    }
    list_row(row_);
    return std::move(listed_);
  }

  std::int64_t take_reads() override {
    const std::int64_t all = sink_queue_.reads() + divider_queue_.reads();
    return all - std::exchange(reads_taken_, all);
  }

 private:
  using DividerColumn = typename Steps::DividerColumn;
  static constexpr Reached kUnreached{kInfinity, 0, -1};

  struct ToBoundary {
    Steps steps;
    SiteList boundaries;
    void operator()(std::span<const SinkColumn> columns, Site row, double *costs) const {
      steps.to_boundary(columns, boundaries[row], costs);
    }
  };

  struct ToSink {
    Steps steps;
    SiteList sinks;
    void operator()(std::span<const DividerColumn> columns, Site stop, double *costs) const {
      steps.from_dividers(columns, sinks[stop], costs);
    }
  };

  [[nodiscard]] Site last_row() const { return course_.boundaries.size() - 1; }

  [[nodiscard]] bool has_stop_in_row() const {
    return stop_ < course_.sinks.size() && course_.sinks[stop_] < course_.boundaries[row_ + 1];
  }

  [[nodiscard]] bool can_share() const {
    return Steps::kSplit && course_.boundaries[row_ + 1] == course_.boundaries[row_] + 1;
  }

  void add_boundary() {
    if (way_.cost == kInfinity || held_) return;
    divider_queue_.add(
        {BoundaryColumn{way_.cost, way_.count, way_.previous, course_.boundaries[row_]}});
  }

  /// Without the stop's own cost and count.
  Reached way_to_stop() {
    const auto best = divider_queue_.at(stop_);
    if (best.cost == kInfinity) return kUnreached;
    return {best.cost, best.column->count, best.column->previous};
  }

  Reached way_to_next_row() {
    const auto best = sink_queue_.at(row_ + 1);
    if (best.cost == kInfinity) return kUnreached;
    return {best.cost, best.column->count, best.column->stop};
  }

  void add_sink(const Reached &way) {
    const Reached with{way.cost + course_.sink_cost(stop_), way.count + 1, way.previous};
    if (with.cost < kInfinity)
      sink_queue_.add({with.cost, with.count, kept_, course_.sinks[stop_]});
    ways_.to_stops[kept_++] = with;
  }

  /// Returns whether one of the new columns already holds the way to the site's far boundary.
  bool share_site([[maybe_unused]] const Reached &before, [[maybe_unused]] Site kept_before) {
    if constexpr (Steps::kSplit) {
      const Site site = course_.boundaries[row_];
      if (before.previous < 0 || steps_.supply(site) == 0) return false;
      const bool held = way_.previous >= 0 && way_.previous < kept_before;
      steps_.share_site(
          site, before.previous, held ? way_.previous : kept_before - 1, penalty_,
          [&](Site kept) {
            const Site stop = kept < paused_at_
                                  ? kept
                                  : listed_.stops[static_cast<std::size_t>(kept - paused_at_)];
            const Reached &way = ways_.to_stops[kept];
            return SinkColumn{way.cost, way.count, kept, course_.sinks[stop]};
          },
          [&](const DividerColumn &column) {
            divider_queue_.add(column, before.cost, before.count);
          });
      return held;
    }
    return false;
  }

  Steps steps_;
  Course course_;
  double penalty_;
  Ways &ways_;
  monge::OnlineMinima<SinkColumn, ToBoundary> sink_queue_;
  monge::OnlineMinima<DividerColumn, ToSink> divider_queue_;
  Site row_ = 0;
  Site stop_ = 0;
  Reached way_{0, 0, -1};  // To the boundary of row_.
  bool held_ = false;      // Whether a column that shares the site before already holds that way.
  // Columns number the stops that were kept. After the pause, those are the listed ones alone.
  Site kept_ = 0;
  Site paused_at_ = kMaxSites;
  Shortlist listed_;
  std::int64_t reads_taken_ = 0;
};

}  // namespace ksink
