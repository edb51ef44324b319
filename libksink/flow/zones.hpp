// Follows the flow of a plan whose zones need not hold their sinks. It uses no tree, and shares no
// formula with the zone search, so it also checks that.
//
// Those who pass a sink are ahead of its own people in every queue. So each side of a sink is
// followed with everyone up to the zone's far end, and the first to arrive are then left out.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "flow/curve.hpp"
#include "flow/evaluate.hpp"
#include "flow/queues.hpp"

namespace ksink {

/// Where zone t of a plan starts, for t from 0 to k.
inline Divider zone_start(const Plan &plan, std::size_t t) {
  return t == 0                      ? Divider{}
         : t <= plan.dividers.size() ? plan.dividers[t - 1]
                                     : Divider{plan.sites, 0};
}

/// How much of a site's supply lies between two dividers.
double supply_in_zone(const Network &network, Site site, Divider from, Divider to);

class Follower {
 public:
  explicit Follower(const Network &network);

  /// The arrival curve of zone t, which lasts until the next call. It needs the plan's sinks,
  /// dividers and entry times, and no closed edge may be in the way. Unless `queue_times` is empty,
  /// adds to it the waits on the way in, as far out as the neighbouring sinks.
  Curve follow(const Plan &plan, std::size_t t, std::span<double> queue_times);

 private:
  const Network &network_;
  Queues left_;
  Queues right_;
  std::array<std::vector<Corner>, 2> sides_;
  std::vector<Corner> both_;
  std::vector<Corner> all_;
};

/// As evaluate(), with rooms and entry times. The dividers never fall, but may lie anywhere. The
/// plan may overfill a room. O(m log m) for each zone, where m sites lie between its sink and its
/// ends.
Plan evaluate_zones(const Network &network, const Goal &goal, std::vector<Site> sinks,
                    std::vector<Divider> dividers, const Control &control);

}  // namespace ksink
