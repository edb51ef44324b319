// A link as two half steps, sink to divider and divider to sink.
//
// Each half is Monge by itself, so a search can alternate between them and never has to look for
// the best divider of a given pair of sinks. A boundary b is the divider before site b. In
// confluent flow the boundaries are the only dividers. In non-confluent flow a divider column is a
// sink and a site that it may share with the next sink. Only the sinks from the best one for the
// site's near boundary to the best one for its far boundary can be best inside it, which leaves at
// most 2n columns, in an order that keeps the matrix Monge.
#pragma once

#include <algorithm>
#include <type_traits>

#include "monge/graph.hpp"
#include "solve/cost_reads.hpp"

namespace ksink {

/// The half steps toward one side. Sites are numbered as for that side's approach.
template <bool Split>
class HalfSteps {
 public:
  using DividerColumn = std::conditional_t<Split, SharedSiteColumn, BoundaryColumn>;
  static constexpr bool kSplit = Split;

  /// The sides must outlive this.
  HalfSteps(const CostReads &reads, const Sides &sides, Side toward)
      : reads_(reads),
        ahead_(&sides[static_cast<unsigned>(toward)]),
        behind_(&sides[1 - static_cast<unsigned>(toward)]),
        n_(ahead_->chain->sites()) {}

  [[nodiscard]] double supply(Site site) const { return ahead_->chain->approach().supply(site); }

  /// For sink < boundary.
  [[nodiscard]] double to_boundary(Site sink, Site boundary) const {
    return reads_.whole(ahead_, sink, boundary);
  }

  void to_boundary(std::span<const SinkColumn> columns, Site boundary, double *costs) const {
    reads_.to_boundary(ahead_, columns, boundary, costs);
  }

  /// The first sink that a column can lead to.
  static Site first_sink(const DividerColumn &column) {
    if constexpr (Split) return column.first_sink();
    return column.site;
  }

  [[nodiscard]] double from_divider(const DividerColumn &column, Site sink) const {
    if constexpr (!Split) return reads_.whole(behind_, n_ - 1 - sink, n_ - column.site);
    double cost = 0;
    from_dividers({&column, 1}, sink, &cost);
    return cost;
  }

  void from_dividers(std::span<const DividerColumn> columns, Site sink, double *costs) const {
    if constexpr (Split) {
      reads_.from_shared_sites(ahead_, behind_, columns, n_ - 1 - sink, costs);
    } else {
      reads_.from_boundaries(behind_, columns, n_ - 1 - sink, costs);
    }
  }

  /// Emits, in order, the columns in which one of the stops from `first` to `last` shares `site`.
  /// `column_of(stop)` gives a SinkColumn; the base of the first is finite.
  template <class ColumnOf, class Emit>
  void share_site(Site site, Site first, Site last, double penalty, const ColumnOf &column_of,
                  const Emit &emit) const {
    const SharedSiteColumn near = shared(column_of(first), site);
    emit(near);
    if (first == last) return;
    const SharedSiteColumn far = shared(column_of(last), site);
    if (last - first > 1) {
      // A sink that loses to both at one amount loses to the near one for all smaller amounts and
      // to the far one for all larger. The amount at which those two tie rules out the most.
      const auto lead = [&](const SharedSiteColumn &a, double a_cost, const SharedSiteColumn &b,
                            double b_cost) {
        return (a.base - b.base) + penalty * (a.count - b.count) + (a_cost - b_cost);
      };
      const double at_start = lead(near, cost_of(near, 0), far, cost_of(far, 0));
      const double at_end = lead(near, cost_of(near, near.supply), far, cost_of(far, far.supply));
      const double share = at_start / (at_start - at_end);
      const double amount = std::min(share > 0 ? share * near.supply : 0, near.offer.most);
      const double near_cost = cost_of(near, amount) * monge::kTie;
      const double far_cost = cost_of(far, amount);
      for (Site stop = first + 1; stop < last; ++stop) {
        const SharedSiteColumn column = shared(column_of(stop), site);
        const double least = reads_.least_with_share(ahead_, &column, amount);
        const bool beaten =
            lead(near, near_cost, column, least) < 0 && lead(far, far_cost, column, least) <= 0;
        if (!beaten && column.base < kInfinity) emit(column);
      }
    }
    if (far.base < kInfinity) emit(far);
  }

 private:
  [[nodiscard]] SharedSiteColumn shared(const SinkColumn &from, Site site) const {
    const double all = supply(site);
    const Offer offer = reads_.offer(ahead_, from.sink, site, all);
    return {{offer.most < 0 ? kInfinity : from.base, from.count, from.stop, site, from.sink},
            all,
            offer};
  }

  [[nodiscard]] double cost_of(const SharedSiteColumn &column, double amount) const {
    return reads_.with_share(ahead_, &column, amount);
  }

  CostReads reads_;
  const SideData *ahead_;
  const SideData *behind_;
  Site n_;
};

}  // namespace ksink
