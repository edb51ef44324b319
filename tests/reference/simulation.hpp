// Pushes the flow through the edges one at a time, first in, first out. It makes no use of the
// formula for arrival times, and so checks it.
#pragma once

#include <vector>

#include "reference/problem.hpp"

namespace reference {

/// What happens on one route.
struct Passage {
  Figures figures;
  std::vector<Stream> arrivals;  ///< In order of time.
  std::vector<double> waits;     ///< The total time spent waiting to leave each stop.
};

/// O(m^2) at worst.
Passage simulate(const Route &route);

/// What one sink takes, its own site's supply included.
struct SinkFigures {
  double load = 0;
  Figures figures;
  std::vector<Stream> arrivals;  ///< In no order, and they may overlap.
};

/// What happens under a plan.
struct Outcome {
  Figures figures;
  double sink_cost = 0;
  double objective_value = 0;        ///< Sink costs included. It ignores the deadline.
  std::vector<SinkFigures> by_sink;  ///< One for each sink.
  std::vector<double> queue_times;   ///< One for each edge.
};

/// Each divider's site is past its left sink and at most its right sink.
Outcome simulate(const Problem &problem, const std::vector<int> &sinks,
                 const std::vector<Divider> &dividers);

/// The supply that is in by `time`, inclusive.
double arrived_by(const std::vector<Stream> &arrivals, double time);

}  // namespace reference
