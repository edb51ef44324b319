// The times of the zone search when everyone sets off at once.
#pragma once

#include "tree/takeover/tree.hpp"
#include "zones/costs.hpp"

namespace ksink {

/// Reach comes from the tree in O(log^2 n). A band's costs come from one sweep out from the sink.
class CommonStart final : public zones::Costs {
 public:
  CommonStart(const TakeoverTree &tree, const zones::Axis &axis, double max_travel)
      : tree_(tree), axis_(axis), max_travel_(max_travel) {}

  [[nodiscard]] zones::Stretch reach(Site sink, double latest) const override;
  zones::Soonest fill(Site sink, double entry, bool squared, zones::Place first, zones::Place last,
                      double *out) const override;

 private:
  const TakeoverTree &tree_;
  const zones::Axis &axis_;
  double max_travel_;
};

}  // namespace ksink
