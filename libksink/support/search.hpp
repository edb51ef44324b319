// Searches over integers and doubles for the point where a monotone condition turns true.
#pragma once

#include <bit>
#include <cstdint>
#include <limits>

namespace ksink {

/// The first index in [first, end) at which `holds` is true, or `end`. O(log(end - first)).
template <class Index, class Condition>
Index bisect(Index first, Index end, const Condition &holds) {
  while (first < end) {
    const Index middle = first + (end - first) / 2;
    if (holds(middle)) {
      end = middle;
    } else {
      first = middle + 1;
    }
  }
  return first;
}

/// The same, in time logarithmic in the distance from `first` to the answer.
template <class Index, class Condition>
Index gallop(Index first, Index end, const Condition &holds) {
  for (Index step = 1; step <= end - first; step *= 2) {
    const Index probe = first + step - 1;
    if (holds(probe)) return bisect(first, probe, holds);
    first = probe + 1;
  }
  return bisect(first, end, holds);
}

/// The double halfway from `low` to `high` in the order of all doubles, so that 64 halvings close
/// any range. It is `low` once nothing lies between them.
inline double halfway_in_order(double low, double high) {
  constexpr std::uint64_t kSign = std::uint64_t{1} << 63U;
  const auto rank = [](double value) {
    const auto bits = std::bit_cast<std::uint64_t>(value + 0.0);
    return bits >= kSign ? ~bits + 1 : bits + kSign;
  };
  const std::uint64_t middle = rank(low) + (rank(high) - rank(low)) / 2;
  return std::bit_cast<double>(middle >= kSign ? middle - kSign : ~middle + 1);
}

/// The least double from 0 up that is enough, where all greater ones are too.
template <class IsEnough>
double least_enough(const IsEnough &is_enough) {
  if (is_enough(0.0)) return 0;
  double low = 0;
  double high = std::numeric_limits<double>::max();
  for (double middle = halfway_in_order(low, high); middle != low;
       middle = halfway_in_order(low, high)) {
    (is_enough(middle) ? high : low) = middle;
  }
  return high;
}

}  // namespace ksink
