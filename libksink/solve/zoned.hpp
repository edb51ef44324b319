// Plans under rooms, entry times or a departure: puts each objective to the zone search, and checks
// its answer by following the flow. Every function throws Error.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "evaluate/evaluate.hpp"
#include "solve/sites.hpp"
#include "tree/tree.hpp"
#include "zones/cover.hpp"
#include "zones/search.hpp"

namespace ksink {

/// Rooms only rule plans out, so a best plan without them is still the best if it fits. That does
/// not hold with entry times or a departure, nor for split sites, which rooms confine to whole
/// groups. `solve` is given the goal without its rooms.
std::optional<Plan> unless_rooms_bind(const Network &network, const Goal &goal,
                                      const std::function<Plan(const Goal &)> &solve);

class ZoneSolver {
 public:
  /// It refers to all of these for as long as it lives. Only the takeover tree will do.
  ZoneSolver(const Tree &tree, const Goal &goal, const SinkSites &sites, Control &control,
             zones::Effort &effort);
  ZoneSolver(const ZoneSolver &) = delete;
  ZoneSolver &operator=(const ZoneSolver &) = delete;

  [[nodiscard]] const zones::Axis &axis() const { return axis_; }

  /// How many sinks, up to `most`, can have everyone in a room by a deadline.
  [[nodiscard]] zones::Cover cover(double deadline, Site most, bool any_will_do) const;
  /// Whether all the allowed sinks could hold everyone if sites split anywhere.
  [[nodiscard]] bool fits_if_split_freely() const;
  /// The least completion time with k sinks, which can hold everyone.
  [[nodiscard]] double earliest_completion(Site k) const;

  /// For a k that meets the constraints.
  [[nodiscard]] Plan solve(Site k) const;
  /// With the best number of sinks. Some number must meet the constraints.
  [[nodiscard]] Plan solve_best() const;

 private:
  [[nodiscard]] zones::Problem problem(const Goal &goal, double latest) const;
  [[nodiscard]] Plan cheapest(const Goal &goal, zones::Problem problem, Site k) const;
  [[nodiscard]] Plan fewest_unserved(Site k) const;
  [[nodiscard]] Plan checked_plan(const Goal &goal, const zones::Problem &problem,
                                  const zones::Layout &layout) const;

  const Network &network_;
  Goal goal_;
  const SinkSites &sites_;
  Control &control_;
  zones::Effort &effort_;
  zones::Axis axis_;
  double least_entry_ = kInfinity;
  std::unique_ptr<zones::Costs> costs_;
};

}  // namespace ksink
