// The figures of a plan, computed directly from the network in O(n).
//
// Every plan that ksink reports comes from here. It uses no tree, and so also checks the search.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/control.hpp"
#include "model/network.hpp"
#include "model/plan.hpp"

namespace ksink {

/// What a plan is judged by.
struct Goal {
  Flow flow = Flow::confluent;
  Objective objective = Objective::sum;
  double deadline = kInfinity;
  std::span<const double> sink_costs;  ///< Empty, or one for each site.
};

/// The latest arrival that the search counts as on time. The margin is far above rounding, so a
/// reported completion time is always a feasible deadline, and far below kTolerance.
inline double latest_arrival(double deadline) { return deadline * (1 + 1e-11); }

/// Dividers are given in normal form, or else are those that serve the goal best. The plan may miss
/// the deadline. Throws Error (infeasible) if a closed edge keeps someone from their sink.
Plan evaluate(const Network &network, const Goal &goal, std::vector<Site> sinks,
              const std::optional<std::vector<Divider>> &dividers, const Control &control);

}  // namespace ksink
