// The sums that let a Chain give the integral of squared arrival time. They are built only for that
// objective, in O(n log n).
#pragma once

#include <optional>

#include "tree/takeover/chain.hpp"

namespace ksink::takeover {

class Squares {
 public:
  /// The chain must outlive this. Throws Error (limit) if the squares could overflow.
  Squares(const Chain &chain, const Control &control);

  /// As Chain::noise.
  [[nodiscard]] double noise() const { return noise_; }

  /// As Chain::read, with squared time as the cost.
  template <bool Fused = false>
  [[nodiscard]] Reading read(Site sink, Site owner, Site site, const Reading &own) const {
    if (owner == sink) return {own_part(owner, site), own.line};
    const Wide shift = wide_travel_between(chain_.by_site(), sink, owner);
    const double passed =
        gap(chain_sums_[sink], chain_sums_[owner] - shifted<Fused>(shift, owner, site));
    return {passed + own_part(owner, site) + 2 * shift.value() * own.cost,
            {shift.value() + own.line.start, own.line.slope}};
  }

  /// The integral over the sink's own part up to the start of `site`.
  [[nodiscard]] double own_part(Site sink, Site site) const {
    const SumsBySite &by_site = chain_.by_site();
    const SiteSums &sums = by_site[sink];
    const Head leader = sums.heads_begin == sums.heads_end ? Head{sink + 1, 0} : head(sink, site);
    return leader.cost_before +
           Line{travel_between(by_site, sink, leader.site), sums.slope}.squared(
               supply_between(by_site, leader.site, site));
  }

 private:
  struct SquaredTime {
    /// Sums over clusters of supply m whose heads are x from site 0.
    struct Sum {
      Wide xxm;
      Wide xm;
      Wide xmm;
      Wide mm;
      Wide mmm;

      void operator+=(const Sum &other);
      void operator-=(const Sum &other);
    };
    using Change = Sum;

    static Sum cluster(const SumsBySite &by_site, Site head, Site end);
    static Sum single(const SumsBySite &by_site, Site site) {
      return cluster(by_site, site, site + 1);
    }
    static Change change(const SumsBySite &by_site, Site site, JoinedCluster joined);
  };

  /// The large terms that a shift in time adds to the owner's integral.
  template <bool Fused>
  [[nodiscard]] Wide shifted(Wide shift, Site owner, Site site) const {
    const Wide sum = chain_.by_site()[owner].chain_sum;
    return times<Fused>(
        shift, times<Fused>(shift, chain_.by_site()[site].before) - Wide{2 * sum.hi, 2 * sum.lo});
  }

  [[nodiscard]] Head head(Site sink, Site site) const;
  void sum_flat_heads(const Control &control);

  const Chain &chain_;
  Buffer<Wide> chain_sums_;
  Buffer<double> flat_before_;
  std::optional<SharedSums<SquaredTime>> shared_sums_;
  double noise_ = 0;
};

}  // namespace ksink::takeover
