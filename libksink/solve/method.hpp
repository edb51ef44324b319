// The methods of search, and the goals that each method and tree can serve.
#pragma once

#include <cstdint>

#include "model/goal.hpp"
#include "solve/sites.hpp"

namespace ksink {

enum class Method : std::int32_t { automatic = 0, penalty = 1, layers = 2, schieber = 3 };

/// Throws Error (unsupported) unless they go together.
void check_supported(Method method, bool has_takeover_tree, const Network &network,
                     const Goal &goal, const SinkSites &sites);

}  // namespace ksink
