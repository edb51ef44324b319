#include "input/gdal_session.hpp"

#include <cpl_conv.h>
#include <cpl_http.h>
#include <fmt/core.h>
#include <ogr_srs_api.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <string_view>
#include <utility>

#include "common/output.hpp"
#include "common/safe_text.hpp"

namespace ksink::gis {
namespace {

constexpr std::array<std::string_view, 3> kDrivers{"GeoJSON", "GPKG", "ESRI Shapefile"};

CPLHTTPResult *refuse_fetch(const char * /*url*/, CSLConstList /*options*/,
                            GDALProgressFunc /*progress*/, void * /*progress_data*/,
                            CPLHTTPFetchWriteFunc /*write*/, void * /*write_data*/,
                            void * /*user_data*/) {
  // NULL would mean "fetch it in the usual way".
  auto *result = static_cast<CPLHTTPResult *>(CPLCalloc(1, sizeof(CPLHTTPResult)));
  result->nStatus = 1;
  result->pszErrBuf = CPLStrdup("ksink-gis does not use the network");
  return result;
}

bool names_no_local_file(std::string_view path) {
  return path.starts_with("/vsi") || path.starts_with("//") || path.starts_with("\\\\") ||
         path.find("://") != std::string_view::npos;
}

/// The absolute path, which GDAL cannot take for a connection string such as PG:host=db.
std::string local_file(const std::string &path) {
  constexpr std::string_view kRemedy = "Give a GeoJSON, GeoPackage or .shp file on this computer.";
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

}  // namespace

GdalSession::GdalSession() {
  CPLPushErrorHandlerEx(receive, this);
  CPLHTTPSetFetchCallback(refuse_fetch, nullptr);
  // The /vsicurl family has its own connections, which the callback does not see.
  CPLSetConfigOption("CPL_VSIL_CURL_ALLOWED_FILENAME", "none");
  OSRSetPROJEnableNetwork(FALSE);
  // Of a malformed part that it leaves out of a MultiLineString, GDAL 3.6 tells only its debug log.
  CPLSetConfigOption("CPL_DEBUG", "GeoJSON");
  CPLSetConfigOption("GDAL_DRIVER_PATH", "disable");
  GDALAllRegister();
  // Not even a file of an allowed format can then call on another driver.
  for (int i = GDALGetDriverCount() - 1; i >= 0; --i) {
    GDALDriverH driver = GDALGetDriver(i);
    if (std::count(kDrivers.begin(), kDrivers.end(), GDALGetDriverShortName(driver)) > 0) continue;
    GDALDeregisterDriver(driver);
    GDALDestroyDriver(driver);
  }
}

GdalSession::~GdalSession() { CPLPopErrorHandler(); }

Dataset GdalSession::open(const std::string &path) {
  const std::string file = local_file(path);
  // This keeps a GeoJSON file's "crs" member for checking.
  const std::array<const char *, 2> options{"@NATIVE_DATA=YES", nullptr};
  Dataset dataset(GDALOpenEx(file.c_str(), GDAL_OF_VECTOR | GDAL_OF_READONLY, nullptr,
                             options.data(), nullptr));
  if (dataset) return dataset;
  const std::optional<std::string> cause = take_error();
  throw InputError(fmt::format(
      "cannot be read as GeoJSON, a GeoPackage or a Shapefile{}. Export the layer in one of those.",
      cause ? fmt::format(" ({})", *cause) : ""));
}

std::optional<std::string> GdalSession::take_error() { return std::exchange(error_, std::nullopt); }

Notes GdalSession::take_warnings() { return std::exchange(warnings_, {}); }

void CPL_STDCALL GdalSession::receive(CPLErr level, CPLErrorNum /*number*/, const char *message) {
  constexpr std::size_t kLongest = 300;
  constexpr std::size_t kMostWarnings = 5;
  auto &session = *static_cast<GdalSession *>(CPLGetErrorHandlerUserData());
  std::string text = "GDAL: " + cli::terminal_safe(std::string_view(message).substr(0, kLongest));
  const bool lost_part = text.find("Invalid coord dimension") != std::string::npos;
  if ((level >= CE_Failure || lost_part) && !session.error_) {
    session.error_ = std::move(text);
  } else if (level == CE_Warning && session.warnings_.size() < kMostWarnings) {
    session.warnings_.push_back(std::move(text));
  }
}

}  // namespace ksink::gis
