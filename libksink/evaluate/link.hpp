// The figures of the supply between two neighbouring sinks, in time linear in its sites.
#pragma once

#include "evaluate/arrivals.hpp"
#include "model/control.hpp"
#include "model/network.hpp"

namespace ksink {

/// What one sink takes from one side.
struct SideFigures {
  double load = 0;
  double total_time = 0;
  double squared_time = 0;
  double last_arrival = 0;
  double late = 0;
};

struct LinkFigures {
  Divider divider;
  SideFigures left;   ///< Of the left sink.
  SideFigures right;  ///< Of the right sink.
};

/// How a divider is chosen. A non-confluent one evens out the two last arrivals, which is best for
/// every objective and deadline. A confluent one is the cheaper of the two site boundaries around
/// that point that keep to `latest_arrival`, or the earlier to finish if neither does. For the
/// least unserved supply it is the one with fewer late, and then the cheaper.
struct DividerRule {
  Flow flow = Flow::confluent;
  Objective objective = Objective::sum;
  double latest_arrival = kInfinity;
};

class LinkEvaluator {
 public:
  /// `deadline` only says who is late.
  LinkEvaluator(const Network &network, const Control &control, double deadline = kInfinity,
                double max_travel = kInfinity);

  /// The nearest `sites` whole sites on one side of a sink, and `amount` of the next.
  SideFigures nearest(Side side, Site sink, Site sites, double amount);

  /// `left` may be -1 and `right` may be n, for the supply beyond the end sinks.
  LinkFigures given(Site left, Site right, Divider divider);
  LinkFigures best(Site left, Site right, const DividerRule &rule);

 private:
  LinkFigures divide_site(const SideFigures &left, const SideFigures &right,
                          const DividerRule &rule) const;

  const Network &network_;
  const Control &control_;
  double deadline_;
  Arrivals right_side_;
  Arrivals left_side_;
};

}  // namespace ksink
