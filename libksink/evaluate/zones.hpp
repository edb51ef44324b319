// Follows the flow of a plan whose zones need not hold their sinks. It uses no tree, and takes
// its totals from the arrival curves, where the zone search adds up costs, so it also checks that.
//
// Those who pass a sink are ahead of its own people in every queue. So each side of a sink is
// followed with everyone up to the zone's far end, and those who pass are then left out. Under a
// common start they are simply the first to arrive.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "evaluate/arrival_curve.hpp"
#include "evaluate/evaluate.hpp"
#include "evaluate/queues.hpp"
#include "evaluate/spread_side.hpp"

namespace ksink {

/// Where zone t of a plan starts, for t from 0 to k.
inline Divider zone_start(const Plan &plan, std::size_t t) {
  return t == 0                      ? Divider{}
         : t <= plan.dividers.size() ? plan.dividers[t - 1]
                                     : Divider{plan.sites, 0};
}

/// How much of a site's supply lies between two dividers.
double supply_in_zone(const Network &network, Site site, Divider from, Divider to);

/// The supply from one divider to another, or 0 if they are the other way round.
double supply_between(const Network &network, Divider from, Divider to);

class Follower {
 public:
  /// `departure` is null for a common start.
  Follower(const Network &network, const Departure *departure, const Control &control);

  /// The arrival curve of zone t, which lasts until the next call. It needs the plan's sinks,
  /// dividers and entry times, and no closed edge may be in the way. Unless `queue_times` is empty,
  /// adds to it the waits on the way in, as far out as the neighbouring sinks.
  ArrivalCurve follow(const Plan &plan, std::size_t t, std::span<double> queue_times);

  /// Under a departure, where the last of that zone to arrive set off.
  [[nodiscard]] Site last_from() const { return last_from_; }

 private:
  void follow_common(const Plan &plan, std::size_t t, std::span<double> queue_times);
  void follow_spread(const Plan &plan, std::size_t t, std::span<double> queue_times);

  const Network &network_;
  const Control &control_;
  std::optional<SpreadSide> spread_;
  Site last_from_ = -1;
  Queues left_;
  Queues right_;
  std::array<std::vector<Corner>, 3> parts_;  // From the left, from the right, and its own site.
  std::vector<Corner> both_;
  std::vector<Corner> all_;
};

/// What following a plan takes at its peak. It needs only the sinks and the dividers.
double bytes_to_follow(const Plan &plan, const Departure *departure);

/// As evaluate(), for a zoned goal. The dividers never fall, but may lie anywhere. The plan may
/// overfill a room. Under a common start it takes O(m log m) for each zone, where m sites lie
/// between its sink and its ends.
Plan evaluate_zones(const Network &network, const Goal &goal, std::vector<Site> sinks,
                    std::vector<Divider> dividers, const Control &control);

}  // namespace ksink
