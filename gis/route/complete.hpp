// Fills in what the lines of a route leave open. They are in path order.
#pragma once

#include <vector>

#include "route/report.hpp"
#include "route/road_line.hpp"

namespace ksink::gis {

[[nodiscard]] bool has_one_way(const std::vector<RoadLine> &route);

/// Where the route cannot be driven backward, that direction gets the figures of the nearest piece
/// of `way_back`, such as the other carriageway. A direction that is left with no legal way is
/// closed, with a warning.
void settle_one_ways(std::vector<RoadLine> &route, const std::vector<RoadLine> &way_back,
                     Notes &notes);

/// A line with no speed gets the lower of the nearest before and after it, with a note. Throws an
/// InputError if none has one.
void fill_speeds(std::vector<RoadLine> &route, Notes &notes);

}  // namespace ksink::gis
