// One layer of lines or of points, read feature by feature.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "input/coordinates.hpp"
#include "input/gdal_session.hpp"

namespace ksink::gis {

struct Source {
  std::string path;
  std::string layer;  ///< Empty to take the only one that fits.
  std::string crs;    ///< Empty to take the layer's own.
  /// Whether the route and the points are in one file. Each then passes over the other's features.
  bool shared = false;
};

enum class Kind { route, points };

struct Feature {
  OGRFeatureH handle = nullptr;
  std::size_t number = 0;                  ///< From 1, in the order of the file.
  std::vector<std::vector<LonLat>> parts;  ///< At least one. A point is a part with one vertex.
};

/// Every failure is an InputError.
class Layer {
 public:
  Layer(GdalSession &session, const Source &source, Kind kind);

  [[nodiscard]] OGRLayerH handle() const { return layer_; }
  /// Adds the feature's number to whatever `visit` throws. A feature that has no geometry or the
  /// wrong kind is refused, never skipped, and so is a layer without features.
  void for_each(const std::function<void(const Feature &)> &visit);

 private:
  /// Says whether the geometry holds anything of the other kind.
  bool collect(OGRGeometryH geometry, Feature &feature) const;
  void check_for_damage();

  GdalSession &session_;
  Kind kind_;
  bool shared_;
  Dataset dataset_;
  OGRLayerH layer_;
  Coordinates coordinates_;
};

}  // namespace ksink::gis
