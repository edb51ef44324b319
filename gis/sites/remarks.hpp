// What the user should know about how the points lie to the route.
#pragma once

#include <vector>

#include "route/report.hpp"
#include "sites/site.hpp"

namespace ksink::gis {

/// Warns of points that lie where they were hardly meant to and, unless `way_is_counted`, of long
/// ways to and from the route. The sites are snapped, and not yet merged.
void warn_of_distances(const std::vector<Site> &sites, const Route &route, bool way_is_counted,
                       Notes &notes);

/// The totals, to check against what the user knows.
std::string summary(const std::vector<Site> &sites, const Route &route);

}  // namespace ksink::gis
