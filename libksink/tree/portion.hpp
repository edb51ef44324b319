// Turns an amount of supply on one side of a sink into a site and a part of it.
#pragma once

#include <optional>

#include "tree/tree.hpp"

namespace ksink {

/// All of the supply on one side.
double side_supply(const Tree &tree, Side side, Site sink);

/// The nearest `amount`, which is positive; nothing if the side holds less. An amount that passes
/// the end of a site by no more than the rounding of a sum (1e-12 of it) stops there, so that no
/// speck of the next site sets the arrival time. O(log n).
std::optional<Portion> find_portion(const Tree &tree, Side side, Site sink, double amount);

}  // namespace ksink
