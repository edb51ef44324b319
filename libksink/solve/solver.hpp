// Takes each request: checks that it can be met, and puts it to a search.
//
// Every function throws Error. An objective is within kTolerance of the optimum, or else the error
// is `precision`. Among tied plans, the same input always gives the same one.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "search/search.hpp"

namespace ksink {

/// A curve holds max_k^2 / 2 sinks with their figures: about 550 MB at this limit.
inline constexpr Site kMaxCurveSinks = 5000;

struct Options : Settings {
  Method method = Method::automatic;
  SiteRules rules;
  std::vector<DeparturePoint> departure;
  std::shared_ptr<Control> control;  ///< Never null.
};

class Solver {
 public:
  explicit Solver(std::shared_ptr<const Tree> tree);

  [[nodiscard]] const Network &network() const { return tree_->network(); }
  Options &options() { return options_; }
  /// Of the last solve.
  [[nodiscard]] const Work &work() const { return work_; }
  /// Whether rooms, entry times or a departure are in force. O(n).
  [[nodiscard]] bool is_zoned() const { return goal().is_zoned(); }

  Plan solve(Site k);
  Plan solve_best();
  Plan solve_fewest();
  /// One plan for each feasible count up to max_k, in rising order.
  std::vector<Plan> solve_curve(Site max_k);
  Plan solve_ignoring_capacity(Site k);
  /// With the best dividers if none are given. Sinks that cannot hold everyone leave the fewest
  /// unserved.
  Plan evaluate(std::vector<Site> sinks, const std::optional<std::vector<Divider>> &dividers);

 private:
  [[nodiscard]] Goal goal() const;
  [[nodiscard]] Control &control() const { return *options_.control; }
  [[nodiscard]] Searches searches();
  /// Starts a call, and refuses options that do not go together.
  Searches begin(bool chooses_sinks = true);

  std::shared_ptr<const Tree> tree_;
  SquaresBySide squares_;
  Options options_;
  Work work_;
};

}  // namespace ksink
