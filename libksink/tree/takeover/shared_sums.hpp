// Sums a quantity over the clusters of any own part, in O(log n), with O(n log n) space however
// much the parts overlap.
//
// The sum is that of the sites taken singly, plus one change for each death among them. Most heads
// die within a few sites of the sink. Those changes lie wholly inside any longer range or wholly
// outside it, so two running sums serve. Only the others need the persistent tree.
#pragma once

#include "model/line.hpp"
#include "tree/takeover/death_sums.hpp"

namespace ksink::takeover {

/// A head that is at most this far from the sink at which it dies is short-lived.
inline constexpr Site kNear = MaxTree::kFan;

/// `Quantity` has the types `Change` and `Sum`, where Sum takes += of both and -= of itself, and
/// the functions `single(by_site, site)`, a Sum, and `change(by_site, site, joined)`.
template <class Quantity>
class SharedSums {
 public:
  using Sum = typename Quantity::Sum;
  using Change = typename Quantity::Change;

  SharedSums(const SumsBySite &by_site, const Deaths &deaths, const Control &control)
      : far_(by_site.size()), near_(by_site.size()) {
    const auto n = static_cast<Site>(by_site.size() - 1);
    const auto long_lived = [&](Site site) {
      return deaths.sink(site) >= 0 && site - deaths.sink(site) > kNear;
    };
    const auto change = [&](Site site) {
      return Quantity::change(by_site, site, deaths.joined(site));
    };
    // The changes of the last few sinks, which later sites may still add to.
    constexpr Site kOpen = 2 * kNear;
    std::array<Sum, kOpen> by_sink{};
    Sum far{};
    Sum near{};
    for (Site site = 0; site < n + kNear; ++site) {
      control.poll(site);
      if (site < n) {
        far_[site] = far;
        const Sum single = Quantity::single(by_site, site);
        far += single;
        by_sink[static_cast<unsigned>(site + kOpen - 1) % kOpen] += single;
        if (deaths.sink(site) >= 0 && !long_lived(site)) {
          const Change merged = change(site);
          far += merged;
          by_sink[static_cast<unsigned>(deaths.sink(site)) % kOpen] += merged;
        }
      }
      if (const Site sink = site - kNear; sink >= 0) {
        near += std::exchange(by_sink[static_cast<unsigned>(sink + kOpen - 1) % kOpen], Sum{});
        near_[sink] = near;
      }
    }
    far_[n] = far;
    long_lived_ = {deaths, n, long_lived, change, control};
  }

  /// Over the clusters from the sink to a head that is more than kNear from it, in two parts.
  [[nodiscard]] std::pair<Sum, Change> before(const Deaths &deaths, Site sink, Site head) const {
    Sum sum = far_[head];
    sum -= near_[sink];
    return {sum, long_lived_.sum(deaths, sink, head)};
  }

  /// What the running sums come to.
  [[nodiscard]] const Sum &whole() const { return far_[far_.size() - 1]; }

 private:
  Buffer<Sum> far_;   // The singles before a site, and the short-lived changes among them.
  Buffer<Sum> near_;  // The singles up to a sink, and the short-lived changes at earlier sinks.
  DeathSums<Change, Sum> long_lived_;
};

/// Sums `cost(line, supply)` over the clusters from the sink to a head that is at most kNear from
/// it.
template <class Cost>
double sum_near_clusters(const SumsBySite &by_site, const Deaths &deaths, Site sink, Site head,
                         const Cost &cost) {
  double sum = 0;
  unsigned later = deaths.heads_from(sink, sink + 1) & ~1U;
  for (Site leader = sink + 1; leader < head; later &= later - 1) {
    const Site next = sink + 1 + std::countr_zero(later);
    sum += cost(Line{travel_between(by_site, sink, leader), by_site[sink].slope},
                supply_between(by_site, leader, next));
    leader = next;
  }
  return sum;
}

}  // namespace ksink::takeover
