// How few sinks can serve everyone within the limits, where there are no zones.
//
// A later sink reaches further right, so it is always safe to put the next sink as far right as
// still serves the first unserved supply. That greedy sweep takes O(log^2 n) a sink.
#pragma once

#include "search/search.hpp"

namespace ksink {

/// As Search::cover, and always the fewest.
Cover cover_greedily(const TakeoverTree &tree, const SinkSites &sites, Flow flow,
                     ReachLimits limits, Site most, const Control &control);

}  // namespace ksink
