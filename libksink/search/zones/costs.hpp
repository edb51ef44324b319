// Where the zone search gets its times from.
//
// Let G(z) be the cost of everyone between a sink and the place z, if they all came to it, and
// negative for a z on its left. Those who pass a sink are ahead of its own people in every queue,
// so the zone from z to z' costs G(z') - G(z), whether or not the sink lies in it. Whether a step
// from one place to the next is on time at a sink therefore does not depend on the zone either.
//
// When all set off at once, the steps that are on time are one stretch around the sink. Otherwise
// there may be gaps in it: a near site can be late while a far one is not.
#pragma once

#include <span>
#include <vector>

#include "model/goal.hpp"
#include "search/zones/axis.hpp"

namespace ksink::zones {

struct Candidate;
struct Problem;

/// Part of the axis, as the supply before each end. It is empty if `from` is past `to`.
struct Stretch {
  double from = kInfinity;
  double to = -kInfinity;
};

/// The places from `first` to `last`, as seen from a sink.
struct Window {
  Site sink;
  Place first;
  Place last;
};

/// The least that a person below or above some places could cost, at this sink or a further one.
struct Prices {
  double below = 0;
  double above = 0;
};

/// The const functions may be called from two threads at once.
class Costs {
 public:
  Costs() = default;
  Costs(const Costs &) = delete;
  Costs &operator=(const Costs &) = delete;
  virtual ~Costs() = default;

  /// No plan that keeps to the limits sends anyone else to this sink.
  [[nodiscard]] virtual Stretch reach(const Candidate &candidate, ReachLimits limits) const = 0;
  /// Those who can be in time, if others may be late. With gaps, it is only an estimate.
  [[nodiscard]] virtual Stretch on_time(const Candidate &candidate, ReachLimits limits) const {
    return reach(candidate, limits);
  }

  [[nodiscard]] virtual bool has_gaps() const { return false; }
  /// With gaps: the parts of the candidates' windows that are on time, in rising order for each.
  /// It looks at least `width` of supply to either side, and returns whether it saw them all.
  virtual bool find_parts(const Problem & /*problem*/, double /*width*/,
                          std::vector<std::vector<Window>> & /*parts*/) {
    return false;
  }

  /// Comes before fill(), with the windows that will be filled. Throws Error (limit).
  virtual void prepare(std::span<const Window> /*windows*/) {}
  /// Writes G for the places from `first` to `last`, which are in reach. A person costs their
  /// arrival time with the entry time, or the square of that, less what they cost under any plan.
  /// With gaps and a deadline it also writes `late`, which rises over a step by the supply that is
  /// late or, if none may be, by 1 if any is.
  virtual Prices fill(const Problem &problem, const Candidate &candidate, Place first, Place last,
                      double *out, double *late) const = 0;
  /// What G leaves out, for everyone together.
  [[nodiscard]] virtual double unavoidable(bool /*squared*/) const { return 0; }
  /// How far rounding may have moved a total time, where that is not small beside G.
  [[nodiscard]] virtual double noise() const { return 0; }
};

}  // namespace ksink::zones
