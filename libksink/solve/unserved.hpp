// The least unserved supply, with ties going to the least total time.
//
// A search minimises one number, so it is given the unserved supply plus the total time at a small
// weight. No plan that leaves as few unserved is then quicker. A weight so small that it could
// never matter would drown the time in rounding, so the weight is moderate, and a second search,
// with no time at all, confirms that no plan leaves fewer. If one does, the weight shrinks.
#pragma once

#include <functional>

#include "evaluate/evaluate.hpp"

namespace ksink {

struct UnservedSearch {
  /// The best plan under a weight.
  std::function<Plan(double time_weight)> solve;
  /// Whether some plan leaves less than this unserved.
  std::function<bool(double unserved)> can_beat;
};

Plan least_unserved(const Network &network, const Goal &goal, Site k, const UnservedSearch &search);

}  // namespace ksink
