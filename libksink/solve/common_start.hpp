// The times of the zone search when everyone sets off at once.
#pragma once

#include "solve/reach.hpp"
#include "tree/takeover/tree.hpp"
#include "zones/costs.hpp"

namespace ksink {

/// Those who can get to a sink within the limits, if all set off at time 0. O(log^2 n).
zones::Stretch common_reach(const TakeoverTree &tree, const zones::Axis &axis, Site sink,
                            ReachLimits limits);

/// A band's costs come from one sweep out from the sink.
class CommonStart final : public zones::Costs {
 public:
  CommonStart(const TakeoverTree &tree, const zones::Axis &axis, double max_travel)
      : tree_(tree), axis_(axis), max_travel_(max_travel) {}

  [[nodiscard]] zones::Stretch reach(const zones::Candidate &candidate,
                                     double latest) const override;
  zones::Prices fill(const zones::Problem &problem, const zones::Candidate &candidate,
                     zones::Place first, zones::Place last, double *out,
                     double *late) const override;

 private:
  const TakeoverTree &tree_;
  const zones::Axis &axis_;
  double max_travel_;
};

}  // namespace ksink
