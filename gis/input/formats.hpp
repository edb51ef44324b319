// Opens a local file of each format in the way that loses nothing.
#pragma once

#include <string>
#include <vector>

#include "input/gdal_session.hpp"

namespace ksink::gis {

/// docs/gis.md states the same figures.
inline constexpr std::int64_t kMostFileBytes = 2'000'000'000;
inline constexpr std::int64_t kMostFeatures = 5'000'000;
inline constexpr std::int64_t kMostVertices = 30'000'000;

/// Throws an InputError unless it is a local file within the limit.
bool is_csv(const std::string &path);

/// For any other format. One dataset, or one for each Shapefile in a zip. An OpenStreetMap file
/// gives only its lines, with the usual tags of roads and `tags` as their attributes. Throws an
/// InputError.
std::vector<Dataset> open_file(GdalSession &session, const std::string &path,
                               const std::vector<std::string> &tags);

/// Throws an InputError if a layer has more than the limit.
void check_feature_count(std::int64_t count);

/// GDAL's short name for it, such as "OSM".
std::string_view format_of(GDALDatasetH dataset);

}  // namespace ksink::gis
