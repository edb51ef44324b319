// From a layer's own coordinate system to longitude and latitude on WGS 84.
#pragma once

#include <ogr_api.h>
#include <ogr_srs_api.h>

#include <memory>
#include <string>

#include "input/gdal_session.hpp"
#include "route/earth.hpp"

namespace ksink::gis {

/// Whether the text is a code such as EPSG:27700 that is known here.
bool is_known_crs(const std::string &code);

class Coordinates {
 public:
  /// `code`, unless empty, stands in for what the layer declares, and `flag` is the option that
  /// gives it. Throws an InputError if the system is missing or unknown.
  Coordinates(OGRLayerH layer, const std::string &code, std::string flag);

  /// Throws an InputError for what is no place on Earth.
  [[nodiscard]] LonLat vertex(OGRGeometryH geometry, int index) const;

 private:
  std::string flag_;
  std::unique_ptr<void, Releaser<OCTDestroyCoordinateTransformation>> transformation_;
};

}  // namespace ksink::gis
