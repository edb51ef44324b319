// The cheapest path with exactly k sinks, where no penalty gives that count.
//
// Unequal rooms can make the least cost bulge above its convex hull at k. The plain program, with a
// cost for each candidate, count and place, is exact there but large. A penalty pass, though,
// bounds the rest of a path from every cell, so only the states that can still end within a slack
// of the penalised optimum need be kept. If any path with k sinks does, the best of them is the
// answer.
#pragma once

#include <functional>
#include <optional>

#include "search/zones/pass.hpp"

namespace ksink::zones {

struct CountedTask {
  const Bands &bands;
  const Buffer<double> &rests;  ///< Of Pass::rests, under `penalty`.
  double penalty;
  Site count;
};

/// Whether a path may have this count once this candidate is decided.
using CountFilter = std::function<bool(Site index, Site count)>;

/// The cheapest path with the task's count whose cost, penalties included, is at most `bound`.
/// Throws Error (limit) if too many states stay within it.
std::optional<Layout> cheapest_counted(const CountedTask &task, double bound,
                                       const CountFilter &filter = {});

}  // namespace ksink::zones
