#include "solve/cost_reads.hpp"

#include <algorithm>

#include "support/simd.hpp"
#include "tree/takeover/share.hpp"

namespace ksink {
namespace {

/// The cost of the column's sink when `amount` of the shared site goes there.
template <class Costs>
double near_side(const Costs &ahead, const SharedSiteColumn &column,
                 const takeover::Reading &reading, double amount) {
  // A mere boundary has no sink of its own, and all that comes before it is in its base.
  if (Costs::kCharge == Charge::lateness && column.supply == 0) return 0;
  return ahead.cost(reading, column.sink, {column.site, amount});
}

/// Shares one site between the sinks on its two sides.
template <class Costs>
class SiteSharer {
 public:
  SiteSharer(const SideData &ahead, const SideData &behind)
      : ahead_(ahead), behind_(behind), n_(ahead.chain->sites()) {}

  /// `sink` is numbered as for `behind`.
  [[nodiscard]] double from_shared_site(const SharedSiteColumn &column, Site sink) const {
    const double all = column.supply;
    const Offer other = behind_.offer(sink, n_ - column.site - (all > 0 ? 1 : 0), all);
    if (other.most < 0 || all - other.most > column.offer.most) return kInfinity;
    const double amount = share(column, other, column.offer.reading.line, other.reading.line);
    if (amount <= column.offer.straight && all - amount <= other.straight) {
      return near_side(ahead_, column, column.offer.reading, amount) +
             far_side(column, sink, other.reading, amount);
    }
    return from_bent_site(column, sink, other, amount);
  }

 private:
  [[nodiscard]] double far_side(const SharedSiteColumn &column, Site sink,
                                const takeover::Reading &reading, double amount) const {
    return behind_.cost(reading, sink, {n_ - column.first_sink(), column.supply - amount});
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
        return near_side(ahead_, column, near, amount) + far_side(column, sink, far, amount);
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

template <class Costs>
struct Reads {
  static double whole(const SideData *ahead, Site sink, Site end) {
    return Costs(*ahead).whole(sink, end);
  }

  static Offer offer(const SideData *ahead, Site sink, Site site, double supply) {
    return Costs(*ahead).offer(sink, site, supply);
  }

  static double with_share(const SideData *ahead, const SharedSiteColumn *column, double amount) {
    const Costs costs(*ahead);
    return near_side(costs, *column,
                     costs.reading(column->offer, column->sink, column->site, amount), amount);
  }

  static double least_with_share(const SideData *ahead, const SharedSiteColumn *column,
                                 double amount) {
    return near_side(Costs(*ahead), *column, column->offer.reading, amount);
  }

  static double from_shared_site(const SideData *ahead, const SideData *behind,
                                 const SharedSiteColumn *column, Site sink) {
    return SiteSharer<Costs>(*ahead, *behind).from_shared_site(*column, sink);
  }
};

template <Charge Kind, bool Fused>
CostReads compiled_reads() {
  using Of = Reads<SideCosts<Kind, Fused>>;
  using Copy = Compiled<Fused>;
  return {Copy::template call<Of::whole>, Copy::template call<Of::offer>,
          Copy::template call<Of::with_share>, Copy::template call<Of::least_with_share>,
          Copy::template call<Of::from_shared_site>};
}

template <Charge Kind>
CostReads reads_for_processor(bool fused) {
  return fused ? compiled_reads<Kind, kSometimesFused>() : compiled_reads<Kind, kAlwaysFused>();
}

}  // namespace

double room_for_rounding(const Sides &sides, double size) {
  double noise = 0;  // In one cost, however small that is.
  for (const SideData &side : sides) {
    const takeover::Chain &chain = *side.chain;
    const double of_time =
        0x1p-100 * (side.squares != nullptr ? side.squares->magnitude() : chain.magnitude());
    noise += side.late_sites == nullptr
                 ? of_time
                 : side.time_weight * of_time +
                       0x1p-52 * takeover::supply_between(chain.nodes(), 0, chain.sites());
  }
  return 1e-8 * size + 4 * noise * sides[0].chain->sites();
}

CostReads cost_reads_for(const Sides &sides, bool fused) {
  if (sides[0].squares != nullptr) return reads_for_processor<Charge::squared_time>(fused);
  if (sides[0].late_sites != nullptr) return reads_for_processor<Charge::lateness>(fused);
  return reads_for_processor<Charge::time>(fused);
}

}  // namespace ksink
