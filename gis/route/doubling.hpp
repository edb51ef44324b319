// Finds where a route runs back beside itself, as up one carriageway and down the other.
#pragma once

#include "route/report.hpp"
#include "route/route.hpp"

namespace ksink::gis {

/// Warns of a stretch too long for a tight bend. With `may_refuse`, throws an InputError for one
/// too long for a mountain road's hairpin.
void check_doubling(const Route &route, bool may_refuse, Notes &notes);

}  // namespace ksink::gis
