// The arrival time at one sink as a function of the supply taken in, one site at a time.
//
// Each site adds a line that starts at its travel time and is at least as steep as all before it.
// The arrival time is their upper envelope. A line that starts below the envelope waits in a queue
// until it overtakes, so a site takes amortised O(1). All sums start at the sink, and no tree is
// used.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "model/line.hpp"
#include "model/network.hpp"
#include "support/wide.hpp"

namespace ksink {

/// Part of one site's supply.
struct Piece {
  Line line;
  double amount = 0;
};

/// Site numbers are those of the approach.
class Arrivals {
 public:
  /// A site that is more than `max_travel` from the sink counts as behind a closed edge.
  explicit Arrivals(Approach approach, double max_travel = kInfinity)
      : approach_(approach), max_travel_(max_travel) {}

  /// Starts again, with nothing taken in.
  void start(Site sink) {
    site_ = sink;
    travel_ = now_ = {};
    slope_ = 0;
    bottleneck_ = kInfinity;
    bottleneck_slope_ = 0;
    forget_waiting();
    pieces_.clear();
  }

  /// Takes in the next site, which must exist.
  void advance() {
    accumulate(travel_, approach_.time(site_));
    if (approach_.capacity(site_) < bottleneck_) {
      bottleneck_ = approach_.capacity(site_);
      bottleneck_slope_ = bottleneck_ > 0 ? 1 / bottleneck_ : kInfinity;
    }
    if (travel_.value() > max_travel_) bottleneck_ = 0;
    const double supply = approach_.supply(++site_);
    pieces_.clear();
    if (supply == 0) return;
    if (bottleneck_ == 0) {
      pieces_.push_back({{kInfinity, 0}, supply});
      return;
    }
    add_line({travel_.value(), bottleneck_slope_});
    take(supply_left_after_takeovers(supply));
  }

  /// The site last taken in.
  [[nodiscard]] Site site() const { return site_; }

  /// Its supply in order of arrival: no piece for an empty site, and an infinite start for one
  /// behind a closed edge.
  [[nodiscard]] std::span<const Piece> pieces() const { return pieces_; }

  /// When the last of its supply arrives, or would if it had a speck.
  [[nodiscard]] double end_time() const {
    return bottleneck_ == 0 ? kInfinity : std::max(now_.value(), travel_.value());
  }

 private:
  /// A line that tops the envelope once `mass_` reaches `from`.
  struct Waiting {
    Wide from;
    Line line;
  };

  void forget_waiting() {
    waiting_.clear();
    next_waiting_ = 0;
    mass_ = {};
  }

  void add_line(Line line) {
    for (; waiting_.size() > next_waiting_; waiting_.pop_back()) {
      const Waiting last = waiting_.back();
      const double lead = last.line.start - line.at(gap(last.from, mass_));
      if (lead > 0) return wait_behind(last, lead, line.slope);
    }
    forget_waiting();
    const double lead = now_.value() - line.start;
    if (lead > 0) return wait_behind({mass_, {now_.value(), slope_}}, lead, line.slope);
    now_ = {line.start, 0};
    slope_ = line.slope;
  }

  void wait_behind(const Waiting &leader, double lead, double slope) {
    if (slope <= leader.line.slope) return;
    const double amount = lead / (slope - leader.line.slope);
    if (amount > kLargestValue * kMaxSites) return;  // More than any network holds.
    waiting_.push_back({leader.from + amount, {leader.line.at(amount), slope}});
  }

  double supply_left_after_takeovers(double supply) {
    for (; next_waiting_ < waiting_.size(); ++next_waiting_) {
      const Waiting &next = waiting_[next_waiting_];
      const double amount = std::max(gap(next.from, mass_), 0.0);
      if (amount >= supply) {
        mass_ = mass_ + supply;
        break;
      }
      if (amount > 0) take(amount);
      mass_ = mass_ + amount;
      supply -= amount;
      slope_ = next.line.slope;
    }
    return supply;
  }

  void take(double amount) {
    pieces_.push_back({{now_.value(), slope_}, amount});
    accumulate(now_, amount * slope_);
  }

  Approach approach_;
  double max_travel_;
  Site site_ = 0;
  Wide travel_{};
  double bottleneck_ = kInfinity;
  double bottleneck_slope_ = 0;
  Wide now_{};        // The envelope at the supply taken in so far,
  double slope_ = 0;  // and its slope there.
  Wide mass_{};       // Counts only while a line waits.
  std::vector<Waiting> waiting_;
  std::size_t next_waiting_ = 0;
  std::vector<Piece> pieces_;
};

}  // namespace ksink
