// From a road layer to the one route that the sites lie along.
#pragma once

#include <vector>

#include "input/roads.hpp"
#include "route/route.hpp"
#include "sites/steps.hpp"

namespace ksink::gis {

struct RouteRequest {
  RoadsRequest roads;
  /// The start, any places on the way, and the end. If there are none, the lines are the route.
  std::vector<LonLat> stops;
  double max_gap = 1;
  bool reverse = false;
};

struct Corridor {
  Route route;
  std::vector<Step> roads;  ///< Of all the lines that might have been taken.
};

/// It switches on the columns that it has values for. Each message starts with the file's path.
Corridor read_corridor(GdalSession &session, const RouteRequest &request, TableForm &form,
                       Notes &notes);

}  // namespace ksink::gis
