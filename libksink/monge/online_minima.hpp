// Row minima of a Monge matrix whose columns become known only as rows are answered.
//
// A queue holds the columns that will win some row, each with the row from which it does
// (Hirschberg and Larmore, 1987). A later column beats an earlier one from some row on, and the
// lead grows almost linearly, so interpolation finds that row in a few reads, and halving bounds
// them by O(log rows).
//
// A column's value in a row is base + penalty * count + entry(column, row). The three are compared
// apart, so that a huge penalty cannot drown a small cost. An infinite entry loses to every later
// column, and ties go to the later column.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <vector>

#include "monge/graph.hpp"

namespace ksink::monge {

/// `Column` has the members `base` and `count`.
template <class Column, class Entry>
class OnlineMinima {
 public:
  struct Best {
    const Column *column;  ///< Null if there is none; valid until the next call.
    double cost;           ///< Base plus entry.
  };

  OnlineMinima(Entry entry, Index rows, double penalty)
      : entry_(entry), rows_(rows), penalty_(penalty) {}

  /// The column serves `row`, which is not yet answered, and all later rows.
  void add(const Column &column, Index row) {
    if (row >= rows_) return;
    Probe win{rows_, 0, kUnknown};
    for (; slots_.size() > front_; slots_.pop_back()) {
      Slot &last = slots_.back();
      if (last.start < row) {
        last.start = row;
        last.entry = read(last.column, row);
      }
      const double entry = read(column, last.start);
      const Probe probe{last.start, entry, lead(last.column, last.entry, column, entry)};
      if (probe.lead < 0) {
        win = first_win(last.column, column, probe, win);
        break;
      }
      win = {probe.row, entry, kUnknown};
    }
    if (slots_.size() == front_ && win.row != row) win = {row, read(column, row), kUnknown};
    if (win.row < rows_) slots_.push_back({column, win.row, win.entry});
  }

  /// Rows are asked for in rising order.
  Best at(Index row) {
    if (slots_.size() == front_) return {nullptr, std::numeric_limits<double>::infinity()};
    while (front_ + 1 < slots_.size() && slots_[front_ + 1].start <= row) ++front_;
    if (front_ > 256 && front_ > slots_.size() / 2) {
      slots_.erase(slots_.begin(), slots_.begin() + static_cast<std::ptrdiff_t>(front_));
      front_ = 0;
    }
    const Slot &slot = slots_[front_];
    return {&slot.column,
            slot.column.base + (slot.start == row ? slot.entry : read(slot.column, row))};
  }

  [[nodiscard]] std::int64_t reads() const { return reads_; }

 private:
  static constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();

  struct Slot {
    Column column;
    Index start;
    double entry;  ///< In row `start`.
  };

  /// The later column's entry in a row, and its lead there. It wins unless the lead is negative.
  struct Probe {
    Index row;
    double entry;
    double lead;
  };

  double read(const Column &column, Index row) {
    ++reads_;
    return entry_(column, row);
  }

  [[nodiscard]] double lead(const Column &earlier, double earlier_entry, const Column &later,
                            double later_entry) const {
    return ((earlier.base - later.base) + penalty_ * (earlier.count - later.count)) +
           (earlier_entry * kTie - later_entry);
  }

  /// The first row after `loss` and up to `win` that the later column wins.
  Probe first_win(const Column &earlier, const Column &later, Probe loss, Probe win) {
    Probe other{loss.row, 0, kUnknown};  // The probe before the latest, for the secant.
    Probe latest = loss;
    const Index origin = loss.row;
    for (int step = 0; win.row - loss.row > 1; ++step) {
      const double slope = (latest.lead - other.lead) / (latest.row - other.row);
      const double root = latest.row - latest.lead / slope;
      // The row just past the root is the likely answer, and the one before it the proof.
      double aim = root + 1;
      if (!(slope > 0 && aim > loss.row && aim < win.row + 2) || (step > 5 && step % 2 == 0)) {
        aim = std::min(0.5 * (loss.row + win.row), loss.row + 1 + 3.0 * (loss.row - origin));
        if (root > win.row && step % 2 == 1) aim = win.row;
      }
      const Index row = std::clamp(static_cast<Index>(aim), loss.row + 1, win.row - 1);
      const double entry = read(later, row);
      other = latest;
      latest = {row, entry, lead(earlier, read(earlier, row), later, entry)};
      (latest.lead < 0 ? loss : win) = latest;
    }
    return win;
  }

  Entry entry_;
  Index rows_;
  double penalty_;
  std::vector<Slot> slots_;
  std::size_t front_ = 0;
  std::int64_t reads_ = 0;
};

}  // namespace ksink::monge
