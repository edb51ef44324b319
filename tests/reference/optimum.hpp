// Best links and best plans by exhaustive search, under all of a problem's options.
#pragma once

#include <vector>

#include "reference/problem.hpp"

namespace reference {

struct Link {
  Figures figures{kInfinity, kInfinity, kInfinity};  ///< As they start if no divider is feasible.
  Divider divider{-1, 0};
};

/// The best divider between two sinks, by simulating every one. O(m^3) at worst.
Link simulated_link(const Problem &problem, int left, int right);

/// The same from the direct formula. O(m^2) at worst, and about O(m) on ordinary input.
Link direct_link(const Problem &problem, int left, int right);

struct Optimum {
  double objective_value = kInfinity;  ///< Sink costs included.
  double total_time = kInfinity;       ///< Under `max`, the least among the ties.
  std::vector<int> sinks;              ///< Empty if no plan is feasible.
  std::vector<Divider> dividers;

  [[nodiscard]] bool feasible() const { return !sinks.empty(); }
};

/// Element k is the best plan with k sinks, for k up to n: every set of sinks, simulated. For up to
/// about 14 sites.
std::vector<Optimum> brute_force(const Problem &problem);

/// The same for k up to `max_k`, from the direct formula and the O(k n^2) recurrence over a table
/// of all links. For some hundreds of sites.
std::vector<Optimum> dynamic_program(const Problem &problem, int max_k);

/// The best dividers for given sinks, simulated. Statuses are ignored.
Optimum best_dividers(const Problem &problem, const std::vector<int> &sinks);

}  // namespace reference
