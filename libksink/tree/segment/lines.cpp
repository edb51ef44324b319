#include "tree/segment/lines.hpp"

#include <cmath>

namespace ksink::segment {
namespace {

/// A running sum that knows how far the gap between two of its values can be off.
class TrackedSum {
 public:
  void add(double term) {
    const Wide high = exact_sum(sum_.hi, term);
    const Wide low = exact_sum(high.lo, sum_.lo);
    sum_ = exact_sum(high.hi, low.hi);
    dropped_ += std::abs(low.lo);
    largest_low_ = std::max(largest_low_, std::abs(sum_.lo));
  }

  [[nodiscard]] Wide sum() const { return sum_; }
  /// Each gap also rounds the difference of two low parts, and a query adds up some dozens.
  [[nodiscard]] double error() const { return dropped_ + largest_low_ * 0x1p-46; }

 private:
  Wide sum_{};
  double dropped_ = 0;
  double largest_low_ = 0;
};

}  // namespace

Lines::Lines(const Approach &approach, const Control &control)
    : sites_(approach.sites()), facts_(sites_ + 1) {
  TrackedSum supplies;
  TrackedSum times;
  double steepest = 0;
  for (Site site = 0; site < sites_; ++site) {
    control.poll(site);
    const bool last = site + 1 == sites_;
    facts_[site] = {supplies.sum(), times.sum(), approach.supply(site),
                    last ? 0 : 1 / approach.capacity(site)};
    supplies.add(supply(site));
    if (!last) times.add(approach.time(site));
    steepest = std::max(steepest, slope(site));
  }
  facts_[sites_] = {supplies.sum(), times.sum(), 0, 0};
  const double everyone = supplies.sum().value();
  const double latest = times.sum().value() + everyone * steepest;
  noise_ = 4 * (supplies.error() * latest + times.error() * everyone);
}

Point Lines::meet(const HeadLine &earlier, const HeadLine &later, Point from, Point to) const {
  const double lag = -lead(later, earlier, from);
  if (lag <= 0) return from;
  if (later.slope <= earlier.slope) return to;
  const double amount = from.amount + lag / (later.slope - earlier.slope);
  const Site site = bisect(from.site, to.site, [&](Site candidate) {
    return supply_between(from.site, candidate + 1) >= amount;
  });
  const double rest = std::clamp(amount - supply_between(from.site, site), 0.0, supply(site));
  return std::min(Point{site, rest}, to);
}

}  // namespace ksink::segment
