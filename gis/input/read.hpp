// Reads the route and the points. Each message starts with the path of its file.
#pragma once

#include <optional>
#include <vector>

#include "input/attribute.hpp"
#include "input/layer.hpp"
#include "route/sites.hpp"

namespace ksink::gis {

struct RouteRequest {
  Source source;
  Choice capacity_field;
  std::optional<double> capacity;
  double max_gap = 1;
  bool reverse = false;
};

struct PointsRequest {
  Source source;
  Choice supply_field;
  Choice name_field;
  Choice sink_cost_field;
  Choice status_field;
};

/// Both switch on the columns that they have values for.
Route read_route(GdalSession &session, const RouteRequest &request, Columns &columns, Notes &notes);
std::vector<Site> read_points(GdalSession &session, const PointsRequest &request, Columns &columns,
                              Notes &notes);

}  // namespace ksink::gis
