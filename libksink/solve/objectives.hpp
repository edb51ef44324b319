// Each objective in terms of what a search can do.
//
// The least completion time is the earliest deadline that k sinks can meet, and the plan is the one
// of least total time under it.
//
// For the least unserved supply, a search is given that plus the total time at a small weight. No
// plan that leaves as few unserved is then quicker. A weight so small that it could never matter
// would drown the time in rounding, so the weight is moderate, and a second search, with no time at
// all, confirms that no plan leaves fewer. If one does, the weight shrinks.
#pragma once

#include "search/search.hpp"

namespace ksink {

/// The best plan with k sinks, which must meet the constraints. `is_fewest` only saves work.
Plan best_plan(Search &search, const Tree &tree, const Goal &goal, Site k, bool is_fewest);

/// The least value of one of the limits that k sinks can keep to. They must be enough without it.
/// It takes at most 64 halvings.
double least_limit(Search &search, ReachLimits limits, double ReachLimits::*limit, Site k);

}  // namespace ksink
