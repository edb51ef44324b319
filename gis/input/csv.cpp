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

/// A column of shapes, or else two of coordinates.
table::Fields places_in(const table::Records &row, const table::Records &types, bool has_crs) {
  table::Fields fields;
  fields[Column::road_shape] = field_named(row, "wkt geometry geom thegeom", types);
  if (fields[Column::road_shape].present()) return fields;
  // With no system to put them in, x and y give way to degrees.
  for (const bool any : {has_crs, true}) {
    if (!fields[Column::lon].present())
      fields[Column::lon] = field_named(
          row, text("lon long lng longitude", any ? " x easting coordx point(x)" : ""), types);
    if (!fields[Column::lat].present())
      fields[Column::lat] =
          field_named(row, text("lat latitude", any ? " y northing coordy point(y)" : ""), types);
  }
  return fields;
}

bool has_places(const table::Fields &fields) {
  return fields[Column::road_shape].present() ||
         (fields[Column::lon].present() && fields[Column::lat].present());
}

}  // namespace

Csv::Csv(const std::string &path, std::string crs, table::Options options)
    : options_(std::move(options)),
      crs_(crs.empty() ? beside(path, "prj") : std::move(crs)),
      messages_(path),
      bytes_(cli::read_input(path, {kSizes.bytes})),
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
      is_among(table::Label(header_.fields[Column::lat].header).stem(), "lat latitude"))
    crs_ = "EPSG:4326";
}

table::Header Csv::read_header(const std::string &path) {
  const table::Text all = table::decode(bytes_, options_.encoding, decoded_, messages_, kSizes);
  check_feature_count(static_cast<std::int64_t>(all.lines) - 1);
  const std::string type_names = beside(path, "csvt");
  table::Records types(type_names, ',', 1);
  types.advance();
  const auto likeness = [&](const table::Records &row) -> table::Likeness {
    if (!has_places(places_in(row, types, true))) return {};
    // Spaces also part the words of a title.
    return {row.separator() == ' ' ? table::Fit::guess : table::Fit::own_name};
  };
  const table::Records row = table::find_header_row(all.utf8, ",;\t ", likeness, messages_);
  table::Header header{.row = row, .body = row, .fields = places_in(row, types, !crs_.empty())};
  if (!has_places(header.fields))
    throw InputError(
        "it has no coordinates. Call their columns lon and lat, or x and y, or give a column WKT.");
  table::read_further_rows(header, messages_);
  table::account_for_titles(all.utf8, header, messages_);
  return header;
}

OGRGeometryH Csv::geometry() const {
  OGRGeometryH shape = nullptr;
  if (!header_.has(Column::road_shape)) {
    const auto coordinate = [this](Column column) {
      const std::string_view cell = header_.cell(rows_.row(), column);
      const double value = table::parse_coordinate(narrowed(cell));
      if (!std::isnan(value)) return value;
      messages_.refuse(Reason::bad_value, header_.place(column, rows_.row().line()), excerpt(cell),
                       " is no coordinate. Give a plain number, or delete the row.");
    };
    const double x = coordinate(Column::lon);
    const double y = coordinate(Column::lat);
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
