// The queries that callers make of a tree, each accurate to kTolerance.
//
// An answer so small that the tree's rounding could matter, such as 0 for a link of empty sites, is
// computed directly instead, in time linear in its sites.
#pragma once

#include <optional>

#include "tree/tree.hpp"

namespace ksink {

/// All of the supply on one side.
double side_supply(const Tree &tree, Side side, Site sink);

/// For the nearest `amount`, which is positive; nothing if the side holds less. An amount that
/// passes the end of a site by no more than the rounding of a sum (1e-12 of it) stops there, so
/// that no speck of the next site sets the arrival time.
std::optional<Times> query_times(const Tree &tree, Side side, Site sink, double amount);

/// As Tree::link.
Link query_link(const Tree &tree, Flow flow, Site left, Site right);

}  // namespace ksink
