// Row minima of a Monge matrix whose origins, which are its columns, become known only as rows are
// answered.
//
// The best origin never moves back from one row to the next. So the best one in a row ahead, a
// horizon, bounds those of all rows before it. The search opens a horizon, and halves the distance
// to it with further ones until it has the row that was asked for. Horizons of one depth share no
// origins but their ends, so an origin is read O(log rows) times. That is more often than a queue
// of crossings would read it (Hirschberg and Larmore, 1987). But these reads are scans along one
// row, which cost a fraction as much each.
//
// An origin that is added later is not read at all while its base alone is above the best value.
// Once it is not, the new origins are scanned at the farthest horizon, and at each nearer one for
// as long as they win.
//
// An origin's value in a row is base + penalty * count + entry(origin, row). An infinite entry
// loses to every later origin, and ties go to the later origin.
#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <cstdint>
#include <limits>
#include <span>

#include "monge/graph.hpp"
#include "support/buffer.hpp"

namespace ksink::monge {

/// `Origin` has the members `base` and `count`. `scan(origins, row, entries)` fills in the entry of
/// each origin in a span.
template <class Origin, class Scan>
class OnlineMinima {
 public:
  struct Best {
    const Origin *origin;  ///< Null if there is none; valid until the next call.
    double cost;           ///< Base plus entry.
  };

  OnlineMinima(Scan scan, Index rows, double penalty)
      : scan_(scan), rows_(rows), penalty_(penalty) {}

  /// The origin serves the next row asked for, and all later rows.
  void add(const Origin &origin) { add(origin, origin.base, origin.count); }

  /// The same, for an origin whose value is known to be at least cost + penalty * count.
  void add(const Origin &origin, double cost, Index count) {
    // Large steps leave few outgrown blocks behind, and room that is never written costs nothing.
    if (end_ == origins_.size())
      origins_.grow(256 + end_ + std::min<std::ptrdiff_t>(7 * std::ptrdiff_t{end_}, rows_ / 2));
    if (unread_ == end_ || (cost - least_.cost) + penalty_ * (count - least_.count) < 0) {
      least_ = {cost, count};
    }
    origins_[end_++] = origin;
  }

  /// Rows are asked for in rising order, and any may be skipped.
  Best at(Index row) {
    assert(row >= 0 && row < rows_);
    if (end_ == 0) return {nullptr, std::numeric_limits<double>::infinity()};
    while (depth_ > 0 && nearest().row < row) first_ = horizons_[--depth_].origin;
    if (depth_ == 0) {
      if (first_ > kLongestScan + (end_ - first_) / 2) drop_passed_origins();
      const Index span = end_ - first_ <= kFewOrigins ? 0 : (end_ - first_) / 2;
      open(row + std::min(span, rows_ - 1 - row), end_);
      unread_ = end_;
    }
    while (nearest().row > row) {
      const Index end = nearest().origin + 1;
      open(end - first_ <= 2 ? row : (row + nearest().row) / 2, end);
    }
    if (unread_ < end_ && !beats(nearest(), least_.cost, least_.count, 0)) read_new_origins();
    const Origin &origin = origins_[nearest().origin];
    return {&origin, origin.base + nearest().entry};
  }

  [[nodiscard]] std::int64_t reads() const { return reads_; }

 private:
  /// So few are scanned in each row with no horizon.
  static constexpr Index kFewOrigins = 6;
  static constexpr Index kLongestScan = 64;
  /// As kTie, as a share of an entry. A scan may round twice as often as a single read.
  static constexpr double kScanTie = 2 * (kTie - 1);

  /// A row, its best origin before `unread_`, and that origin's entry.
  struct Horizon {
    Index row;
    Index origin;
    double entry;
  };

  struct Value {
    double cost;
    Index count;
  };

  Horizon &nearest() { return horizons_[depth_ - 1]; }

  void open(Index row, Index end) {
    assert(depth_ < horizons_.size() && first_ < end && end <= end_);
    horizons_[depth_++] = best_of(first_, end, row);
  }

  /// Whether it is better than a later origin with these figures by more than rounding.
  [[nodiscard]] bool beats(const Horizon &best, double base, Index count, double entry) const {
    const Origin &origin = origins_[best.origin];
    return ((origin.base - base) + penalty_ * (origin.count - count)) +
               (best.entry * (1 + 2 * kScanTie) - entry) <
           0;
  }

  void read_new_origins() {
    Index end = end_;
    for (Horizon &horizon : std::span(horizons_.data(), depth_)) {
      const Horizon rival = best_of(unread_, end, horizon.row);
      const Origin &origin = origins_[rival.origin];
      if (beats(horizon, origin.base, origin.count, rival.entry)) break;
      horizon = rival;
      end = rival.origin + 1;
    }
    unread_ = end_;
  }

  /// A huge penalty would drown the costs of all origins but those with the `usual` count.
  Horizon best_of(Index first, Index end, Index row) {
    if (end - first == 1) {
      ++reads_;
      scan_(std::span<const Origin>(&origins_[first], 1), row, entries_.data());
      return {row, first, entries_[0]};
    }
    for (Index usual = origins_[first].count, round = 0;; ++round) {
      const Horizon best = best_around(usual, first, end, row);
      const Origin &origin = origins_[best.origin];
      if (std::abs(penalty_ * (origin.count - usual)) <= origin.base + best.entry || round == 1) {
        return best;
      }
      usual = origin.count;
    }
  }

  Horizon best_around(Index usual, Index first, Index end, Index row) {
    reads_ += end - first;
    Horizon best{row, first, 0};
    double bar = std::numeric_limits<double>::infinity();
    for (; first < end; first += kLongestScan) {
      const std::span<const Origin> origins(&origins_[first], std::min(end - first, kLongestScan));
      scan_(origins, row, entries_.data());
      std::size_t winner = kLongestScan;
      for (std::size_t c = 0; c < origins.size(); ++c) {
        const double value =
            (origins[c].base + entries_[c]) + penalty_ * (origins[c].count - usual);
        winner = value <= bar ? c : winner;
        bar = std::min(bar, value + entries_[c] * kScanTie);
      }
      if (winner < kLongestScan) best = {row, first + static_cast<Index>(winner), entries_[winner]};
    }
    return best;
  }

  void drop_passed_origins() {
    std::copy(&origins_[first_], origins_.data() + end_, origins_.data());
    end_ -= first_;
    first_ = 0;
  }

  Scan scan_;
  Index rows_;
  double penalty_;
  Buffer<Origin> origins_;
  Index first_ = 0;   // None before it can win again.
  Index unread_ = 0;  // No horizon has seen those from here on,
  Value least_{};     // and none of them has a value below this.
  Index end_ = 0;
  std::array<Horizon, 40> horizons_{};  // From the farthest to the nearest.
  std::size_t depth_ = 0;
  std::array<double, kLongestScan> entries_{};
  std::int64_t reads_ = 0;
};

/// The scan for entries that share no work: `entry(origin, row)` gives one.
template <class Entry>
struct EntryByEntry {
  Entry entry;

  template <class Origin>
  void operator()(std::span<const Origin> origins, Index row, double *entries) const {
    for (const Origin &origin : origins) *entries++ = entry(origin, row);
  }
};

}  // namespace ksink::monge
