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
#include "solve/side_costs.hpp"
#include "tree/takeover/share.hpp"

namespace ksink {

/// The cheapest known way to a sink, its own cost included. `previous` is -1 for the first sink.
struct Reached {
  double cost;
  Site count;
  Site previous;
};

/// `stop` is the sink's place in the list of allowed sites.
struct SinkColumn {
  double base;
  Site count;
  Site stop;
  Site sink;
};

struct BoundaryColumn {
  double base;
  Site count;
  Site previous;  ///< The stop before it, or -1.
  Site site;
  Site sink =
      0;  ///< The site of that stop, if the column shares one. It fills what would be padding.
};

/// With `supply` 0, it is the boundary before `site`.
struct SharedSiteColumn : BoundaryColumn {
  double supply = 0;
  Offer offer{};
};

/// `Costs` is a SideCosts. Sites are numbered as for `ahead`, and `behind` is its mirror image.
template <class Costs, bool Split>
class HalfSteps {
 public:
  using DividerColumn = std::conditional_t<Split, SharedSiteColumn, BoundaryColumn>;
  static constexpr bool kSplit = Split;
  static constexpr bool kFused = Costs::kFused;

  HalfSteps(const SideData &ahead, const SideData &behind)
      : ahead_(ahead), behind_(behind), n_(ahead.chain->sites()) {}

  [[nodiscard]] double supply(Site site) const { return ahead_.chain().approach().supply(site); }

  /// For sink < boundary.
  [[nodiscard]] double to_boundary(Site sink, Site boundary) const {
    return ahead_.whole(sink, boundary);
  }

  /// For boundary <= sink.
  [[nodiscard]] double from_boundary(Site boundary, Site sink) const {
    return behind_.whole(n_ - 1 - sink, n_ - boundary);
  }

  /// The first sink that a column can lead to.
  static Site first_sink(const DividerColumn &column) {
    if constexpr (Split) return column.site + (column.supply > 0 ? 1 : 0);
    return column.site;
  }

  [[nodiscard]] double from_divider(const DividerColumn &column, Site sink) const {
    if constexpr (Split) {
      return from_shared_site(column, n_ - 1 - sink);
    } else {
      return from_boundary(column.site, sink);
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
        const double least = near_side(column, column.offer.reading, amount);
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
    const Offer offer = ahead_.offer(from.sink, site, all);
    return {{offer.most < 0 ? kInfinity : from.base, from.count, from.stop, site, from.sink},
            all,
            offer};
  }

  [[nodiscard]] double cost_of(const SharedSiteColumn &column, double amount) const {
    return near_side(column, ahead_.reading(column.offer, column.sink, column.site, amount),
                     amount);
  }

  /// The costs of the two sinks that share a site, when `amount` of it goes to the column's.
  [[nodiscard]] double near_side(const SharedSiteColumn &column, const takeover::Reading &reading,
                                 double amount) const {
    // A mere boundary has no sink of its own, and all that comes before it is in its base.
    if (Costs::kCharge == Charge::lateness && column.supply == 0) return 0;
    return ahead_.cost(reading, column.sink, {column.site, amount});
  }
  [[nodiscard]] double far_side(const SharedSiteColumn &column, Site sink,
                                const takeover::Reading &reading, double amount) const {
    return behind_.cost(reading, sink, {n_ - first_sink(column), column.supply - amount});
  }

  /// `sink` is numbered as for `behind`.
  [[nodiscard]] double from_shared_site(const SharedSiteColumn &column, Site sink) const {
    const double all = column.supply;
    const Offer other = behind_.offer(sink, n_ - column.site - (all > 0 ? 1 : 0), all);
    if (other.most < 0 || all - other.most > column.offer.most) return kInfinity;
    const double amount = share(column, other, column.offer.reading.line, other.reading.line);
    if (amount <= column.offer.straight && all - amount <= other.straight) {
      return near_side(column, column.offer.reading, amount) +
             far_side(column, sink, other.reading, amount);
    }
    return from_bent_site(column, sink, other, amount);
  }

  static double within_reach(const SharedSiteColumn &column, const Offer &other, double amount) {
    return std::min(std::max(amount, column.supply - other.most), column.offer.most);
  }

  static double share(const SharedSiteColumn &column, const Offer &other, Line near, Line far) {
    return within_reach(column, other, balance(near, far, column.supply));
  }

  [[nodiscard]] KSINK_APART double from_bent_site(const SharedSiteColumn &column, Site sink,
                                                  const Offer &other, double amount) const {
    const Site site = n_ - 1 - column.site;
    const double all = column.supply;
    // An arrival time bends inside the site. The lines that hold at one guess give the next.
    constexpr int kGuesses = 3;
    for (int guess = 0;; ++guess) {
      const auto near = ahead_.reading(column.offer, column.sink, column.site, amount);
      const auto far = behind_.reading(other, sink, site, all - amount);
      const double next = share(column, other, near.line, far.line);
      if (next == amount || guess > kGuesses) {
        return near_side(column, near, amount) + far_side(column, sink, far, amount);
      }
      amount = guess < kGuesses
                   ? next
                   : within_reach(column, other,
                                  takeover::even_share({ahead_.chain(), column.sink, column.site},
                                                       {behind_.chain(), sink, site}, all));
    }
  }

  Costs ahead_;
  Costs behind_;
  Site n_;
};

}  // namespace ksink
