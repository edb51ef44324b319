#include "monge/links.hpp"

#include <algorithm>
#include <limits>
#include <vector>

#include "monge/smawk.hpp"

namespace ksink::monge {
namespace {

/// A cost and its penalties, which are compared apart so that a huge penalty drowns no small cost.
struct Charged {
  double cost = std::numeric_limits<double>::infinity();
  double penalties = 0;

  friend bool no_worse(const Charged &later, const Charged &earlier) {
    return !((earlier.cost * kTie - later.cost) + (earlier.penalties - later.penalties) < 0);
  }
};

}  // namespace

Path cheapest_in_linear_reads(const Links &links, double penalty, const Control &control) {
  // Here the start is 0.
  const Index last = links.end - links.start;
  std::vector<MinimumOf<Charged>> ways(static_cast<std::size_t>(last) + 1);
  std::vector<MinimumOf<Charged>> squares(ways.size());
  Buffer<Index> counts(last + 1);
  MinimumOf<Charged> *best = ways.data();
  best[0].value.cost = 0;
  counts[0] = 0;
  const auto through = [&](Index from, Index to) {
    return Charged{best[from].value.cost + links.cost(links.start + from, links.start + to),
                   penalty * counts[from]};
  };

  Index oldest = 0;  // No earlier vertex wins a row that has no result yet.
  Index tried = 0;   // The rows up to here have the best of all vertices before the last one.
  for (Index vertex = 1; vertex <= last; ++vertex) {
    if (vertex > tried) {
      tried = std::min(vertex + (vertex - 1 - oldest), last);
      MinimumOf<Charged> *found = squares.data();
      Smawk(through, found, control).solve(vertex, tried + 1, oldest, vertex);
      for (Index row = vertex; row <= tried; ++row) {
        if (no_worse(found[row].value, best[row].value)) best[row] = found[row];
      }
    } else {
      const Charged direct = through(vertex - 1, vertex);
      const bool wins_here = no_worse(direct, best[vertex].value);
      if (wins_here) best[vertex] = {direct, vertex - 1};
      if (wins_here || no_worse(through(vertex - 1, tried), best[tried].value)) {
        oldest = vertex - 1;
        tried = vertex;
      }
    }
    counts[vertex] = counts[best[vertex].origin] + 1;
  }

  Path path{{}, {}, best[last].value.cost};
  for (Index vertex = best[last].origin; vertex > 0; vertex = best[vertex].origin) {
    path.stops.push_back(links.start + vertex);
    path.cost_to.push_back(best[vertex].value.cost);
  }
  std::reverse(path.stops.begin(), path.stops.end());
  std::reverse(path.cost_to.begin(), path.cost_to.end());
  return path;
}

}  // namespace ksink::monge
