// A stretch of supply whose arrival time rises in a straight line.
#pragma once

#include <algorithm>

namespace ksink {

struct Line {
  double start = 0;  ///< When the first of the supply arrives.
  double slope = 0;  ///< One over the capacity of its bottleneck.

  [[nodiscard]] double at(double amount) const { return start + amount * slope; }

  /// The integral of the arrival time over the first `amount`.
  [[nodiscard]] double total(double amount) const {
    return amount * (start + 0.5 * amount * slope);
  }

  /// The integral of its square.
  [[nodiscard]] double squared(double amount) const {
    const double rise = amount * slope;
    return amount * (start * (start + rise) + rise * rise * (1.0 / 3));
  }
};

/// How much of `supply` should take the first line, when the rest takes the second, for the last
/// arrivals to be as close as they can. That minimises every objective.
inline double balance(Line first, Line second, double supply) {
  const double lead = second.at(supply) - first.start;
  const double slopes = first.slope + second.slope;
  if (slopes == 0) return lead >= 0 ? supply : 0;
  return std::min(std::max(lead / slopes, 0.0), supply);
}

}  // namespace ksink
