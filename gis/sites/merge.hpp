// Joins nearby homes into one site, so that thousands of points stay solvable.
#pragma once

#include <optional>
#include <vector>

#include "route/report.hpp"
#include "sites/site.hpp"

namespace ksink::gis {

/// Joins the homes in each stretch of `size` metres. With an access speed, they must also be within
/// one such step of each other in their distance from the route. The joined site takes the longest
/// way of any of them to its position, so that no one's time comes out too short. No one is moved
/// across a change in the road, and shelters stay as they are. It notes the error that this can
/// add.
void merge_homes(std::vector<Site> &sites, const Route &route, double size,
                 std::optional<double> access_speed, Notes &notes);

}  // namespace ksink::gis
