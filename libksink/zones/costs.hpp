// Where the zone search gets its times from.
//
// Let G(z) be the cost of everyone between a sink and the place z, if they all came to it, and
// negative for a z on its left. Those who pass a sink are ahead of its own people in every queue,
// so the zone from z to z' costs G(z') - G(z), whether or not the sink lies in it.
#pragma once

#include "zones/axis.hpp"

namespace ksink::zones {

/// Part of the axis, as the supply before each end. It is empty if `from` is past `to`.
struct Stretch {
  double from = kInfinity;
  double to = -kInfinity;
};

/// Nobody beyond the places asked for, on either side, could reach the sink sooner than this.
struct Soonest {
  double before = 0;
  double after = 0;
};

/// Both functions may be called from two threads at once.
class Costs {
 public:
  Costs() = default;
  Costs(const Costs &) = delete;
  Costs &operator=(const Costs &) = delete;
  virtual ~Costs() = default;

  /// Those who can get to the sink by `latest`, which is 0 or more and leaves out the entry time.
  [[nodiscard]] virtual Stretch reach(Site sink, double latest) const = 0;

  /// Writes G for the places from `first` to `last`, which are in reach. A person costs their
  /// arrival time plus `entry`, or the square of that.
  virtual Soonest fill(Site sink, double entry, bool squared, Place first, Place last,
                       double *out) const = 0;
};

}  // namespace ksink::zones
