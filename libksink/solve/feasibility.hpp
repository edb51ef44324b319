// Whether a request can be met and, if not, why and what would do.
#pragma once

#include <optional>
#include <string>

#include "model/goal.hpp"
#include "model/plan.hpp"
#include "solve/sites.hpp"
#include "tree/tree.hpp"

namespace ksink {

/// Such as "3 sinks".
std::string sinks_text(Site count);
/// A sentence without its full stop.
std::string too_late_text(double deadline, Site k, double earliest);

/// Returns the fewest sinks that meet the deadline, the max travel time, the closed edges and the
/// site statuses. Throws Error (infeasible) if there is no such number, or if `most` is given and
/// is less.
Site fewest_sinks(const Tree &tree, const Goal &goal, const SinkSites &sites,
                  std::optional<Site> most, const Control &control);

/// Throws Error (infeasible) if fewer than k sites are allowed.
void check_enough_sites(const SinkSites &sites, Site k, Site fewest);

/// Throws Error (infeasible) if a given plan misses the deadline.
void check_on_time(const Network &network, const Plan &plan, double deadline);

}  // namespace ksink
