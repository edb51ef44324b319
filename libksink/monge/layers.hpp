// The cheapest path for every count of stops up to a limit, by one sweep for each count.
// O(count * size) time and memory.
#pragma once

#include <span>
#include <vector>

#include "model/control.hpp"
#include "monge/graph.hpp"

namespace ksink::monge {

/// The most that count * size may be: 4 GB of back pointers.
inline constexpr std::int64_t kMaxLayerCells = 1'000'000'000;

/// The paths for the counts from `fewest` to `most`, without their cost_to.
///
/// `earliest` is empty, or the stops of a cheapest path with `most` stops. Cheapest paths
/// interleave, so one with fewer stops need never make its t-th stop before that one does.
std::vector<Path> paths_by_layers(Graph &graph, Index fewest, Index most,
                                  std::span<const Index> earliest, Control &control);

}  // namespace ksink::monge
