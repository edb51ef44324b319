// The one attribute into which an export of OpenStreetMap puts the tags that have none of their
// own.
#pragma once

#include "input/osm_file.hpp"

namespace ksink::gis {

/// The names that such an attribute goes by.
inline constexpr std::string_view kOtherTags = "other_tags all_tags tags";

/// From `"a"=>"1","b"=>"2"`, or an object in JSON or Python. A Shapefile may have cut the text
/// short, and the pairs that are whole are then kept. Returns whether all were.
bool read_other_tags(std::string_view packed, TagList &tags);

}  // namespace ksink::gis
