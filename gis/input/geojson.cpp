#include "input/geojson.hpp"

#include <cpl_conv.h>
#include <cpl_json.h>
#include <cpl_vsi.h>

#include <algorithm>
#include <cstdint>
#include <string_view>

#include "input/formats.hpp"

namespace ksink::gis {
namespace {

/// What is no list counts as a vertex, so that a stray null does too.
std::int64_t vertices_in_coordinates(const CPLJSONObject &value) {
  if (value.GetType() != CPLJSONObject::Type::Array) return 1;
  const CPLJSONArray items = value.ToArray();
  std::int64_t count = 0;
  bool has_lists = false;
  for (int i = 0; i < items.Size(); ++i) {
    has_lists = has_lists || items[i].GetType() == CPLJSONObject::Type::Array;
    count += vertices_in_coordinates(items[i]);
  }
  return has_lists ? count : std::min<std::int64_t>(count, 1);
}

std::int64_t vertices_in_text(const CPLJSONObject &geometry) {
  const CPLJSONArray parts = geometry.GetArray("geometries");
  if (!parts.IsValid()) return vertices_in_coordinates(geometry.GetObj("coordinates"));
  std::int64_t count = 0;
  for (int i = 0; i < parts.Size(); ++i) count += vertices_in_text(parts[i]);
  return count;
}

std::int64_t vertices_read(OGRGeometryH geometry) {
  const int parts = OGR_G_GetGeometryCount(geometry);
  if (parts == 0) return OGR_G_IsEmpty(geometry) != 0 ? 0 : OGR_G_GetPointCount(geometry);
  std::int64_t count = 0;
  for (int i = 0; i < parts; ++i) count += vertices_read(OGR_G_GetGeometryRef(geometry, i));
  return count;
}

}  // namespace

std::string in_file_order(const std::string &path) {
  constexpr std::string_view kKey = "\"features\"";
  constexpr std::string_view kEarlyKey = R"("ksink":{"features":[]},)";
  const std::string start = start_of(path);
  const std::size_t brace = start.find_first_not_of("\xEF\xBB\xBF \t\r\n");
  if (brace == std::string::npos || start[brace] != '{') return path;
  if (const std::size_t key = start.find(kKey); key != std::string::npos) {
    const std::size_t list = start.find_first_not_of(": \t\r\n", key + kKey.size());
    if (list != std::string::npos && start[list] == '[') return path;
  }
  GByte *read = nullptr;
  vsi_l_offset size = 0;
  if (VSIIngestFile(nullptr, path.c_str(), &read, &size, -1) == 0) return path;
  const std::unique_ptr<GByte, Releaser<VSIFree>> owner(read);
  const std::string_view text(reinterpret_cast<const char *>(read), size);
  if (text.find(kKey) == std::string_view::npos) return path;
  // The layer is named after the file.
  std::string name = std::string("/vsimem/") + CPLGetFilename(path.c_str());
  const File copy(VSIFOpenL(name.c_str(), "wb"));
  for (const std::string_view part :
       {text.substr(0, brace + 1), kEarlyKey, text.substr(brace + 1)}) {
    if (VSIFWriteL(part.data(), 1, part.size(), copy.get()) != part.size()) throw std::bad_alloc();
  }
  return name;
}

bool has_lost_a_part(OGRFeatureH feature) {
  const char *text = OGR_F_GetNativeData(feature);
  OGRGeometryH geometry = OGR_F_GetGeometryRef(feature);
  if (text == nullptr || geometry == nullptr) return false;
  // These have no parts, so they are lost whole or not at all.
  const OGRwkbGeometryType type = OGR_GT_Flatten(OGR_G_GetGeometryType(geometry));
  if (type == wkbPoint || type == wkbLineString) return false;
  CPLJSONDocument document;
  if (!document.LoadMemory(std::string(text))) return false;
  const CPLJSONObject written = document.GetRoot().GetObj("geometry");
  return written.IsValid() && vertices_in_text(written) > vertices_read(geometry);
}

}  // namespace ksink::gis
