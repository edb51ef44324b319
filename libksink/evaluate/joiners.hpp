// The departures of several sites as one flow.
#pragma once

#include <cstdint>
#include <vector>

#include "model/control.hpp"
#include "model/departure.hpp"
#include "support/buffer.hpp"

namespace ksink {

/// A time at which a flow changes its rate, or jumps.
struct Mark {
  double time;
  double left;  ///< Those who pass at this time or later.
  double jump;  ///< Those who pass at just this time.
  double rate;  ///< Between the mark before and this one.
};

/// Ends every list of marks. No one is ever as late.
inline constexpr Mark kEndMark{1e150, 0, 0, 0};

class Joiners {
 public:
  Joiners(const Departure &departure, const Control &control)
      : departure_(departure), poll_(control) {}

  void clear();
  /// An amount that sets off by the curve, counted from `start`.
  void add(double start, double amount);

  /// No rate of theirs together is greater.
  [[nodiscard]] double peak() const { return peak_; }
  /// How many set off after a time. O(joiners x log points).
  [[nodiscard]] double after(double time) const;
  /// Their marks, the earliest first, which last until the next call. It leaves no joiners. Linear
  /// in the marks, unless most of them crowd together.
  const std::vector<Mark> &take();

 private:
  struct Joiner {
    double start;
    double amount;
  };

  struct Timed {
    double time;
    std::uint32_t mark;

    bool operator<(const Timed &other) const {
      return time != other.time ? time < other.time : mark < other.mark;
    }
  };

  void spell_out(const Joiner &joiner);
  void sort_marks();

  const Departure &departure_;
  Poller poll_;
  std::vector<Joiner> joiners_;
  double peak_ = 0;
  std::vector<Mark> apart_;  // Each joiner's own marks.
  std::vector<std::uint32_t> buckets_;
  Buffer<Timed> order_;
  std::vector<Mark> together_;
};

}  // namespace ksink
