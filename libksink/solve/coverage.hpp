// How many sinks a deadline needs, and the earliest deadline that a number of sinks can meet.
//
// A later sink reaches further right, so it is always safe to put the next sink as far right as
// still serves the first unserved supply. That greedy sweep takes O(log^2 n) a sink. The earliest
// deadline is found by at most 64 halvings over it.
#pragma once

#include "model/goal.hpp"
#include "solve/sites.hpp"
#include "tree/takeover/tree.hpp"

namespace ksink {

class Coverage {
 public:
  /// At least one site is allowed.
  Coverage(const TakeoverTree &tree, const SinkSites &sites, const Goal &goal,
           const Control &control)
      : tree_(tree),
        sites_(sites),
        flow_(goal.flow),
        max_travel_(latest_arrival(goal.max_travel)),
        control_(control) {}

  struct Need {
    Site sinks = 0;      ///< The fewest that serve everyone, unless a site is stranded.
    Site stranded = -1;  ///< A site that no allowed sink can serve.
  };

  /// For all to arrive by `latest`. It stops counting at one more than `most`.
  [[nodiscard]] Need need(double latest, Site most) const;

  /// The least completion time with k sinks; infinite if closed edges or the max travel time need
  /// more.
  [[nodiscard]] double earliest_completion(Site k) const;

 private:
  [[nodiscard]] Site last_sink_serving(Point first, double latest) const;

  const TakeoverTree &tree_;
  const SinkSites &sites_;
  Flow flow_;
  double max_travel_;
  const Control &control_;
};

}  // namespace ksink
