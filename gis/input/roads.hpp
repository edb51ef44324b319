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
  std::optional<Mode> mode;
  Choice capacity_field;
  std::optional<double> capacity;
  std::optional<double> lane_capacity;
  Choice lanes_field;
  std::optional<double> default_lanes;
  Choice speed_field;
  std::optional<double> speed_unit;  ///< In metres a second.
};

struct Roads {
  std::vector<RoadLine> lines;
  std::vector<Barrier> barriers;
  bool have_capacities = false;
  std::string capacity_unit;  ///< That of the attribute, if it has one.
  /// By feature: why its capacity is NaN. That matters only if the route takes it.
  std::map<std::size_t, std::string> faults;
  std::vector<std::string> broken_ways;  ///< As in Osm.
};

/// Throws an InputError if there are none, or more than `most_metres` of them.
Roads read_roads(GdalSession &session, const RoadsRequest &request, double most_metres,
                 Notes &notes);

}  // namespace ksink::gis
