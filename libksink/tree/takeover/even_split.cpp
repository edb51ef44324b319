#include "tree/takeover/even_split.hpp"

#include "support/search.hpp"

namespace ksink::takeover {

double even_split(const Way &first, const Way &second, double supply) {
  // Newton's method on two convex, piecewise linear functions: the lines that hold at a guess give
  // the next, and a guess that gives itself is exact. Halving keeps it from circling.
  double low = 0;
  double high = supply;
  double share = 0.5 * supply;
  for (int step = 0;; ++step) {
    const double next =
        balance(first.chain.read(first.sink, Point{first.site, share}).line,
                second.chain.read(second.sink, Point{second.site, supply - share}).line, supply);
    if (next == share) return share;
    (next > share ? low : high) = share;
    const double middle = halfway_in_order(low, high);
    if (middle == low) return high;
    const bool untried = (next > low && next < high) || (step < 2 && next >= low && next <= high);
    if (untried && step < 32) {
      share = next;
    } else {
      share = step < 64 ? low + 0.5 * (high - low) : middle;
    }
  }
}

}  // namespace ksink::takeover
