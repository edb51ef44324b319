// Rules out most sites where catchments are very long, from lower bounds on blocks of sites.
//
// Let a sink stand for a whole block: those on its left go only to the block's first site, those on
// its right to its last, and those inside cost nothing. Likewise nobody within half a block of a
// divider costs anything. No plan costs more that way than it really does, and the costs are still
// Monge, so one short pass gives a lower bound on every path through each block. A real path gives
// an upper bound, and a block whose lower bound is above it holds nothing of a cheapest path. The
// blocks that are left are split, and the same is done again.
//
// With k sinks and T blocks, the bounds are about 4 k^2 / T penalties apart. So this pays only for
// k well below the square root of n.
#pragma once

#include <optional>

#include "search/plain/cost_reads.hpp"
#include "search/plain/course.hpp"

namespace ksink {

struct BlockSearch {
  const HalfStepCosts &costs;
  const Course &course;  ///< All sites, from left to right.
  Site count;            ///< About how many stops a path has.
  const Control &control;
  std::int64_t &reads;  ///< The costs that are read are added to it.
};

/// Holds every cheapest path under the penalty, in either flow. Nothing where it would not pay.
std::optional<Shortlist> shortlist_by_blocks(const BlockSearch &search, double penalty);

}  // namespace ksink
