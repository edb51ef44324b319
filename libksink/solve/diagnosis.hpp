// Why no plan meets a goal, and what would.
//
// The constraints are added one by one: closed edges, rooms, the max travel time and the deadline.
// The first that leaves no plan is the reason. A remedy is given only once a search has found that
// it is enough.
#pragma once

#include "solve/feasibility.hpp"

namespace ksink {

/// `asked` is the count that failed, which is all allowed sites if any would have done. `search` is
/// that of the goal, which has only constraints: its objective is not unserved.
[[noreturn]] void refuse_infeasible(const Searches &searches, Search &search, const Goal &goal,
                                    Count count, Site asked);

}  // namespace ksink
