// Plans without rooms, entry times or a departure: puts each objective to a Monge search, and
// checks its answer by direct evaluation. Every function throws Error.
#pragma once

#include <memory>
#include <vector>

#include "model/plan.hpp"
#include "solve/graphs.hpp"
#include "solve/method.hpp"

namespace ksink {

/// Throws Error (limit) if the layers for so many sinks would not fit. `what` needs them.
void check_layer_memory(const char *what, Site count, Site stops, const char *remedy);

class PlainSolver {
 public:
  /// It refers to all of these for as long as it lives, and fills in `squares` if it needs them.
  PlainSolver(const Tree &tree, SquaresBySide &squares, Method method, const SinkSites &sites,
              Control &control, Work &work);

  /// For a k that meets the constraints. `fewest` is the least that does, or 0 if that is not
  /// known.
  [[nodiscard]] Plan solve(const Goal &goal, Site k, Site fewest) const;
  /// With the best number of sinks. Some number must meet the constraints.
  [[nodiscard]] Plan solve_best(const Goal &goal) const;
  /// One plan for each count, for total or squared time.
  [[nodiscard]] std::vector<Plan> solve_by_layers(const Goal &goal, Site fewest, Site most) const;

 private:
  [[nodiscard]] Plan earliest_completion(const Goal &goal, Site k) const;
  [[nodiscard]] Plan fewest_unserved(const Goal &goal, Site k) const;
  [[nodiscard]] monge::Path search(const Goal &goal, Site k, Site fewest) const;
  [[nodiscard]] std::unique_ptr<monge::Graph> graph(const Goal &goal) const;
  [[nodiscard]] Plan checked_plan(const Goal &goal, const monge::Path &path) const;

  const Tree &tree_;
  const TakeoverTree *takeover_;  // Null for another kind.
  const Network &network_;
  SquaresBySide &squares_;
  Method method_;
  const SinkSites &sites_;
  Control &control_;
  Work &work_;
};

}  // namespace ksink
