// The segment tree of Higashikawa, Katoh, Teruyama and Watase, "Almost Linear Time Algorithms for
// Minsum k-Sink Problems on Dynamic Flow Path Networks". docs/segment-tree.md maps the paper to
// the code.
//
// Building takes O(n log^2 n) time and space, and a query O(log^3 n). With uniform capacity the
// space is O(n log n) and a query takes O(log^2 n).
#pragma once

#include <memory>

#include "model/control.hpp"
#include "model/network.hpp"
#include "tree/tree.hpp"

namespace ksink {

/// The most memory that a segment tree may be estimated to need.
inline constexpr double kMaxSegmentTreeGiB = 4;

/// Throws Error: `unsupported` for a closed edge, `limit` if the tree would be too large.
std::shared_ptr<const Tree> build_segment_tree(std::shared_ptr<const Network> network,
                                               Control &control);

}  // namespace ksink
