// The cost of a site that two sinks share, with all that each of them takes before it.
#pragma once

#include <algorithm>

#include "solve/scans.hpp"
#include "tree/takeover/share.hpp"

namespace ksink {

/// The cost of the column's sink when `amount` of the shared site goes there.
template <class Costs>
double near_side(const Costs &ahead, const SharedSiteColumn &column,
                 const takeover::Reading &reading, double amount) {
  // A mere boundary has no sink of its own, and all that comes before it is in its base.
  if (Costs::kCharge == Charge::lateness && column.supply == 0) return 0;
  return ahead.cost(reading, column.sink, {column.site, amount});
}

/// Shares the site of a column between the column's sink, the near one, and a far sink.
template <class Costs>
class SiteSharer {
 public:
  /// `sink` is the far one, numbered as for `behind`.
  SiteSharer(const SideData &ahead, const SideData &behind, Site sink)
      : ahead_(ahead), behind_(behind), n_(ahead.chain->sites()), sink_(sink) {}

  /// The cost of both sinks under the best share, for each column.
  void scan(std::span<const SharedSiteColumn> columns, double *entries) const {
    const Site reach = behind_.reach(sink_);
    LineWalk walk(behind_, sink_);
    const SharedSiteColumn *column = columns.data() + columns.size();
    entries += columns.size();
    while (column != columns.data() && site_of(column[-1]) <= reach) {
      const Site site = site_of(column[-1]);
      walk.move_to(site);
      const Site end = std::min(walk.end(), reach);
      // Most sites go wholly one way, along one line.
      for (; column != columns.data() && site_of(column[-1]) < end; --column) {
        const SharedSiteColumn &shared = column[-1];
        const takeover::Reading far = walk.read(site_of(shared));
        const Offer &near = shared.offer;
        if (near.reading.line.start >= far.line.at(shared.supply) || shared.supply == 0) {
          *--entries = both_sides(shared, near.reading, far, 0);
        } else if (near.reading.line.at(shared.supply) <= far.line.start &&
                   std::min(near.straight, near.most) >= shared.supply) {
          *--entries = both_sides(shared, near.reading, far, shared.supply);
        } else {
          *--entries = best_share(shared, {far, kInfinity, shared.supply});
        }
      }
      for (; end == site && column != columns.data() && site_of(column[-1]) == site; --column) {
        *--entries = best_share(
            column[-1], {walk.read(site), behind_.chain().takeovers().holds_for(walk.owner(), site),
                         behind_.most_of(sink_, site, column[-1].supply)});
      }
    }
    for (; column != columns.data(); --column) *--entries = kInfinity;
  }

 private:
  /// As for `behind`. For a mere boundary, it is the first site beyond.
  [[nodiscard]] Site site_of(const SharedSiteColumn &column) const {
    return n_ - column.first_sink();
  }

  /// `amount` goes to the near sink.
  [[nodiscard]] double both_sides(const SharedSiteColumn &column, const takeover::Reading &near,
                                  const takeover::Reading &far, double amount) const {
    return near_side(ahead_, column, near, amount) +
           behind_.cost(far, sink_, {site_of(column), column.supply - amount});
  }

  [[nodiscard]] double best_share(const SharedSiteColumn &column, const Offer &far) const {
    const Offer &near = column.offer;
    if (column.supply - far.most > near.most) return kInfinity;
    const double amount =
        within_reach(column, far, balance(near.reading.line, far.reading.line, column.supply));
    if (amount <= near.straight && column.supply - amount <= far.straight) {
      return both_sides(column, near.reading, far.reading, amount);
    }
    return best_share_across_lines(column, far, amount);
  }

  static double within_reach(const SharedSiteColumn &column, const Offer &far, double amount) {
    return std::min(std::max(amount, column.supply - far.most), column.offer.most);
  }

  /// Where a takeover lies inside the site. The lines that hold at one guess give the next.
  [[nodiscard]] KSINK_APART double best_share_across_lines(const SharedSiteColumn &column,
                                                           Offer other, double amount) const {
    constexpr int kGuesses = 3;
    const Site site = site_of(column);
    const double all = column.supply;
    for (int guess = 0;; ++guess) {
      const auto near = ahead_.reading(column.offer, column.sink, column.site, amount);
      const auto far = behind_.reading(other, sink_, site, all - amount);
      const double next = within_reach(column, other, balance(near.line, far.line, all));
      if (next == amount || guess > kGuesses) return both_sides(column, near, far, amount);
      amount = guess < kGuesses
                   ? next
                   : within_reach(column, other,
                                  takeover::even_share({ahead_.chain(), column.sink, column.site},
                                                       {behind_.chain(), sink_, site}, all));
    }
  }

  Costs ahead_;
  Costs behind_;
  Site n_;
  Site sink_;
};

}  // namespace ksink
