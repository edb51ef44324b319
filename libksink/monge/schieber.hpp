// The cheapest path with exactly k stops, in n 2^O(sqrt(log k log log n)) reads whatever the size
// of the numbers (Schieber, 1998).
//
// Let f(m, v) be the least cost of m links from the start to vertex v, and p a penalty under which
// a cheapest path has the links wanted. The depth of v is the number of links in its cheapest path
// under p. It never falls with v, and is at least m exactly when f(m - 1, v) - f(m, v) exceeds p.
// Nobody knows p, but one pass compares any number with it: too few stops, or too many.
//
// A stage fixes the first l - 1 links. It gallops to a and b, the first vertices of depth l - 1 and
// of depth l, and gets each f that it needs by recursion on the vertices up to v. Link l - 1 of the
// path wanted ends between a and b. Best paths do not cross, so those to these vertices lie between
// the ones to a and to b - 1, in bands that SMAWK takes one after another. All before b is then
// contracted into a new start, which keeps the graph Monge.
//
// A difference of costs is rounded, so it is tried a little above and a little below. If p lies
// between the two, both paths are as good as cheapest under it, and splicing them ends the search.
// Otherwise rounding cannot have changed the verdict. Each stage leaves enough vertices for the
// links to come whatever the verdicts, so the count is always right.
#pragma once

#include <cstdint>

#include "monge/links.hpp"

namespace ksink::monge {

/// The defaults give the bound above. Smaller values reach every step on a small graph.
struct SchieberShape {
  Index layered_links = 4;  ///< This many links or fewer are left to the layers. At least 2.
  Index stages = 0;         ///< At each level of the recursion; 0 is 2^sqrt(log k log log n).
};

/// What a search did.
struct SchieberTally {
  std::int64_t contractions = 0;
  std::int64_t splices = 0;
  std::int64_t built_from_stages = 0;  ///< Searches that no pass ended early.
  int deepest = 0;                     ///< Levels of recursion that got past the layers.
};

/// `count` is from 1 to the number of vertices between the start and the end.
Path path_by_schieber(const Links &links, Index count, const Control &control, SchieberTally &tally,
                      SchieberShape shape = {});

}  // namespace ksink::monge
