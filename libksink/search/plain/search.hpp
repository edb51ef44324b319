// The search without rooms, entry times or a departure: a cheapest path under Monge costs.
#pragma once

#include "search/plain/graphs.hpp"

namespace ksink {

/// It refers to all of these for as long as it lives, and fills in `squares` if it needs them.
std::unique_ptr<Search> make_plain_search(const Tree &tree, SquaresBySide &squares, Method method,
                                          Flow flow, const SinkSites &sites, Control &control,
                                          Work &work);

}  // namespace ksink
