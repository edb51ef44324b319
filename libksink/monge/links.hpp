// A Monge graph that is given by nothing but the cost of each link.
#pragma once

#include <functional>

#include "model/control.hpp"
#include "monge/graph.hpp"

namespace ksink::monge {

/// The vertices from `start` to `end`, each linked to every later one. As the stops of a Path,
/// vertices keep their numbers. A cost is never negative, and is finite, except perhaps that from
/// -1, the start of the whole graph, to its end.
struct Links {
  Index start;
  Index end;
  std::function<double(Index from, Index to)> cost;
  double noise = 0;  ///< How far a cost may be off, beyond the rounding of its own last digits.
};

/// As Graph::cheapest, in O(n) reads.
///
/// The best link into a vertex needs the costs of all vertices before it, so SMAWK cannot be run on
/// the whole matrix. It is run on a square: the vertices that are known and may still win, and as
/// many that come next. Those results stand until a newer vertex beats them in the next row or the
/// square's last. Either way the older vertices can win nothing beyond the square, which pays for
/// it (Wilber, 1988; Galil and Park, 1990).
Path cheapest_in_linear_reads(const Links &links, double penalty, const Control &control);

}  // namespace ksink::monge
