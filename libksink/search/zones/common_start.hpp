// The times of the zone search when everyone sets off at once.
#pragma once

#include "search/reach.hpp"
#include "search/zones/costs.hpp"
#include "tree/takeover/tree.hpp"

namespace ksink::zones {

/// Those who can get to a sink within the limits, if all set off at time 0. O(log^2 n).
Stretch common_reach(const TakeoverTree &tree, const Axis &axis, Site sink, ReachLimits limits);

/// A band's costs come from one sweep out from the sink.
class CommonStart final : public Costs {
 public:
  CommonStart(const TakeoverTree &tree, const Axis &axis) : tree_(tree), axis_(axis) {}

  [[nodiscard]] Stretch reach(const Candidate &candidate, ReachLimits limits) const override;
  Prices fill(const Problem &problem, const Candidate &candidate, Place first, Place last,
              double *out, double *late) const override;

 private:
  const TakeoverTree &tree_;
  const Axis &axis_;
};

}  // namespace ksink::zones
