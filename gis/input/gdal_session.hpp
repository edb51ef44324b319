// GDAL, held to local files of a few formats. It can otherwise reach the network through a path,
// through a link inside a file, or for the grids of a datum shift.
#pragma once

#include <gdal.h>

#include <memory>
#include <optional>
#include <string>

#include "route/report.hpp"

namespace ksink::gis {

template <auto Release>
struct Releaser {
  template <class T>
  void operator()(T *handle) const {
    Release(handle);
  }
};

using Dataset = std::unique_ptr<void, Releaser<GDALClose>>;
using OwnedFeature = std::unique_ptr<void, Releaser<OGR_F_Destroy>>;

/// Make one, before any other use of GDAL. It also takes GDAL's messages, which would otherwise be
/// printed raw and let the work go on without the data that they are about.
class GdalSession {
 public:
  GdalSession();
  GdalSession(const GdalSession &) = delete;
  GdalSession &operator=(const GdalSession &) = delete;
  ~GdalSession();

  /// The first error since the last call, if there was one.
  std::optional<std::string> take_error();
  /// The first few warnings since the last call.
  std::vector<std::string> take_warnings();

 private:
  static void CPL_STDCALL receive(CPLErr level, CPLErrorNum number, const char *message);

  std::optional<std::string> error_;
  std::vector<std::string> warnings_;
};

}  // namespace ksink::gis
