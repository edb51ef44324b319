// The plan for sinks that the caller has chosen, with or without zones.
#pragma once

#include <vector>

#include "solve/zoned.hpp"

namespace ksink {

/// With these dividers.
Plan evaluate_given(const Network &network, const Goal &goal, std::vector<Site> sinks,
                    std::vector<Divider> dividers, const Control &control);

/// With the best dividers. The plan may miss the deadline, and then is the best of those that
/// finish soonest. If the sinks cannot hold everyone, it is the one that leaves the fewest
/// unserved.
Plan best_for_sinks(const Tree &tree, const Goal &goal, std::vector<Site> sinks, Control &control,
                    zones::Effort &effort);

}  // namespace ksink
