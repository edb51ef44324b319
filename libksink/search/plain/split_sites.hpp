// The cost of a site that is split between two sinks, with all that each of them takes before it.
#pragma once

#include <algorithm>

#include "search/plain/scans.hpp"
#include "tree/takeover/even_split.hpp"

namespace ksink {

/// The cost of the origin's sink when `amount` of the split site goes there.
template <class Costs>
double near_side(const Costs &ahead, const SplitOrigin &origin, const takeover::Reading &reading,
                 double amount) {
  // A mere boundary has no sink of its own, and all that comes before it is in its base.
  if (Costs::kCharge == Charge::lateness && origin.supply == 0) return 0;
  return ahead.cost(reading, origin.sink, {origin.site, amount});
}

/// Splits the site of an origin between the origin's sink, the near one, and a far sink.
template <class Costs>
class SiteSplitter {
 public:
  /// `sink` is the far one, numbered as for `behind`.
  SiteSplitter(const SideData &ahead, const SideData &behind, Site sink)
      : ahead_(ahead), behind_(behind), n_(ahead.chain->sites()), sink_(sink) {}

  /// The cost of both sinks under the best split.
  [[nodiscard]] double read(const SplitOrigin &origin) const {
    const SiteReading far = behind_.read_site(sink_, site_of(origin), origin.supply);
    return far.most < 0 ? kInfinity : best_split(origin, far);
  }

  /// The same for each origin.
  void scan(std::span<const SplitOrigin> origins, double *entries) const {
    const Site reach = behind_.reach(sink_);
    LineWalk walk(behind_, sink_);
    const SplitOrigin *origin = origins.data() + origins.size();
    entries += origins.size();
    while (origin != origins.data() && site_of(origin[-1]) <= reach) {
      const Site site = site_of(origin[-1]);
      walk.move_to(site);
      const Site end = std::min(walk.end(), reach);
      // Most sites go wholly one way, along one line.
      for (; origin != origins.data() && site_of(origin[-1]) < end; --origin) {
        const SplitOrigin &next = origin[-1];
        const takeover::Reading far = walk.read(site_of(next));
        const SiteReading &near = next.at_site;
        if (near.reading.line.start >= far.line.at(next.supply) || next.supply == 0) {
          *--entries = both_sides(next, near.reading, far, 0);
        } else if (near.reading.line.at(next.supply) <= far.line.start &&
                   std::min(near.straight, near.most) >= next.supply) {
          *--entries = both_sides(next, near.reading, far, next.supply);
        } else {
          *--entries = best_split(next, {far, kInfinity, next.supply});
        }
      }
      for (; end == site && origin != origins.data() && site_of(origin[-1]) == site; --origin) {
        *--entries = best_split(
            origin[-1], {walk.read(site), behind_.chain().takeovers().holds_for(walk.owner(), site),
                         behind_.most_of(sink_, site, origin[-1].supply)});
      }
    }
    for (; origin != origins.data(); --origin) *--entries = kInfinity;
  }

 private:
  /// As for `behind`. For a mere boundary, it is the first site beyond.
  [[nodiscard]] Site site_of(const SplitOrigin &origin) const { return n_ - origin.first_sink(); }

  /// `amount` goes to the near sink.
  [[nodiscard]] double both_sides(const SplitOrigin &origin, const takeover::Reading &near,
                                  const takeover::Reading &far, double amount) const {
    return near_side(ahead_, origin, near, amount) +
           behind_.cost(far, sink_, {site_of(origin), origin.supply - amount});
  }

  [[nodiscard]] double best_split(const SplitOrigin &origin, const SiteReading &far) const {
    const SiteReading &near = origin.at_site;
    if (origin.supply - far.most > near.most) return kInfinity;
    const double amount =
        within_reach(origin, far, balance(near.reading.line, far.reading.line, origin.supply));
    if (amount <= near.straight && origin.supply - amount <= far.straight) {
      return both_sides(origin, near.reading, far.reading, amount);
    }
    return best_split_across_lines(origin, far, amount);
  }

  static double within_reach(const SplitOrigin &origin, const SiteReading &far, double amount) {
    return std::min(std::max(amount, origin.supply - far.most), origin.at_site.most);
  }

  /// Where a takeover lies inside the site. The lines that hold at one guess give the next.
  [[nodiscard]] KSINK_NOINLINE double best_split_across_lines(const SplitOrigin &origin,
                                                              SiteReading other,
                                                              double amount) const {
    constexpr int kGuesses = 3;
    const Site site = site_of(origin);
    const double all = origin.supply;
    for (int guess = 0;; ++guess) {
      const auto near = ahead_.reading(origin.at_site, origin.sink, origin.site, amount);
      const auto far = behind_.reading(other, sink_, site, all - amount);
      const double next = within_reach(origin, other, balance(near.line, far.line, all));
      if (next == amount || guess > kGuesses) return both_sides(origin, near, far, amount);
      amount = guess < kGuesses
                   ? next
                   : within_reach(origin, other,
                                  takeover::even_split({ahead_.chain(), origin.sink, origin.site},
                                                       {behind_.chain(), sink_, site}, all));
    }
  }

  Costs ahead_;
  Costs behind_;
  Site n_;
  Site sink_;
};

}  // namespace ksink
