#include "input/layer.hpp"

#include "common/input.hpp"
#include "input/geojson.hpp"
#include "input/other_tags.hpp"
#include "input/workbook.hpp"

namespace ksink::gis {
namespace {

using Geometry = std::unique_ptr<void, Releaser<OGR_G_DestroyGeometry>>;

/// In metres, from corner to corner of the box round it.
constexpr double kLargeArea = 1500;

std::string flag(Kind kind, std::string_view what) {
  return fmt::format("--{}-{}",
                     kind == Kind::route    ? "route"
                     : kind == Kind::points ? "points"
                                            : "shelters",
                     what);
}

std::string_view shapes(Kind kind) { return kind == Kind::route ? "lines" : "points or areas"; }

bool is_area(OGRwkbGeometryType type) {
  return OGR_GT_IsSurface(type) != 0 || OGR_GT_IsSubClassOf(type, wkbMultiSurface) != 0;
}

/// 2 if a layer of this type may well hold the kind, 1 if it would serve for want of such, or 0.
int fit_of(OGRwkbGeometryType type, Kind kind) {
  type = OGR_GT_Flatten(type);
  if (type == wkbUnknown || type == wkbGeometryCollection) return 2;
  if (kind != Kind::route)
    return type == wkbPoint || type == wkbMultiPoint ? 2 : is_area(type) ? 1 : 0;
  return OGR_GT_IsCurve(type) != 0 || OGR_GT_IsSubClassOf(type, wkbMultiCurve) != 0 ? 2 : 0;
}

int fit_of(OGRLayerH layer, std::string_view format, Kind kind) {
  const std::string_view name = OGR_L_GetName(layer);
  // An export of OpenStreetMap has routes and other relations beside its ways.
  if (kind == Kind::route && name == "lines" &&
      OGR_L_FindFieldIndex(layer, "other_tags", TRUE) >= 0)
    return 3;
  if (format != "GPX" && !format.ends_with("KML")) return fit_of(OGR_L_GetGeomType(layer), kind);
  // These have layers that are empty or of no one type. GPX lists its vertices again as points.
  if (format == "GPX" && name.ends_with("_points")) return 0;
  int fit = 0;
  for (OwnedFeature feature; fit < 2 && (feature = OwnedFeature(OGR_L_GetNextFeature(layer)));) {
    if (OGRGeometryH geometry = OGR_F_GetGeometryRef(feature.get()))
      fit = std::max(fit, fit_of(OGR_G_GetGeometryType(geometry), kind));
  }
  OGR_L_ResetReading(layer);
  return fit;
}

OGRLayerH choose_layer(const std::vector<Dataset> &datasets, const std::string &wanted, Kind kind) {
  const std::string_view format = format_of(datasets.front().get());
  std::vector<OGRLayerH> fitting;
  std::vector<std::string> names;
  int best = 1;
  for (const Dataset &dataset : datasets) {
    for (int i = 0; i < GDALDatasetGetLayerCount(dataset.get()); ++i) {
      OGRLayerH layer = GDALDatasetGetLayer(dataset.get(), i);
      const int fit = wanted.empty()                   ? fit_of(layer, format, kind)
                      : wanted == OGR_L_GetName(layer) ? 1
                                                       : 0;
      if (fit > best) fitting.clear();
      best = std::max(best, fit);
      if (fit == best) fitting.push_back(layer);
      names.push_back(fmt::format("{} ({})", excerpt(OGR_L_GetName(layer)),
                                  OGRGeometryTypeToName(OGR_L_GetGeomType(layer))));
    }
  }
  if (fitting.size() == 1) return fitting.front();

  std::string problem = fmt::format("there is no layer {}", excerpt(wanted));
  if (wanted.empty()) {
    problem = fitting.empty()
                  ? fmt::format("there is no layer of {}. Give the route first and then the points",
                                shapes(kind))
                  : fmt::format("several layers may hold {}. Choose one with {}", shapes(kind),
                                flag(kind, "layer"));
  }
  throw InputError(fmt::format("{}. The file has these:{}", problem, listed(names)));
}

/// The centre of an area, unless that lies outside it, as in a crescent.
Geometry point_inside(OGRGeometryH area) {
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  Geometry point(OGR_G_CreateGeometry(wkbPoint));
  if (OGR_G_Centroid(area, point.get()) != OGRERR_NONE || OGR_G_Contains(area, point.get()) == 0)
    point.reset(OGR_G_PointOnSurface(area));
  if (!point || OGR_G_IsEmpty(point.get()) != 0)
    throw InputError("no point inside this area can be found. Mend its outline, or give a point.");
  return point;
}

std::unique_ptr<Csv> open_csv(GdalSession &session, const Source &source, Kind kind, Form form) {
  if (form != Form::csv && !source.csv.headers[Column::lon].empty() && form != Form::workbook)
    throw InputError(flag(kind, "xy") + " is only for CSV files and workbooks. Leave it out.");
  if (form != Form::csv && form != Form::workbook) return nullptr;
  table::Options options = source.csv;
  if (form == Form::workbook) {
    options.encoding.clear();
    options.decimal_mark = table::DecimalMark::point;
  }
  return std::make_unique<Csv>(
      source.path,
      form == Form::csv ? cli::read_input(source.path, {kMostFileBytes})
                        : sheet_as_csv(session, source.path, source.layer, flag(kind, "layer")),
      source.crs, options, kind == Kind::route ? "" : flag(kind, "xy"));
}

std::unique_ptr<Osm> open_osm(const Source &source, Kind kind) {
  if (kind != Kind::route)
    throw InputError("only roads are read from OpenStreetMap. Give the points in another format.");
  return std::make_unique<Osm>(local_file(source.path), source.reads_squares);
}

}  // namespace

Layer::Layer(GdalSession &session, const Source &source, Kind kind)
    : session_(session),
      kind_(kind),
      source_(source),
      form_(form_of(source.path)),
      csv_(open_csv(session, source, kind, form_)),
      osm_(form_ == Form::osm ? open_osm(source, kind) : nullptr),
      datasets_(form_ == Form::other ? open_file(session, source.path) : std::vector<Dataset>{}),
      // A drawing has its line and its pins side by side.
      shared_(source.shared || format().ends_with("KML")),
      layer_(form_ == Form::other ? choose_layer(datasets_, source.layer, kind) : nullptr),
      coordinates_(layer_,
                   csv_                         ? csv_->crs()
                   : osm_ && source.crs.empty() ? "EPSG:4326"
                                                : source.crs,
                   flag(kind, "crs")),
      first_error_(session.take_error()) {
  // With a coordinate system given, GDAL's trouble with the file's own does not matter. Damage to
  // the features shows again when they are read.
  if (!source.crs.empty()) first_error_.reset();
  if (layer_ != nullptr && OGR_L_TestCapability(layer_, OLCFastFeatureCount) != 0)
    check_feature_count(OGR_L_GetFeatureCount(layer_, FALSE));
  for (std::string_view names = kOtherTags; other_tags_ < 0 && !names.empty();)
    other_tags_ = OGR_FD_GetFieldIndex(fields(), std::string(take_word(names)).c_str());
  is_tagged_ =
      kind == Kind::route && (has_other_tags() || OGR_FD_GetFieldIndex(fields(), "highway") >= 0 ||
                              OGR_FD_GetFieldIndex(fields(), "fclass") >= 0);
  for (const Column column : {Column::lon, Column::lat, Column::road_shape}) {
    if (csv_ && csv_->header().has(column))
      mark_read(static_cast<int>(csv_->header().fields[column].index));
  }
}

OwnedFeature Layer::next() {
  if (osm_) return osm_->next(tags_);
  OwnedFeature feature = csv_ ? csv_->next() : OwnedFeature(OGR_L_GetNextFeature(layer_));
  if (!feature || other_tags_ < 0) return feature;
  // The most that a Shapefile holds.
  constexpr std::size_t kCutAt = 254;
  const std::string_view packed = OGR_F_GetFieldAsString(feature.get(), other_tags_);
  const bool is_whole = read_other_tags(packed, tags_);
  has_lost_tags_ = packed.find("=>") != std::string_view::npos &&
                   (!is_whole || (packed.size() == kCutAt && format() == "ESRI Shapefile"));
  return feature;
}

std::string_view Layer::format() const {
  return csv_ ? "CSV" : osm_ ? "OSM" : format_of(datasets_.front().get());
}

bool Layer::for_each(const std::function<void(const Feature &)> &visit, Notes &notes,
                     const std::function<bool(OGRFeatureH)> &wanted) {
  std::int64_t visited = 0;
  constexpr std::size_t kMostFaults = 1000;
  std::vector<std::string> faults;
  for (std::size_t number = 1; faults.size() < kMostFaults; ++number) {
    const OwnedFeature handle = next();
    const auto located = [&](const InputError &error) {
      return text("feature ", number,
                  csv_ && handle ? text(", on line ", OGR_F_GetFID(handle.get())) : "", ": ",
                  error.what());
    };
    try {
      if (const std::optional<std::string> error = session_.take_error()) {
        // GeoJSON is parsed some features ahead, and the damaged one shows when its turn comes.
        if (format() != "GeoJSON") refuse_damage(*error);
        first_error_ = first_error_.value_or(*error);
      }
      if (!handle) break;
      Feature feature{handle.get(), number, {}};
      if ((wanted && !wanted(feature.handle)) || !read(feature)) continue;
      check_feature_count(++visited);
      visit(feature);
    } catch (const PastLimit &error) {
      throw InputError(located(error));
    } catch (const InputError &error) {
      faults.push_back(located(error));
      if (!handle) break;
      session_.take_error();  // GDAL may have found the same fault.
    }
  }
  refuse_features(faults);
  if (first_error_) refuse_damage(*first_error_);
  add_notes(notes);
  return visited > 0;
}

void Layer::add_notes(Notes &notes) const {
  if (areas_ > 0) notes.note("took a point inside for {}.", counted(areas_, "area"));
  if (large_areas_ > 0) {
    notes.warn(
        "in {}, over {} m across, all start at one point, so the way of those far from it is not "
        "counted. Use smaller areas if there are any.",
        counted(large_areas_, "area"), kLargeArea);
  }
  coordinates_.note_doubts(notes);
  if (csv_) notes.take(csv_->notes(), source_.explain);
  if (!format().ends_with("KML")) return;
  // A KML folder is a layer, and does not hold those of the folders inside it.
  GDALDatasetH dataset = datasets_.front().get();
  std::vector<std::string> others;
  for (int i = 0; i < GDALDatasetGetLayerCount(dataset); ++i) {
    OGRLayerH other = GDALDatasetGetLayer(dataset, i);
    if (other != layer_ && fit_of(other, format(), kind_) > 0)
      others.push_back(excerpt(OGR_L_GetName(other)));
  }
  if (others.empty()) return;
  notes.note("only one folder was read, and none inside it. These have {} too:{}", shapes(kind_),
             listed(others));
}

bool Layer::is_large(OGRGeometryH area) {
  OGREnvelope box;
  OGR_G_GetEnvelope(area, &box);
  const Geometry corners(OGR_G_CreateGeometry(wkbLineString));
  OGR_G_AddPoint_2D(corners.get(), box.MinX, box.MinY);
  OGR_G_AddPoint_2D(corners.get(), box.MaxX, box.MaxY);
  return distance(to_space(coordinates_.vertex(corners.get(), 0)),
                  to_space(coordinates_.vertex(corners.get(), 1))) > kLargeArea;
}

/// Fills in its parts. False for a feature that belongs to the file's other layer.
bool Layer::read(Feature &feature) {
  if (csv_) csv_->check_coordinates();
  if (has_lost_a_part(feature.handle))
    throw InputError(
        "the file is damaged: a part of this feature has a null or malformed coordinate. Mend it, "
        "or delete that part.");
  const bool other_kind = collect(OGR_F_GetGeometryRef(feature.handle), feature);
  if (other_kind && !shared_) {
    throw InputError(
        fmt::format("only {} belong in this layer. Move the feature out of it.", shapes(kind_)));
  }
  if (feature.parts.empty() && !other_kind)
    throw InputError(
        "it has no geometry, or a null or malformed coordinate. Mend it, or delete it.");
  return !feature.parts.empty();
}

bool Layer::collect(OGRGeometryH geometry, Feature &feature) {
  if (geometry == nullptr || OGR_G_IsEmpty(geometry) != 0) return false;
  const OGRwkbGeometryType type = OGR_GT_Flatten(OGR_G_GetGeometryType(geometry));
  if (OGR_GT_IsNonLinear(type) != 0) {
    // In degrees. At this step, chords fall short of their arc by less than a millionth.
    constexpr double kArcStep = 0.25;
    return collect(Geometry(OGR_G_GetLinearGeometry(geometry, kArcStep, nullptr)).get(), feature);
  }
  if (is_area(type) && !is_tagged_) {
    if (kind_ == Kind::route) return true;
    ++areas_;
    if (is_large(geometry)) ++large_areas_;
    return collect(point_inside(geometry).get(), feature);
  }
  if (is_area(type) || OGR_GT_IsSubClassOf(type, wkbGeometryCollection) != 0) {
    bool other_kind = false;
    for (int i = 0; i < OGR_G_GetGeometryCount(geometry); ++i) {
      if (collect(OGR_G_GetGeometryRef(geometry, i), feature)) other_kind = true;
    }
    return other_kind;
  }
  if ((type == wkbPoint) == (kind_ == Kind::route) && !is_tagged_) return true;
  std::vector<LonLat> &part = feature.parts.emplace_back();
  for (int i = 0; i < OGR_G_GetPointCount(geometry); ++i) {
    part.push_back(coordinates_.vertex(geometry, i));
  }
  return false;
}

void Layer::refuse_damage(const std::string &cause) const {
  throw InputError(
      fmt::format("the file is damaged ({}). Export the layer again or, if the fault is in its "
                  "coordinate system, give {} EPSG:CODE.",
                  cause, flag(kind_, "crs")));
}

}  // namespace ksink::gis
