// The cost of the supply that comes to a sink from one side, under the solver's objective and
// constraints. Site numbers are those of the chain.
#pragma once

#include "search/reach.hpp"
#include "support/simd.hpp"
#include "tree/takeover/squares.hpp"

namespace ksink {

struct SideData {
  const takeover::Chain *chain = nullptr;
  const takeover::Squares *squares = nullptr;  ///< Only for the squared objective.
  const Site *reach_sites = nullptr;           ///< Null if nothing limits the reach.
  const double *reach_amounts = nullptr;
  /// For the least unserved supply: each sink's first point that is late, and the weight of time.
  const Site *late_sites = nullptr;
  const double *late_amounts = nullptr;
  double time_weight = 0;
};

/// What a person costs. Each rises with their arrival time, which keeps the half steps Monge.
enum class Charge { time, squared_time, lateness };

/// What it costs a sink to take all before one site, and then part of that site.
struct SiteReading {
  takeover::Reading reading;  ///< Its line holds for the first `straight` of the site's supply.
  double straight;
  double most;  ///< How much of the site is in reach; negative if not even those before it are.
};

inline constexpr SiteReading kOutOfReach{{kInfinity, {}}, 0, -1};

template <Charge Kind, bool Fused>
class SideCosts {
 public:
  static constexpr Charge kCharge = Kind;

  explicit SideCosts(const SideData &data) : data_(data) {}

  [[nodiscard]] const takeover::Chain &chain() const { return *data_.chain; }

  /// The first site that is not wholly in the sink's reach.
  [[nodiscard]] Site reach(Site sink) const {
    return data_.reach_sites == nullptr ? kMaxSites + 1 : data_.reach_sites[sink];
  }
  [[nodiscard]] bool reaches(Site sink, Site end) const { return end <= reach(sink); }

  /// As SiteReading::most, for a site with this supply.
  [[nodiscard]] double most_of(Site sink, Site site, double supply) const {
    if (reaches(sink, site + 1)) return supply;
    return reaches(sink, site) ? std::min(data_.reach_amounts[sink], supply) : -1;
  }

  /// The cost of the sites between the sink and `end`, or infinity if they are out of reach.
  [[nodiscard]] double whole(Site sink, Site end) const {
    if (!reaches(sink, end)) return kInfinity;
    return charged(read(sink, chain().takeovers().owner(sink, end), end).cost, sink, {end, 0});
  }

  [[nodiscard]] SiteReading read_site(Site sink, Site site, double supply) const {
    const double most = most_of(sink, site, supply);
    if (most < 0) return kOutOfReach;
    const Site owner = chain().takeovers().owner(sink, site);
    return {read(sink, owner, site), chain().takeovers().holds_for(owner, site), most};
  }

  /// The reading that holds for `amount` of that site.
  [[nodiscard]] takeover::Reading reading(const SiteReading &whole_site, Site sink, Site site,
                                          double amount) const {
    if (amount <= whole_site.straight) return whole_site.reading;
    return read_inside(sink, {site, amount});
  }

  /// Of all up to a point, given the reading that holds there.
  [[nodiscard]] double cost(const takeover::Reading &reading, Site sink, Point point) const {
    return charged(reading.cost + integral(reading.line, point.amount), sink, point);
  }

  /// What the first `amount` on a line adds to a reading.
  static double integral(Line line, double amount) {
    return Kind == Charge::squared_time ? line.squared(amount) : line.total(amount);
  }

  /// The cost of all up to a point, given their time.
  [[nodiscard]] double charged(double time, Site sink, Point point) const {
    if constexpr (Kind != Charge::lateness) return time;
    // At weight 0, what is out of reach must stay so.
    const double weighted = time < kInfinity ? data_.time_weight * time : time;
    const Site late_site = data_.late_sites[sink];
    if (point.site < late_site) return weighted;
    const double beyond = takeover::supply_between(chain().by_site(), late_site, point.site);
    return weighted + std::max(beyond - data_.late_amounts[sink] + point.amount, 0.0);
  }

  /// The time of a sink's own part before a site.
  [[nodiscard]] double own_time(Site sink, Site site) const {
    if constexpr (Kind == Charge::squared_time) return data_.squares->own_part(sink, site);
    return chain().own_part(sink, site).cost;
  }

  /// As Chain::read, with the time that this charge counts.
  template <bool Fuse = Fused>
  [[nodiscard]] takeover::Reading read(Site sink, Site owner, Site site) const {
    return read<Fuse>(sink, owner, site, chain().own_part(owner, site));
  }

  template <bool Fuse = Fused>
  [[nodiscard]] takeover::Reading read(Site sink, Site owner, Site site,
                                       const takeover::Reading &own) const {
    if constexpr (Kind == Charge::squared_time) {
      return data_.squares->read<Fuse>(sink, owner, site, own);
    } else {
      return chain().template read<Fuse>(sink, owner, site, own);
    }
  }

 private:
  [[nodiscard]] KSINK_NOINLINE takeover::Reading read_inside(Site sink, Point point) const {
    return read<false>(sink, chain().takeovers().owner(sink, point), point.site);
  }

  const SideData &data_;
};

}  // namespace ksink
