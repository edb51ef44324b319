// Puts the lines of a route, drawn in any order and direction, end to end.
//
// Ends are joined nearest first, until one chain is left. Three ends at one place, or an end on the
// side of another line, are a branch, which a path cannot have. Lines that only cross are taken to
// pass over each other.
#pragma once

#include <vector>

#include "route/report.hpp"
#include "route/road_line.hpp"

namespace ksink::gis {

/// The lines in path order, each turned to run the way that the first one was drawn. Throws an
/// InputError that lists the branches, or the gaps wider than `max_gap`, and notes the narrower.
std::vector<RoadLine> join(std::vector<RoadLine> lines, double max_gap, Notes &notes);

}  // namespace ksink::gis
