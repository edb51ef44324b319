// The nodes, ways and relations of an OpenStreetMap file, in XML or PBF.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "route/earth.hpp"

namespace ksink::gis {

using TagList = std::vector<std::pair<std::string, std::string>>;

enum class OsmKind { node, way, relation };

struct OsmObject {
  std::int64_t id = 0;
  LonLat place;
  std::vector<std::int64_t> members;  ///< A way's nodes, or a relation's ways.
  TagList tags;
};

/// Visits each object of one kind that has not been deleted. Throws an InputError.
void read_osm(const std::string &path, OsmKind kind, const std::function<void(OsmObject &)> &visit);

}  // namespace ksink::gis
