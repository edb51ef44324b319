// From a road layer to the one route that the sites lie along.
#pragma once

#include <vector>

#include "input/roads.hpp"
#include "route/route.hpp"
#include "sites/site.hpp"

namespace ksink::gis {

struct RouteRequest {
  RoadsRequest roads;
  /// The start, any places on the way, and the end. If there are none, the lines are the route.
  std::vector<LonLat> stops;
  double max_gap = 1;
  bool reverse = false;
};

/// It switches on the columns that it has values for. Each message starts with the file's path.
Route read_route(GdalSession &session, const RouteRequest &request, Columns &columns, Notes &notes);

}  // namespace ksink::gis
