// The cost of the supply that comes to a sink from one side, under the solver's objective and
// constraints. Site numbers are those of the chain.
#pragma once

#include "solve/reach.hpp"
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
struct Offer {
  takeover::Reading reading;  ///< Its line holds for the first `straight` of the site's supply.
  double straight;
  double most;  ///< How much of the site is in reach; negative if not even those before it are.
};

template <Charge Kind, bool Fused>
class SideCosts {
 public:
  static constexpr Charge kCharge = Kind;

  explicit SideCosts(const SideData &data) : data_(data) {}

  [[nodiscard]] const takeover::Chain &chain() const { return *data_.chain; }

  /// The cost of the sites between the sink and `end`, or infinity if they are out of reach.
  [[nodiscard]] double whole(Site sink, Site end) const {
    if (data_.reach_sites != nullptr && end > data_.reach_sites[sink]) return kInfinity;
    return charged(read(sink, chain().takeovers().owner(sink, end), end).cost, sink, {end, 0});
  }

  [[nodiscard]] Offer offer(Site sink, Site site, double supply) const {
    double most = supply;
    if (data_.reach_sites != nullptr && site >= data_.reach_sites[sink]) {
      if (site > data_.reach_sites[sink]) return {{kInfinity, {}}, 0, -1};
      most = std::min(data_.reach_amounts[sink], supply);
    }
    const Site owner = chain().takeovers().owner(sink, site);
    return {read(sink, owner, site), chain().takeovers().holds_for(owner, site), most};
  }

  /// The reading that holds for `amount` of the site of an offer.
  [[nodiscard]] takeover::Reading reading(const Offer &offer, Site sink, Site site,
                                          double amount) const {
    if (amount <= offer.straight) return offer.reading;
    return read_inside(sink, {site, amount});
  }

  /// Of all up to a point, given the reading that holds there.
  [[nodiscard]] double cost(const takeover::Reading &reading, Site sink,
                            takeover::Point point) const {
    const Line line = reading.line;
    return charged(reading.cost + (Kind == Charge::squared_time ? line.squared(point.amount)
                                                                : line.total(point.amount)),
                   sink, point);
  }

 private:
  [[nodiscard]] double charged(double time, Site sink, takeover::Point point) const {
    if constexpr (Kind != Charge::lateness) return time;
    // At weight 0, what is out of reach must stay so.
    const double weighted = time < kInfinity ? data_.time_weight * time : time;
    const Site late_site = data_.late_sites[sink];
    if (point.site < late_site) return weighted;
    const double beyond = takeover::supply_between(chain().nodes(), late_site, point.site);
    return weighted + std::max(beyond - data_.late_amounts[sink] + point.amount, 0.0);
  }

  [[nodiscard]] KSINK_APART takeover::Reading read_inside(Site sink, takeover::Point point) const {
    return read<false>(sink, chain().takeovers().owner(sink, point), point.site);
  }

  template <bool Fuse = Fused>
  [[nodiscard]] takeover::Reading read(Site sink, Site owner, Site site) const {
    if constexpr (Kind == Charge::squared_time) {
      return data_.squares->read<Fuse>(sink, owner, site);
    } else {
      return chain().template read<Fuse>(sink, owner, site);
    }
  }

  const SideData &data_;
};

}  // namespace ksink
