// A link as two half steps, sink to divider and divider to sink.
//
// Let A(i, z) be the cost of the supply between sink i and the point z, if it all comes to i. Take
// sinks i < j and points y < z beyond both. Whoever comes to i has passed j, so those between y and
// z cost no less at i:
//
//     A(i, z) - A(i, y) >= A(j, z) - A(j, y).
//
// That is the Monge inequality, and it holds for any cost that rises with arrival time. The step
// from a divider on to a sink is the same, mirrored. So the best origin of each half never moves
// back, and a search can alternate between the two without ever looking for the best divider of a
// given pair of sinks.
//
// Boundary b is the divider before site b, and in confluent flow there are no others. In
// non-confluent flow a divider may lie anywhere in a site. An origin is then a site and the sink
// before it, and its entry is the cost of that sink and the next under the best split. The best
// sink for a point in the site lies between the best ones for its two boundaries. Those ranges
// overlap only at their ends, which leaves at most 2n origins. Taken by site and then by sink, they
// are in the order of the dividers for which they are best, so the best of them never moves back
// either.
#pragma once

#include <algorithm>
#include <type_traits>

#include "monge/graph.hpp"
#include "search/plain/cost_reads.hpp"

namespace ksink {

/// The half steps toward one side. Sites are numbered as for that side's approach.
template <bool NonConfluent>
class HalfSteps {
 public:
  using DividerOrigin = std::conditional_t<NonConfluent, SplitOrigin, BoundaryOrigin>;
  static constexpr bool kNonConfluent = NonConfluent;

  /// The costs must outlive this.
  HalfSteps(const HalfStepCosts &costs, Side toward)
      : reads_(costs.reads),
        ahead_(&costs.side(toward)),
        behind_(&costs.side(toward == Side::left ? Side::right : Side::left)),
        n_(costs.sites()) {}

  [[nodiscard]] double supply(Site site) const { return ahead_->chain->approach().supply(site); }

  /// For sink < boundary.
  [[nodiscard]] double to_boundary(Site sink, Site boundary) const {
    return reads_.whole(ahead_, sink, boundary);
  }

  void to_boundary(std::span<const SinkOrigin> origins, Site boundary, double *costs) const {
    reads_.to_boundary(ahead_, origins, boundary, costs);
  }

  /// The first sink that an origin can lead to.
  static Site first_sink(const DividerOrigin &origin) {
    if constexpr (NonConfluent) return origin.first_sink();
    return origin.site;
  }

  [[nodiscard]] double from_divider(const DividerOrigin &origin, Site sink) const {
    if constexpr (NonConfluent) {
      return reads_.from_split_site(ahead_, behind_, &origin, n_ - 1 - sink);
    } else {
      return reads_.whole(behind_, n_ - 1 - sink, n_ - origin.site);
    }
  }

  void from_dividers(std::span<const DividerOrigin> origins, Site sink, double *costs) const {
    if constexpr (NonConfluent) {
      reads_.from_split_sites(ahead_, behind_, origins, n_ - 1 - sink, costs);
    } else {
      reads_.from_boundaries(behind_, origins, n_ - 1 - sink, costs);
    }
  }

  /// Emits, in order, the origins in which one of the stops from `first` to `last` splits `site`.
  /// `origin_of(stop)` gives a SinkOrigin; the base of the first is finite.
  template <class OriginOf, class Emit>
  void split_site(Site site, Site first, Site last, double penalty, const OriginOf &origin_of,
                  const Emit &emit) const {
    const SplitOrigin near = splitting(origin_of(first), site);
    emit(near);
    if (first == last) return;
    const SplitOrigin far = splitting(origin_of(last), site);
    if (last - first > 1) {
      // A sink that loses to both at one amount loses to the near one for all smaller amounts and
      // to the far one for all larger. The amount at which those two tie rules out the most.
      const auto lead = [&](const SplitOrigin &a, double a_cost, const SplitOrigin &b,
                            double b_cost) {
        return (a.base - b.base) + penalty * (a.count - b.count) + (a_cost - b_cost);
      };
      const double at_start = lead(near, cost_of(near, 0), far, cost_of(far, 0));
      const double at_end = lead(near, cost_of(near, near.supply), far, cost_of(far, far.supply));
      const double share = at_start / (at_start - at_end);
      const double amount = std::min(share > 0 ? share * near.supply : 0, near.at_site.most);
      const double near_cost = cost_of(near, amount) * monge::kTie;
      const double far_cost = cost_of(far, amount);
      for (Site stop = first + 1; stop < last; ++stop) {
        const SplitOrigin origin = splitting(origin_of(stop), site);
        const double least = reads_.least_with_part(ahead_, &origin, amount);
        const bool beaten =
            lead(near, near_cost, origin, least) < 0 && lead(far, far_cost, origin, least) <= 0;
        if (!beaten && origin.base < kInfinity) emit(origin);
      }
    }
    if (far.base < kInfinity) emit(far);
  }

 private:
  [[nodiscard]] SplitOrigin splitting(const SinkOrigin &from, Site site) const {
    const double all = supply(site);
    const SiteReading reading = reads_.read_site(ahead_, from.sink, site, all);
    return {{reading.most < 0 ? kInfinity : from.base, from.count, from.stop, site, from.sink},
            all,
            reading};
  }

  [[nodiscard]] double cost_of(const SplitOrigin &origin, double amount) const {
    return reads_.with_part(ahead_, &origin, amount);
  }

  CostReads reads_;
  const SideData *ahead_;
  const SideData *behind_;
  Site n_;
};

}  // namespace ksink
