#include "input/gdal_session.hpp"

#include <cpl_conv.h>
#include <cpl_http.h>
#include <ogr_srs_api.h>

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

#include "common/safe_text.hpp"

namespace ksink::gis {
namespace {

constexpr auto kDrivers =
    std::to_array<std::string_view>({"GeoJSON", "GPKG", "ESRI Shapefile", "FlatGeobuf", "GPX",
                                     "LIBKML", "KML", "XLSX", "XLS", "ODS"});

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

}  // namespace

GdalSession::GdalSession() {
  CPLPushErrorHandlerEx(receive, this);
  CPLHTTPSetFetchCallback(refuse_fetch, nullptr);
  // The /vsicurl family has its own connections, which the callback does not see.
  CPLSetConfigOption("CPL_VSIL_CURL_ALLOWED_FILENAME", "none");
  OSRSetPROJEnableNetwork(FALSE);
  // A style or a schema may be a link to another file.
  CPLSetConfigOption("LIBKML_EXTERNAL_STYLE", "NO");
  // A sheet is read as it stands, and the reader of CSV then finds its header.
  for (const char *format : {"XLSX", "XLS", "ODS"}) {
    CPLSetConfigOption(text("OGR_", format, "_HEADERS").c_str(), "DISABLE");
    CPLSetConfigOption(text("OGR_", format, "_FIELD_TYPES").c_str(), "STRING");
  }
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

std::optional<std::string> GdalSession::take_error() { return std::exchange(error_, std::nullopt); }

std::vector<std::string> GdalSession::take_warnings() { return std::exchange(warnings_, {}); }

void CPL_STDCALL GdalSession::receive(CPLErr level, CPLErrorNum /*number*/, const char *message) {
  constexpr std::size_t kLongest = 300;
  constexpr std::size_t kMostWarnings = 5;
  auto &session = *static_cast<GdalSession *>(CPLGetErrorHandlerUserData());
  std::string text = "GDAL: " + cli::terminal_safe(std::string_view(message).substr(0, kLongest));
  if (level >= CE_Failure && !session.error_) {
    session.error_ = std::move(text);
  } else if (level == CE_Warning && session.warnings_.size() < kMostWarnings) {
    session.warnings_.push_back(std::move(text));
  }
}

}  // namespace ksink::gis
