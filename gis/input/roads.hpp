// Reads the lines of a road layer, with what each carries.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "input/attribute.hpp"
#include "input/layer.hpp"
#include "route/road_line.hpp"

namespace ksink::gis {

struct RoadsRequest {
  Source source;
  /// A line must have one of the values of each attribute.
  std::map<std::string, std::vector<std::string>> where;
  Choice capacity_field;
  std::optional<double> capacity;
  std::optional<double> lane_capacity;
  Choice lanes_field;
  std::optional<double> default_lanes;
  Choice speed_field;
};

struct Roads {
  std::vector<RoadLine> lines;
  bool have_capacities = false;
  /// By feature: why its capacity is NaN. That matters only if the route takes it.
  std::map<std::size_t, std::string> faults;
  std::vector<std::size_t> with_default_lanes;  ///< Features in rising order, as is the next.
  std::vector<std::size_t> with_unclear_direction;
};

/// Throws an InputError if there are none, or more than `most_metres` of them.
Roads read_roads(GdalSession &session, const RoadsRequest &request, double most_metres,
                 Notes &notes);

}  // namespace ksink::gis
