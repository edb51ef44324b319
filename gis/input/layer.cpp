#include "input/layer.hpp"

#include <fmt/core.h>

namespace ksink::gis {
namespace {

std::string flag(Kind kind, std::string_view what) {
  return fmt::format("--{}-{}", kind == Kind::route ? "route" : "points", what);
}

std::string_view shapes(Kind kind) { return kind == Kind::route ? "lines" : "points"; }

bool may_hold(OGRLayerH layer, Kind kind) {
  const OGRwkbGeometryType type = OGR_GT_Flatten(OGR_L_GetGeomType(layer));
  if (type == wkbUnknown || type == wkbGeometryCollection) return true;
  if (kind == Kind::points) return type == wkbPoint || type == wkbMultiPoint;
  return OGR_GT_IsCurve(type) != 0 || OGR_GT_IsSubClassOf(type, wkbMultiCurve) != 0;
}

OGRLayerH choose_layer(GDALDatasetH dataset, const std::string &wanted, Kind kind) {
  std::vector<OGRLayerH> fitting;
  std::vector<std::string> names;
  for (int i = 0; i < GDALDatasetGetLayerCount(dataset); ++i) {
    OGRLayerH layer = GDALDatasetGetLayer(dataset, i);
    if (wanted.empty() ? may_hold(layer, kind) : wanted == OGR_L_GetName(layer)) {
      fitting.push_back(layer);
    }
    names.push_back(fmt::format("{} ({})", excerpt(OGR_L_GetName(layer)),
                                OGRGeometryTypeToName(OGR_L_GetGeomType(layer))));
  }
  if (fitting.size() == 1) return fitting.front();
  std::string problem = fmt::format("there is no layer {}", excerpt(wanted));
  if (wanted.empty()) {
    problem = fitting.empty()
                  ? fmt::format(
                        "there is no layer of {}. Give the route first and then the points; "
                        "turn areas into their centroids",
                        shapes(kind))
                  : fmt::format("several layers may hold {}. Choose one with {}", shapes(kind),
                                flag(kind, "layer"));
  }
  throw InputError(fmt::format("{}. The file has these:{}", problem, listed(names)));
}

}  // namespace

Layer::Layer(GdalSession &session, const Source &source, Kind kind)
    : session_(session),
      kind_(kind),
      shared_(source.shared),
      dataset_(session.open(source.path)),
      layer_(choose_layer(dataset_.get(), source.layer, kind)),
      coordinates_(layer_, source.crs, flag(kind, "crs")) {
  // With a coordinate system given, GDAL's trouble with the file's own does not matter. Damage to
  // the features shows again when they are read.
  if (!source.crs.empty()) session.take_error();
  check_for_damage();
}

void Layer::for_each(const std::function<void(const Feature &)> &visit) {
  bool any = false;
  for (std::size_t number = 1;; ++number) {
    try {
      const std::unique_ptr<void, Releaser<OGR_F_Destroy>> handle(OGR_L_GetNextFeature(layer_));
      check_for_damage();
      if (!handle) break;
      Feature feature{handle.get(), number, {}};
      const bool other_kind = collect(OGR_F_GetGeometryRef(handle.get()), feature);
      if (other_kind && !shared_) {
        throw InputError(fmt::format("only {} belong in this layer. Move the feature out of it.",
                                     shapes(kind_)));
      }
      if (feature.parts.empty() && other_kind) continue;
      if (feature.parts.empty()) throw InputError("it has no geometry. Give it one, or delete it.");
      visit(feature);
      any = true;
    } catch (const InputError &error) {
      throw InputError(fmt::format("feature {}: {}", number, error.what()));
    }
  }
  if (!any)
    throw InputError(fmt::format("the layer holds no {}. Give one that does.", shapes(kind_)));
}

bool Layer::collect(OGRGeometryH geometry, Feature &feature) const {
  if (geometry == nullptr || OGR_G_IsEmpty(geometry) != 0) return false;
  const OGRwkbGeometryType type = OGR_GT_Flatten(OGR_G_GetGeometryType(geometry));
  if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection) != 0) {
    bool other_kind = false;
    for (int i = 0; i < OGR_G_GetGeometryCount(geometry); ++i) {
      if (collect(OGR_G_GetGeometryRef(geometry, i), feature)) other_kind = true;
    }
    return other_kind;
  }
  if (type != wkbPoint && OGR_GT_IsCurve(type) == 0) {
    throw InputError(fmt::format("it is a {}, but {} are needed. Turn an area into its centroid.",
                                 OGRGeometryTypeToName(type), shapes(kind_)));
  }
  if ((type == wkbPoint) != (kind_ == Kind::points)) return true;
  if (type != wkbPoint && type != wkbLineString) {
    const std::unique_ptr<void, Releaser<OGR_G_DestroyGeometry>> arcs_as_lines(
        OGR_G_GetLinearGeometry(geometry, 0, nullptr));
    return collect(arcs_as_lines.get(), feature);
  }
  std::vector<LonLat> &part = feature.parts.emplace_back();
  for (int i = 0; i < OGR_G_GetPointCount(geometry); ++i) {
    part.push_back(coordinates_.vertex(geometry, i));
  }
  return false;
}

void Layer::check_for_damage() {
  if (const std::optional<std::string> error = session_.take_error()) {
    throw InputError(
        fmt::format("the file is damaged ({}). Export the layer again or, if the fault is in its "
                    "coordinate system, give {} EPSG:CODE.",
                    *error, flag(kind_, "crs")));
  }
}

}  // namespace ksink::gis
