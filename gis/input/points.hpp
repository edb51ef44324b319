// Reads the homes and the shelters. Each message starts with the path of its file.
#pragma once

#include <optional>
#include <vector>

#include "input/attribute.hpp"
#include "input/layer.hpp"
#include "sites/site.hpp"

namespace ksink::gis {

struct PointsRequest {
  Source source;
  Source shelters;  ///< With an empty path, the points are the candidates too.
  Choice supply_field;
  std::optional<double> supply;  ///< For every point, in place of an attribute.
  std::optional<double> missing_supply;
  Choice name_field;
  Choice sink_cost_field;
  Choice status_field;
  Choice room_field;
};

/// It switches on the columns that it has values for.
std::vector<Site> read_sites(GdalSession &session, const PointsRequest &request, Columns &columns,
                             Notes &notes);

}  // namespace ksink::gis
