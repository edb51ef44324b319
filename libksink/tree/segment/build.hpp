// Builds the paper's segment tree.
#pragma once

#include <memory>

#include "model/control.hpp"
#include "model/network.hpp"
#include "tree/tree.hpp"

namespace ksink {

/// Throws Error: `unsupported` for a closed edge, `limit` if the tree would be too large.
std::shared_ptr<const Tree> build_segment_tree(std::shared_ptr<const Network> network,
                                               Control &control);

}  // namespace ksink
