// One layer of lines or of points, read feature by feature.
#pragma once

#include <fmt/core.h>

#include <cstddef>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "common/failure.hpp"
#include "common/safe_text.hpp"
#include "input/coordinates.hpp"
#include "input/csv.hpp"
#include "input/formats.hpp"
#include "input/osm.hpp"

namespace ksink::gis {

struct Source {
  std::string path;
  std::string layer;  ///< Empty to take the only one that fits.
  std::string crs;    ///< Empty to take the layer's own.
  /// Whether the route and some points are in one file. Each then passes over the other's features.
  bool shared = false;
  table::Options csv;  ///< Its encoding, decimal mark, units and columns of coordinates.
  /// A feature must have one of the values of each attribute.
  std::map<std::string, std::vector<std::string>> where;
  bool reads_squares = false;  ///< As in Osm.
  /// Adds the flags to what the library says.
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
  Layer(GdalSession &session, const Source &source, Kind kind);

  [[nodiscard]] const Source &source() const { return source_; }
  [[nodiscard]] Kind kind() const { return kind_; }

  [[nodiscard]] OGRFeatureDefnH fields() const {
    return csv_ ? csv_->fields() : osm_ ? osm_->fields() : OGR_L_GetLayerDefn(layer_);
  }
  /// Null in any other format.
  [[nodiscard]] Csv *csv() const { return csv_.get(); }
  /// GDAL's short name for it.
  [[nodiscard]] std::string_view format() const;

  /// Whether it holds roads as OpenStreetMap does. Its points and outlines are then parts too.
  [[nodiscard]] bool is_tagged() const { return is_tagged_; }
  [[nodiscard]] bool has_other_tags() const { return osm_ || other_tags_ >= 0; }
  /// Those of the current feature, and whether some of them are lost.
  [[nodiscard]] const TagList &other_tags() const { return tags_; }
  [[nodiscard]] bool has_lost_tags() const { return has_lost_tags_; }
  /// As in Osm.
  [[nodiscard]] std::vector<std::string> broken_ways() const {
    return osm_ ? osm_->broken_ways() : std::vector<std::string>{};
  }

  /// Which attributes are in use, so that the others can be looked over.
  void mark_read(int index) { read_.insert(index); }
  [[nodiscard]] bool is_read(int index) const { return read_.contains(index); }

  /// A feature that is `wanted` but has no geometry or the wrong kind is refused, never skipped. So
  /// is one for which `visit` throws, and all are listed together. Returns whether it visited any.
  bool for_each(const std::function<void(const Feature &)> &visit, Notes &notes,
                const std::function<bool(OGRFeatureH)> &wanted = nullptr);

 private:
  /// Says whether the geometry holds anything of the other kind.
  bool collect(OGRGeometryH geometry, Feature &feature);
  OwnedFeature next();
  bool read(Feature &feature);
  bool is_large(OGRGeometryH area);
  void add_notes(Notes &notes) const;
  [[noreturn]] void refuse_damage(const std::string &cause) const;

  GdalSession &session_;
  Kind kind_;
  const Source &source_;
  Form form_;
  std::unique_ptr<Csv> csv_;  // In place of the datasets and the layer, as is the next.
  std::unique_ptr<Osm> osm_;
  std::vector<Dataset> datasets_;
  bool shared_;
  OGRLayerH layer_;
  Coordinates coordinates_;
  std::optional<std::string> first_error_;  // One that no feature is yet known to have caused.
  int other_tags_ = -1;
  bool is_tagged_ = false;
  TagList tags_;
  bool has_lost_tags_ = false;
  std::set<int> read_;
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
  } catch (const cli::Failure &failure) {
    throw cli::Failure(failure.status(), fmt::format("{}: {}", path, failure.what()));
  } catch (const InputError &error) {
    throw InputError(fmt::format("{}: {}", path, error.what()));
  }
}

}  // namespace ksink::gis
