// One layer of lines or of points, read feature by feature.
#pragma once

#include <fmt/core.h>

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "common/safe_text.hpp"
#include "input/coordinates.hpp"
#include "input/csv.hpp"

namespace ksink::gis {

struct Source {
  std::string path;
  std::string layer;  ///< Empty to take the only one that fits.
  std::string crs;    ///< Empty to take the layer's own.
  /// Whether the route and some points are in one file. Each then passes over the other's features.
  bool shared = false;
  table::Options csv;  ///< Its encoding and decimal mark.
  /// Adds the flags to what the reader of CSV says.
  std::function<std::string(const Diagnostic &)> explain;
};

enum class Kind { route, points, shelters };

struct Feature {
  OGRFeatureH handle = nullptr;
  std::size_t number = 0;  ///< From 1, in the order of the file.
  /// At least one. A point is a part with one vertex, and so is an area.
  std::vector<std::vector<LonLat>> parts;
};

/// Every failure is an InputError.
class Layer {
 public:
  /// `tags` are the attributes that will be asked for, which OpenStreetMap needs to know first.
  Layer(GdalSession &session, const Source &source, Kind kind,
        const std::vector<std::string> &tags = {});

  [[nodiscard]] OGRFeatureDefnH fields() const {
    return csv_ ? csv_->fields() : OGR_L_GetLayerDefn(layer_);
  }
  /// Null in any other format.
  [[nodiscard]] Csv *csv() const { return csv_.get(); }
  /// GDAL's short name for it.
  [[nodiscard]] std::string_view format() const;
  /// Adds the feature's number to whatever `visit` throws. A feature that is `wanted` but has no
  /// geometry or the wrong kind is refused, never skipped. Returns whether it visited any.
  bool for_each(const std::function<void(const Feature &)> &visit, Notes &notes,
                const std::function<bool(OGRFeatureH)> &wanted = nullptr);

 private:
  /// Says whether the geometry holds anything of the other kind.
  bool collect(OGRGeometryH geometry, Feature &feature);
  bool read(Feature &feature);
  bool is_large(OGRGeometryH area);
  void add_notes(Notes &notes) const;
  [[noreturn]] void refuse_damage(const std::string &cause) const;

  GdalSession &session_;
  Kind kind_;
  const Source &source_;
  std::unique_ptr<Csv> csv_;  // In place of the datasets and the layer.
  std::vector<Dataset> datasets_;
  bool shared_;
  OGRLayerH layer_;
  Coordinates coordinates_;
  std::optional<std::string> first_error_;  // One that no feature is yet known to have caused.
  std::size_t areas_ = 0;
  std::size_t large_areas_ = 0;
};

/// Runs `read(notes)`, with the file's path before its notes and its error.
template <class Read>
auto from_file(GdalSession &session, const Source &source, Notes &notes, Read read) {
  const std::string path = cli::terminal_safe(source.path);
  try {
    Notes own{path};
    auto result = read(own);
    for (const std::string &warning : session.take_warnings()) notes.note("{}: {}", path, warning);
    notes.all.insert(notes.all.end(), own.all.begin(), own.all.end());
    return result;
  } catch (const InputError &error) {
    throw InputError(fmt::format("{}: {}", path, error.what()));
  }
}

}  // namespace ksink::gis
