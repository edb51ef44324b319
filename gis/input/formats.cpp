#include "input/formats.hpp"

#include <cpl_string.h>
#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "common/files.hpp"
#include "input/geojson.hpp"
#include "unicode/ascii.hpp"

namespace ksink::gis {
namespace {

using File = std::unique_ptr<VSILFILE, Releaser<VSIFCloseL>>;

bool names_no_local_file(std::string_view path) {
  return path.starts_with("/vsi") || path.starts_with("//") || path.starts_with("\\\\") ||
         path.find("://") != std::string_view::npos;
}

/// The absolute path, which GDAL cannot take for a connection string such as PG:host=db.
std::string local_file(const std::string &path) {
  constexpr std::string_view kRemedy =
      "Give a file on this computer, such as a .geojson or a .shp.";
  std::error_code failure;
  const std::filesystem::path file = std::filesystem::absolute(cli::path_from_utf8(path), failure);
  const std::u8string utf8 = file.u8string();
  std::string absolute(utf8.begin(), utf8.end());
  if (names_no_local_file(path) || absolute.starts_with("/vsi")) {
    throw InputError(fmt::format("only local files are read. {}", kRemedy));
  }
  if (!std::filesystem::is_regular_file(file, failure)) {
    throw InputError(fmt::format("{}. {}", failure ? failure.message() : "not a file", kRemedy));
  }
  return absolute;
}

bool ends_in(const std::string &path, std::string_view endings) {
  return is_among(CPLGetExtension(path.c_str()), endings);
}

void check_bytes(const std::string &path, std::int64_t most = kMostFileBytes) {
  VSIStatBufL facts{};
  if (VSIStatL(path.c_str(), &facts) != 0 || facts.st_size <= most) return;
  throw InputError(
      fmt::format("its {} MB are past the limit of {} MB. Cut out the area that you need.",
                  facts.st_size / 1'000'000, most / 1'000'000));
}

/// GDAL would parse all of a GeoJSON file before it counts the features.
void check_json_features(const std::string &path) {
  constexpr std::string_view kType = "\"Feature\"";
  const File file(VSIFOpenL(path.c_str(), "rb"));
  std::string block(1'000'000, '\0');
  std::int64_t count = 0;
  // One that lies across two blocks is missed here, and counted when it is read.
  for (std::size_t size = 0;
       file && (size = VSIFReadL(block.data(), 1, block.size(), file.get())) > 0;) {
    const std::string_view text(block.data(), size);
    for (std::size_t at = 0; (at = text.find(kType, at)) != std::string_view::npos; ++at)
      check_feature_count(++count);
  }
}

/// Returns the name of a file in memory that tells GDAL which tags to read.
std::string osm_settings(std::vector<std::string> tags) {
  std::erase_if(tags, [](const std::string &tag) {
    return tag.empty() || tag.find_first_of(",\r\n\"") != std::string::npos;
  });
  for (const char *usual : {"highway", "name", "ref", "oneway", "junction", "access", "vehicle",
                            "motor_vehicle", "motorcar"})
    tags.emplace_back(usual);
  for (std::string &tag : tags) std::transform(tag.begin(), tag.end(), tag.begin(), lower_case);
  std::sort(tags.begin(), tags.end());
  tags.erase(std::unique(tags.begin(), tags.end()), tags.end());
  std::erase(tags, "osm_id");
  std::string text =
      "closed_ways_are_polygons=building\nattribute_name_laundering=no\n[lines]\nosm_id=yes\n"
      "other_tags=no\nattributes=";
  for (const std::string &tag : tags) text += tag + ',';
  text.back() = '\n';
  std::string name = "/vsimem/osmconf.ini";
  const File file(VSIFOpenL(name.c_str(), "wb"));
  VSIFWriteL(text.data(), 1, text.size(), file.get());
  return name;
}

Dataset open_one(GdalSession &session, const std::string &name,
                 const std::vector<std::string> &tags) {
  // A name that starts with @ is no fault in a format that does not know it.
  CPLStringList options;
  // The first keeps the "crs" member and each feature's text for checking.
  options.SetNameValue("@NATIVE_DATA", "YES");
  options.SetNameValue("@DATE_AS_STRING", "YES");

  options.SetNameValue("@CONFIG_FILE", osm_settings(tags).c_str());
  // The other index needs nodes in the order of their numbers, which an editor does not keep.
  options.SetNameValue("@USE_CUSTOM_INDEXING", "NO");
  Dataset dataset(GDALOpenEx(name.c_str(), GDAL_OF_VECTOR | GDAL_OF_READONLY, nullptr,
                             options.List(), nullptr));
  if (!dataset) {
    const std::optional<std::string> cause = session.take_error();
    throw InputError(fmt::format(
        "cannot be read as GeoJSON, a GeoPackage, a Shapefile, FlatGeobuf, OpenStreetMap, GPX, KML "
        "or CSV{}. Export the layer in one of those.",
        cause ? fmt::format(" ({})", *cause) : ""));
  }
  if (format_of(dataset.get()) == "OSM")
    GDALDatasetExecuteSQL(dataset.get(), "SET interest_layers = lines", nullptr, nullptr);
  return dataset;
}

/// The files in an archive, none of them past the limit once it is unpacked.
std::vector<std::string> members_of(const std::string &archive) {
  const std::string folder = "/vsizip/{" + archive + "}";
  const CPLStringList names(VSIReadDirRecursive(folder.c_str()));
  std::vector<std::string> members;
  for (int i = 0; i < names.size(); ++i) {
    if (std::string_view(names[i]).find("__MACOSX") != std::string_view::npos) continue;
    check_bytes(members.emplace_back(folder + '/' + names[i]));
  }
  std::sort(members.begin(), members.end());
  return members;
}

}  // namespace

void check_feature_count(std::int64_t count) {
  if (count <= kMostFeatures) return;
  throw InputError(
      fmt::format("the layer is past the limit of {} features. Cut out the area that you need.",
                  kMostFeatures));
}

std::string_view format_of(GDALDatasetH dataset) {
  return GDALGetDriverShortName(GDALGetDatasetDriver(dataset));
}

bool is_csv(const std::string &path) {
  if (!ends_in(local_file(path), "csv tsv")) return false;
  check_bytes(path);
  return true;
}

std::vector<Dataset> open_file(GdalSession &session, const std::string &path,
                               const std::vector<std::string> &tags) {
  const std::string file = local_file(path);
  // A GeoPackage may hold other layers beside the one that is read, and a .pbf is tightly packed.
  if (!ends_in(file, "gpkg")) check_bytes(file, kMostFileBytes / (ends_in(file, "pbf") ? 4 : 1));
  if (ends_in(file, "json geojson")) check_json_features(file);
  std::vector<Dataset> datasets;
  if (ends_in(file, "zip kmz")) {
    for (const std::string &member : members_of(file)) {
      if (ends_in(member, "shp")) datasets.push_back(open_one(session, member, tags));
    }
    if (datasets.empty() && ends_in(file, "zip"))
      throw InputError(
          "it is no zip with a Shapefile in it. Unpack it, and name the layer's file.");
  }
  if (datasets.empty()) datasets.push_back(open_one(session, in_file_order(file), tags));
  return datasets;
}

}  // namespace ksink::gis
