// Twins for start delays and departure curves. Both let each sink's people through every queue in
// turn, the farthest sink's first, where the product takes a difference of two flows.
#pragma once

#include <vector>

#include "reference/zones.hpp"

namespace reference {

/// Adds the streams in which an amount of a site's supply sets off.
void set_off(const ZoneProblem &problem, int site, double amount, std::vector<Stream> &streams);

/// Takes two kinds of people over an open edge, exactly. The `second` yield to the `first`.
void cross_in_turn(double capacity, double time, std::vector<Stream> &first,
                   std::vector<Stream> &second);

struct Stepped {
  double total_time = 0;
  std::vector<double> last_arrivals;  ///< One for each sink.
  std::vector<double> queue_times;    ///< One for each edge.
  std::vector<double> arrived;        ///< By the end of each step.
};

/// Moves everyone of a plan at once, in steps of 1 / `steps_per_unit`. All travel and entry times
/// are whole numbers, and no edge is closed.
Stepped simulate_in_steps(const ZoneProblem &problem, const std::vector<int> &sinks,
                          const std::vector<Divider> &dividers, int steps_per_unit);

}  // namespace reference
