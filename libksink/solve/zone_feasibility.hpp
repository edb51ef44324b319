// Whether rooms can hold everyone in time and, if not, why and what would do.
#pragma once

#include <optional>

#include "solve/zoned.hpp"

namespace ksink {

/// As fewest_sinks(), under rooms and entry times. If `most` is given and `any_will_do`, the result
/// is only some count up to it that works.
Site fewest_zones(const Tree &tree, const ZoneSolver &solver, const Goal &goal,
                  const SinkSites &sites, std::optional<Site> most, bool any_will_do,
                  const Control &control);

}  // namespace ksink
