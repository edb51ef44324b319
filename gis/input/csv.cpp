#include "input/csv.hpp"

#include <ogr_p.h>

#include <filesystem>

#include "common/files.hpp"
#include "common/input.hpp"
#include "input/formats.hpp"
#include "table/cells.hpp"
#include "table/encoding.hpp"
#include "table/header_row.hpp"
#include "table/naming.hpp"
#include "unicode/fold.hpp"

namespace ksink::gis {
namespace {

/// One cell may hold a whole road.
constexpr table::Sizes kSizes{kMostFileBytes, kMostFileBytes};

/// The text of the file of this name with another ending, or "".
std::string beside(const std::string &path, const char *ending) {
  const std::string other = CPLResetExtension(path.c_str(), ending);
  std::error_code missing;
  const bool exists = std::filesystem::is_regular_file(cli::path_from_utf8(other), missing);
  return exists ? cli::read_input(other, {table::kMaxLineLength}) : "";
}

/// The first cell with one of these names. GDAL may also mark a cell by its type, in a .csvt file.
table::Field field_named(const table::Records &row, std::string_view names,
                         const table::Records &types) {
  for (std::size_t i = 0; i < row.cells().size(); ++i) {
    const table::Label label(row.cell(i).text);
    const std::string_view name =
        row.cell(i).text.starts_with("_WKT") ? "wkt" : std::string_view(label.stem());
    if (is_among(name, names) || is_among(types.cell(i).text, names))
      return {i, std::string(row.cell(i).text), {}};
  }
  return {};
}

/// In several languages. "Longitud" may be a length, but not beside "latitud".
constexpr std::string_view kLongitudes =
    "lon long lng longitude longitud longitudine längengrad laengengrad lengtegraad 経度 经度 經度 "
    "경도 долгота";
constexpr std::string_view kLatitudes =
    "lat latitude latitud latitudine breitengrad breedtegraad 緯度 纬度 위도 широта";

/// The columns that the user named, or one of shapes, or else two of coordinates.
table::Fields places_in(const table::Records &row, const table::Records &types, bool has_crs,
                        const table::Options &options) {
  table::Fields fields;
  if (!options.headers[Column::lon].empty()) {
    const table::Naming naming = table::name_columns(row.cells(), options);
    for (const Column column : {Column::lon, Column::lat}) {
      for (const std::size_t cell : naming.matches[column].cells)
        fields[column] = {cell, std::string(row.cell(cell).text), {}};
    }
    return fields;
  }
  fields[Column::road_shape] = field_named(row, "wkt geometry geom thegeom", types);
  if (fields[Column::road_shape].present()) return fields;
  // With no system to put them in, x and y give way to degrees.
  for (const bool any : {has_crs, true}) {
    if (!fields[Column::lon].present())
      fields[Column::lon] =
          field_named(row, text(kLongitudes, any ? " x easting coordx point(x)" : ""), types);
    if (!fields[Column::lat].present())
      fields[Column::lat] =
          field_named(row, text(kLatitudes, any ? " y northing coordy point(y)" : ""), types);
  }
  return fields;
}

void refuse_twice_named(const table::Header &header) {
  for (const table::Field &field : header.fields.values) {
    const auto is_same = [&](const table::Cell &cell) { return cell.text == field.header; };
    if (field.present() &&
        std::count_if(header.row.cells().begin(), header.row.cells().end(), is_same) > 1)
      throw InputError(text("several columns are called ", excerpt(field.header), ". Rename one."));
  }
}

bool has_places(const table::Fields &fields) {
  return fields[Column::road_shape].present() ||
         (fields[Column::lon].present() && fields[Column::lat].present());
}

}  // namespace

std::string csv_row(const std::vector<std::string> &cells) {
  std::string row;
  for (const std::string &cell : cells) {
    row += row.empty() ? "\"" : ",\"";
    for (const char byte : cell) row.append(byte == '"' ? 2 : 1, byte);
    row += '"';
  }
  return row + '\n';
}

Csv::Csv(const std::string &path, std::string bytes, std::string crs, table::Options options,
         std::string flag)
    : options_(std::move(options)),
      flag_(std::move(flag)),
      crs_(crs.empty() ? beside(path, "prj") : std::move(crs)),
      messages_(path),
      bytes_(std::move(bytes)),
      header_(read_header(path)) {
  OGR_FD_Reference(fields());
  for (const table::Cell &cell : header_.row.cells()) {
    std::string name = cell.text.empty() ? text("field_", OGR_FD_GetFieldCount(fields()) + 1) : "";
    append_content(name, cell);
    const std::unique_ptr<void, Releaser<OGR_Fld_Destroy>> field(
        OGR_Fld_Create(name.c_str(), OFTString));
    OGR_FD_AddFieldDefn(fields(), field.get());
  }
  if (crs_.empty() &&
      (!options_.headers[Column::lat].empty() ||
       is_among(table::Label(header_.fields[Column::lat].header).stem(), kLatitudes)))
    crs_ = "EPSG:4326";
}

table::Header Csv::read_header(const std::string &path) {
  const table::Text all = table::decode(bytes_, options_.encoding, decoded_, messages_, kSizes);
  check_feature_count(static_cast<std::int64_t>(all.lines) - 1);
  const std::string type_names = beside(path, "csvt");
  table::Records types(type_names, ',', 1);
  types.advance();
  const auto likeness = [&](const table::Records &row) -> table::Likeness {
    if (!has_places(places_in(row, types, true, options_))) return {};
    // Spaces also part the words of a title.
    return {row.separator() == ' ' ? table::Fit::guess : table::Fit::own_name};
  };
  const table::Records row = table::find_header_row(all.utf8, ",;\t ", likeness, messages_);
  table::Header header{
      .row = row, .body = row, .fields = places_in(row, types, !crs_.empty(), options_)};
  if (!has_places(header.fields)) {
    throw InputError(text("it has no coordinates among ",
                          first_few(row.cells(), 20, ", ",
                                    [](const table::Cell &cell) { return excerpt(cell.text); }),
                          ". Call their columns lon and lat, or x and y, or give a column WKT",
                          flag_.empty() ? "." : ", or name them with " + flag_ + " X,Y."));
  }
  refuse_twice_named(header);
  // With that, a title that speaks of thousands draws no warning.
  header.fields[Column::supply].unit =
      units::read_unit(options_.units[Column::supply], Dimension::count);
  table::find_further_rows(header, messages_);
  table::account_for_titles(all.utf8, header, messages_);
  return header;
}

double Csv::coordinate(Column column) const {
  return table::parse_coordinate(narrowed(header_.cell(rows_.row(), column)));
}

void Csv::check_coordinates() const {
  for (const Column column : {Column::lon, Column::lat}) {
    if (!header_.has(column) || !std::isnan(coordinate(column))) continue;
    throw InputError(text("its ", excerpt(header_.fields[column].header), " is ",
                          excerpt(header_.cell(rows_.row(), column)),
                          ", which is no coordinate. Give a plain number, or delete the row."));
  }
}

OGRGeometryH Csv::geometry() const {
  OGRGeometryH shape = nullptr;
  if (!header_.has(Column::road_shape)) {
    const double x = coordinate(Column::lon);
    const double y = coordinate(Column::lat);
    if (std::isnan(x) || std::isnan(y)) return nullptr;
    OGR_G_AddPoint_2D(shape = OGR_G_CreateGeometry(wkbPoint), x, y);
    return shape;
  }
  std::string cell;
  append_content(cell, rows_.row().cell(header_.fields[Column::road_shape].index));
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  char *rest = cell.data();
  if (cell.empty() || OGR_G_CreateFromWkt(&rest, nullptr, &shape) == OGRERR_NONE) return shape;
  if (cell.front() == '{') return OGR_G_CreateGeometryFromJson(cell.c_str());
  return OGRGeometryFromHexEWKB(cell.c_str(), nullptr, FALSE);
}

OwnedFeature Csv::next() {
  if (!rows_.next()) return {};
  OwnedFeature feature(OGR_F_Create(fields()));
  OGR_F_SetFID(feature.get(), static_cast<GIntBig>(rows_.row().line()));
  OGR_F_SetGeometryDirectly(feature.get(), geometry());
  for (int i = 0; i < OGR_FD_GetFieldCount(fields()); ++i) {
    std::string cell;
    append_content(cell, rows_.row().cell(i));
    OGR_F_SetFieldString(feature.get(), i, cell.c_str());
  }
  return feature;
}

void Csv::use(Column column, std::size_t index) {
  header_.fields[column] = {index, std::string(header_.row.cell(index).text), {}};
}

double Csv::number(Column column, const std::string &text, OGRFeatureH feature) {
  if (table::means_unlimited(text)) return kInfinity;
  return values_.parse(column, narrowed(text), static_cast<std::size_t>(OGR_F_GetFID(feature)));
}

}  // namespace ksink::gis
