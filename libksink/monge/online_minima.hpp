// Row minima of a Monge matrix whose columns become known only as rows are answered.
//
// The best column never moves back from one row to the next. So the best one in a row ahead, a
// horizon, bounds those of all rows before it. The search opens a horizon, and halves the distance
// to it with further ones until it has the row that was asked for. Horizons of one depth share no
// columns but their ends, so a column is read O(log rows) times. That is more often than a queue of
// crossings would read it (Hirschberg and Larmore, 1987). But these reads are scans along one row,
// which cost a fraction as much each.
//
// A column that is added later is not read at all while its base alone is above the best value.
// Once it is not, the new columns are scanned at the farthest horizon, and at each nearer one for
// as long as they win.
//
// A column's value in a row is base + penalty * count + entry(column, row). An infinite entry loses
// to every later column, and ties go to the later column.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <span>

#include "monge/graph.hpp"
#include "support/buffer.hpp"

namespace ksink::monge {

/// `Column` has the members `base` and `count`. `scan(columns, row, entries)` fills in the entry of
/// each column in a span.
template <class Column, class Scan>
class OnlineMinima {
 public:
  struct Best {
    const Column *column;  ///< Null if there is none; valid until the next call.
    double cost;           ///< Base plus entry.
  };

  OnlineMinima(Scan scan, Index rows, double penalty)
      : scan_(scan), rows_(rows), penalty_(penalty) {}

  /// The column serves the next row asked for, and all later rows.
  void add(const Column &column) { add(column, column.base, column.count); }

  /// The same, for a column whose value is known to be at least cost + penalty * count.
  void add(const Column &column, double cost, Index count) {
    // Large steps leave few outgrown blocks behind, and room that is never written costs nothing.
    if (end_ == columns_.size())
      columns_.grow(256 + end_ + std::min<std::ptrdiff_t>(7 * std::ptrdiff_t{end_}, rows_ / 2));
    if (unread_ == end_ || (cost - least_.cost) + penalty_ * (count - least_.count) < 0) {
      least_ = {cost, count};
    }
    columns_[end_++] = column;
  }

  /// Rows are asked for in rising order, and any may be skipped.
  Best at(Index row) {
    if (end_ == 0) return {nullptr, std::numeric_limits<double>::infinity()};
    while (depth_ > 0 && nearest().row < row) first_ = horizons_[--depth_].column;
    if (depth_ == 0) {
      if (first_ > 64 + (end_ - first_) / 2) drop_passed_columns();
      const Index span = end_ - first_ <= kFewColumns ? 0 : (end_ - first_) / 2;
      open(row + std::min(span, rows_ - 1 - row), end_);
      unread_ = end_;
    }
    while (nearest().row > row) {
      const Index end = nearest().column + 1;
      open(end - first_ <= 2 ? row : (row + nearest().row) / 2, end);
    }
    if (unread_ < end_ && !beats(nearest(), least_.cost, least_.count, 0)) read_new_columns();
    const Column &column = columns_[nearest().column];
    return {&column, column.base + nearest().entry};
  }

  [[nodiscard]] std::int64_t reads() const { return reads_; }

 private:
  /// So few are scanned in each row with no horizon.
  static constexpr Index kFewColumns = 6;
  static constexpr Index kLongestScan = 64;
  /// As kTie, as a share of an entry. A scan may round twice as often as a single read.
  static constexpr double kScanTie = 2 * (kTie - 1);

  /// A row, its best column before `unread_`, and that column's entry.
  struct Horizon {
    Index row;
    Index column;
    double entry;
  };

  struct Value {
    double cost;
    Index count;
  };

  Horizon &nearest() { return horizons_[depth_ - 1]; }

  void open(Index row, Index end) { horizons_[depth_++] = best_of(first_, end, row); }

  /// Whether it is better than a later column with these figures by more than rounding.
  [[nodiscard]] bool beats(const Horizon &best, double base, Index count, double entry) const {
    const Column &column = columns_[best.column];
    return ((column.base - base) + penalty_ * (column.count - count)) +
               (best.entry * (1 + 2 * kScanTie) - entry) <
           0;
  }

  void read_new_columns() {
    Index end = end_;
    for (Horizon &horizon : std::span(horizons_.data(), depth_)) {
      const Horizon rival = best_of(unread_, end, horizon.row);
      const Column &column = columns_[rival.column];
      if (beats(horizon, column.base, column.count, rival.entry)) break;
      horizon = rival;
      end = rival.column + 1;
    }
    unread_ = end_;
  }

  /// A huge penalty would drown the costs of all columns but those with the `usual` count.
  Horizon best_of(Index first, Index end, Index row) {
    if (end - first == 1) {
      ++reads_;
      scan_(std::span<const Column>(&columns_[first], 1), row, entries_.data());
      return {row, first, entries_[0]};
    }
    for (Index usual = columns_[first].count, round = 0;; ++round) {
      const Horizon best = best_around(usual, first, end, row);
      const Column &column = columns_[best.column];
      if (std::abs(penalty_ * (column.count - usual)) <= column.base + best.entry || round == 1) {
        return best;
      }
      usual = column.count;
    }
  }

  Horizon best_around(Index usual, Index first, Index end, Index row) {
    reads_ += end - first;
    Horizon best{row, first, 0};
    double bar = std::numeric_limits<double>::infinity();
    for (; first < end; first += kLongestScan) {
      const std::span<const Column> columns(&columns_[first], std::min(end - first, kLongestScan));
      scan_(columns, row, entries_.data());
      std::size_t winner = kLongestScan;
      for (std::size_t c = 0; c < columns.size(); ++c) {
        const double value =
            (columns[c].base + entries_[c]) + penalty_ * (columns[c].count - usual);
        winner = value <= bar ? c : winner;
        bar = std::min(bar, value + entries_[c] * kScanTie);
      }
      if (winner < kLongestScan) best = {row, first + static_cast<Index>(winner), entries_[winner]};
    }
    return best;
  }

  void drop_passed_columns() {
    std::copy(&columns_[first_], columns_.data() + end_, columns_.data());
    end_ -= first_;
    first_ = 0;
  }

  Scan scan_;
  Index rows_;
  double penalty_;
  Buffer<Column> columns_;
  Index first_ = 0;   // None before it can win again.
  Index unread_ = 0;  // No horizon has seen those from here on,
  Value least_{};     // and none of them has a value below this.
  Index end_ = 0;
  std::array<Horizon, 40> horizons_{};  // From the farthest to the nearest.
  std::size_t depth_ = 0;
  std::array<double, kLongestScan> entries_{};
  std::int64_t reads_ = 0;
};

/// The scan for entries that share no work: `entry(column, row)` gives one.
template <class Entry>
struct EntryByEntry {
  Entry entry;

  template <class Column>
  void operator()(std::span<const Column> columns, Index row, double *entries) const {
    for (const Column &column : columns) *entries++ = entry(column, row);
  }
};

}  // namespace ksink::monge
