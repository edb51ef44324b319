// The search under rooms, entry times or a departure. It gives rounds.hpp its candidates and costs,
// and checks the answer by following the flow.
#pragma once

#include <memory>

#include "search/search.hpp"
#include "tree/takeover/tree.hpp"

namespace ksink::zones {

/// It refers to all of these but the goal for as long as it lives.
std::unique_ptr<Search> make_search(const TakeoverTree &tree, const Goal &goal,
                                    const SinkSites &sites, Control &control, Work &work);

}  // namespace ksink::zones
