// The best divider between two sinks: the paper's Phase 3 and the sum of Phase 4.
#pragma once

#include "tree/segment/nodes.hpp"
#include "tree/tree.hpp"

namespace ksink::segment {

/// `leftward` has the network's site numbers and `rightward` the mirrored ones. Where several
/// dividers tie, any of them may be returned.
Link best_link(const Nodes &leftward, const Nodes &rightward, Flow flow, Site left, Site right);

}  // namespace ksink::segment
