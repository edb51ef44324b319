// Whether a request can be met and, if not, why and what would do.
#pragma once

#include "solve/searches.hpp"

namespace ksink {

/// How many sinks are asked for: exactly k, up to k, the fewest, or any number.
enum class Count { exactly, up_to, fewest, any };

/// The fewest sinks that meet the goal's constraints; for `exactly` and `any`, it may be some more.
/// `search` is the goal's. Throws Error (infeasible) with remedies that have each been tried.
Site fewest_sinks(const Searches &searches, Search &search, const Goal &goal, Count count, Site k);

/// Throws Error (infeasible) if a given plan misses the deadline.
void check_on_time(const Network &network, const Plan &plan, double deadline);

}  // namespace ksink
