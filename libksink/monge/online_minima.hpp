// Row minima of a Monge matrix whose columns become known only as rows are answered.
//
// A queue holds the columns that will win some row, each with the row from which it does
// (Hirschberg and Larmore, 1987). Most columns never win, and finding out where they would is
// costly, so each is first read in one row, the horizon. If it loses there to an earlier column, it
// waits for the next horizon. If it then loses to a later one too, it can never win. The horizon
// moves in proportion to the number of columns waiting, so that reading them again is amortised
// O(1). A column that enters the queue takes a few reads by interpolation, and O(log rows) at
// worst.
//
// A column's value in a row is base + penalty * count + entry(column, row). The three are compared
// apart, so that a huge penalty cannot drown a small cost. An infinite entry loses to every later
// column, and ties go to the later column.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>

#include "monge/graph.hpp"
#include "support/buffer.hpp"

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

  /// The column serves the next row asked for, and all later rows.
  void add(const Column &column) {
    if (added_ == waiting_.size()) waiting_.grow(room_for(added_));
    waiting_[added_++].column = column;
  }

  /// Rows are asked for in rising order, and any may be skipped.
  Best at(Index row) {
    if (row > horizon_) move_horizon(row);
    Index kept = sifted_;
    for (Index read_up_to = sifted_; sifted_ < added_; ++sifted_) {
      // A read is one long chain of dependent steps. Several overlap if no choice lies between
      // them.
      if (sifted_ == read_up_to) {
        for (const Index end = std::min(added_, sifted_ + kBatch); read_up_to < end; ++read_up_to) {
          waiting_[read_up_to].entry = read(waiting_[read_up_to].column, horizon_);
        }
      }
      const Column &column = waiting_[sifted_].column;
      const double entry = waiting_[sifted_].entry;
      const double ahead =
          back_ < front_ ? 0 : lead(queue_[back_].column, best_entry_, column, entry);
      if (!(ahead < 0)) {
        enqueue(column, row, {horizon_, entry, ahead});
        best_entry_ = entry;
        kept = 0;
        continue;
      }
      while (kept > 0 &&
             !(lead(waiting_[kept - 1].column, waiting_[kept - 1].entry, column, entry) < 0)) {
        --kept;
      }
      waiting_[kept++] = {column, entry};
    }
    sifted_ = added_ = kept;
    if (back_ < front_) return {nullptr, std::numeric_limits<double>::infinity()};
    while (front_ < back_ && queue_[front_ + 1].row <= row) ++front_;
    Slot &slot = queue_[front_];
    if (slot.row != row) slot = {slot.column, row, read(slot.column, row)};
    return {&slot.column, slot.column.base + slot.entry};
  }

  [[nodiscard]] std::int64_t reads() const { return reads_; }

 private:
  static constexpr Index kBatch = 64;

  /// A column and its entry at the horizon.
  struct Waiting {
    Column column;
    double entry;
  };

  /// A column and its entry in the first open row that it wins.
  struct Slot {
    Column column;
    Index row;
    double entry;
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

  /// Large steps leave few outgrown blocks behind, and room that is never written costs nothing.
  [[nodiscard]] std::ptrdiff_t room_for(std::ptrdiff_t size) const {
    return size + 32 + std::min(7 * size, std::ptrdiff_t{rows_} / 2);
  }

  void move_horizon(Index row) {
    // A far horizon saves reads, and a near one memory.
    const Index span = std::min(sifted_ + sifted_ / 2 + 4, sifted_ / 3 + 4096);
    horizon_ = row + std::min(span, rows_ - 1 - row);
    sifted_ = 0;
    const bool empty = back_ < front_;
    if (!empty) queue_[0] = queue_[back_];
    front_ = 0;
    back_ = empty ? -1 : 0;
    if (queue_.size() < horizon_ - row + 2) queue_.grow(room_for(horizon_ - row + 2));
    if (empty) return;
    best_entry_ = read(queue_[0].column, horizon_);
  }

  /// For a column that beats the whole queue in the row of `win`.
  void enqueue(const Column &column, Index row, Probe win) {
    for (bool lead_known = true; back_ >= front_ && win.row > row; --back_, lead_known = false) {
      Slot &last = queue_[back_];
      if (last.row < row) last = {last.column, row, read(last.column, row)};
      if (last.row == win.row) continue;
      const double entry = read(column, last.row);
      const Probe probe{last.row, entry, lead(last.column, last.entry, column, entry)};
      if (probe.lead < 0) {
        if (!lead_known && win.row - probe.row > 2) {
          win.lead = lead(last.column, read(last.column, win.row), column, win.entry);
        }
        win = first_win(last.column, column, probe, win);
        break;
      }
      win = probe;
    }
    if (back_ < front_ && win.row > row) win = {row, read(column, row), 0};
    if (back_ < front_ || win.row == row) {
      front_ = 0;
      back_ = -1;
    }
    queue_[++back_] = {column, win.row, win.entry};
  }

  /// The first row after `loss` and up to `win` that the later column wins.
  Probe first_win(const Column &earlier, const Column &later, Probe loss, Probe win) {
    // The secant through the last two probes, with halving where that is slow or meaningless.
    Probe older = win;
    Probe newer = loss;
    for (int step = 0; win.row - loss.row > 1; ++step) {
      double aim = newer.row + 1 + newer.lead / (newer.lead - older.lead) * (older.row - newer.row);
      if (!(aim > loss.row && aim < win.row + 2) || (step > 4 && step % 2 == 0)) {
        aim = 0.5 * (loss.row + win.row);
      }
      const Index row = std::clamp(static_cast<Index>(aim), loss.row + 1, win.row - 1);
      const double entry = read(later, row);
      older = newer;
      newer = {row, entry, lead(earlier, read(earlier, row), later, entry)};
      (newer.lead < 0 ? loss : win) = newer;
    }
    return win;
  }

  Entry entry_;
  Index rows_;
  double penalty_;
  Index horizon_ = -1;
  Buffer<Slot> queue_;  // The winners of the rows up to the horizon, from front_ to back_.
  Index front_ = 0;
  Index back_ = -1;
  double best_entry_ = 0;    // Of the back of the queue, at the horizon.
  Buffer<Waiting> waiting_;  // Up to sifted_, each beats all after it at the horizon.
  Index sifted_ = 0;
  Index added_ = 0;
  std::int64_t reads_ = 0;
};

}  // namespace ksink::monge
