// Splits one site's supply between two sinks so that both ways end at the same time.
#pragma once

#include "tree/takeover/chain.hpp"

namespace ksink::takeover {

/// A sink and the split site, in the numbering of the chain that joins them.
struct Way {
  const Chain &chain;
  Site sink;
  Site site;
};

/// How much of the supply takes the first way, where arrival time may bend inside the site.
/// It takes a few steps of O(log n), and never more than 130.
double even_split(const Way &first, const Way &second, double supply);

}  // namespace ksink::takeover
