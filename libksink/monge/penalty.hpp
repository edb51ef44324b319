// The cheapest path with exactly k stops, in time that does not depend on k.
//
// The least cost is convex in the count, so charging the right penalty for each stop makes k the
// best count (Aggarwal, Schieber and Tokuyama, 1994). Each pass solves one penalty. The search
// keeps a path with too few stops and one with too many. If the penalty at which those two tie
// finds nothing better, both are optimal there, and splicing them gives k stops. Ties are never
// broken with noise.
#pragma once

#include <functional>

#include "monge/graph.hpp"

namespace ksink::monge {

/// No input takes more passes: after a few guesses, every other pass halves the range of doubles.
inline constexpr int kMaxPasses = 150;

/// A penalty beyond any cost, so that only the count matters.
inline constexpr double kOverwhelmingPenalty = 1e295;

/// The result has no stops if no path has `count` of them.
Path path_by_penalty(Graph &graph, Index count);

/// The same for a count that is likely the least of any path, which takes one pass.
Path path_of_fewest_stops(Graph &graph, Index count);

/// As Graph::cheapest.
using Cheapest = std::function<Path(double penalty)>;

/// A penalty and a cheapest path under it.
struct Try {
  double penalty;
  Path path;
};

/// The rest of the search, once one try has had too few stops and one too many.
Path path_between(const Cheapest &cheapest, Index count, Try few, Try many);

/// From two paths that are both cheapest under one penalty, a third with a count between theirs.
Path splice(const Path &few, const Path &many, Index count);

/// The next penalty to try while every try has fallen on one side of the count wanted.
class PenaltyAim {
 public:
  /// A try at a positive penalty gave this count.
  void record(double penalty, double count);
  [[nodiscard]] bool started() const { return count_ > 0; }
  /// Follows the power law through the last two tries.
  [[nodiscard]] double penalty_for(double count) const;

 private:
  double penalty_ = 0;
  double count_ = 0;
  double exponent_ = 2;  // Cost falls as 1 / count, and its slope as the square.
};

}  // namespace ksink::monge
