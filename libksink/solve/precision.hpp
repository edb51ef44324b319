// What every search checks its plan against, once that has been evaluated directly.
#pragma once

#include <string>

#include "flow/evaluate.hpp"

namespace ksink {

[[noreturn]] void refuse_imprecise(const std::string &finding);

/// For a plan that a search has found to meet the deadline.
Plan on_time(Plan plan, const Goal &goal);

/// Throws Error (precision) unless the plan's objective is the cost that the search found, which
/// for the unserved supply has the weighted total time in it.
void check_agreement(const Network &network, const Goal &goal, const Plan &plan, double cost);

}  // namespace ksink
