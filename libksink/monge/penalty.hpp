// The cheapest path with exactly k stops, in time that does not depend on k.
//
// The least cost is convex in the count, so charging the right penalty for each stop makes k the
// best count (Aggarwal, Schieber and Tokuyama, 1994). Each pass solves one penalty. The search
// keeps a path with too few stops and one with too many. If the penalty at which those two tie
// finds nothing better, both are optimal there, and splicing them gives k stops. Ties are never
// broken with noise.
#pragma once

#include <functional>

#include "monge/bracket.hpp"

namespace ksink::monge {

/// No input takes more passes: after a few guesses, every other pass halves the range of doubles.
inline constexpr int kMaxPasses = 150;

/// The result has no stops if no path has `count` of them.
Path path_by_penalty(Graph &graph, Index count);

/// The same for a count that is likely the least of any path, which takes one pass.
Path path_of_fewest_stops(Graph &graph, Index count);

/// As Graph::cheapest.
using Cheapest = std::function<Path(double penalty)>;

/// The rest of the search, once one try has had too few stops and one too many.
Path path_between(const Cheapest &cheapest, Index count, Try<Path> few, Try<Path> many);

/// From two paths that are both cheapest under one penalty, a third with a count between theirs.
Path splice(const Path &few, const Path &many, Index count);

}  // namespace ksink::monge
