// Chooses sinks: joins a tree to the Monge search, and checks each answer by direct evaluation.
//
// Every function throws Error. An objective is within kTolerance of the optimum, or else the error
// is `precision`. Among tied plans, the same input always gives the same one.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "model/plan.hpp"
#include "solve/graphs.hpp"

namespace ksink {

enum class Method : std::int32_t { automatic = 0, penalty = 1, layers = 2 };

/// A curve holds max_k^2 / 2 sinks with their figures: about 550 MB at this limit.
inline constexpr Site kMaxCurveSinks = 5000;

struct Options {
  Flow flow = Flow::confluent;
  Method method = Method::automatic;
  Objective objective = Objective::sum;
  double deadline = kInfinity;
  SiteRules rules;
  std::shared_ptr<Control> control;  ///< Never null.
};

class Solver {
 public:
  explicit Solver(std::shared_ptr<const Tree> tree);

  [[nodiscard]] const Network &network() const { return tree_->network(); }
  Options &options() { return options_; }
  /// Of the last solve.
  [[nodiscard]] const Work &work() const { return work_; }

  Plan solve(Site k);
  Plan solve_best();
  Plan solve_fewest();
  /// One plan for each feasible count up to max_k, in rising order.
  std::vector<Plan> solve_curve(Site max_k);
  Plan solve_ignoring_capacity(Site k);
  /// With the best dividers if none are given.
  Plan evaluate(std::vector<Site> sinks, const std::optional<std::vector<Divider>> &dividers);

 private:
  [[nodiscard]] Goal goal() const;
  [[nodiscard]] Control &control() const { return *options_.control; }
  SinkSites begin();
  Plan solve_feasible(const SinkSites &sites, Site k, Site fewest);
  Plan solve_checked(const SinkSites &sites, Site k);
  std::vector<Plan> curve_by_layers(const SinkSites &sites, Site fewest, Site most);
  std::unique_ptr<monge::Graph> graph(const Goal &goal, const SinkSites &sites);
  [[nodiscard]] Plan checked_plan(const Goal &goal, const SinkSites &sites,
                                  const monge::Path &path) const;

  std::shared_ptr<const Tree> tree_;
  const TakeoverTree *takeover_;  // Null for another kind.
  SquaresBySide squares_;         // Built on first use, and kept.
  Options options_;
  Work work_;
};

}  // namespace ksink
