// Two ways in which GDAL's reader of GeoJSON would change a layer without a word.
#pragma once

#include <ogr_api.h>

#include <string>

namespace ksink::gis {

/// GDAL keeps the order of the features only if it sees "features" near the start of the file, and
/// otherwise sorts them by id. For such a file, this names a copy in memory in which it does. Any
/// other file keeps its own name.
std::string in_file_order(const std::string &path);

/// Whether a feature has fewer vertices than its text, since GDAL has dropped a malformed part.
/// False in any other format.
bool has_lost_a_part(OGRFeatureH feature);

}  // namespace ksink::gis
