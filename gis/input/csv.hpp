// A CSV file as a layer. The library's reader finds its encoding, header, rows and decimal mark.
#pragma once

#include <memory>
#include <string>

#include "input/gdal_session.hpp"
#include "table/rows.hpp"
#include "table/values.hpp"

namespace ksink::gis {

/// One line of CSV, with every cell in quotes.
std::string csv_row(const std::vector<std::string> &cells);

/// What the reader refuses is an Error, whose place starts with the path.
class Csv {
 public:
  /// `crs` is empty unless the user gave one. The options may name the headers of lon and lat, and
  /// `flag` is the option that does.
  Csv(const std::string &path, std::string bytes, std::string crs, table::Options options,
      std::string flag);

  [[nodiscard]] const table::Header &header() const { return header_; }

  /// Every attribute is text.
  [[nodiscard]] OGRFeatureDefnH fields() const { return fields_.get(); }
  /// The one given, or that of a .prj file beside it, or WGS 84 if the headers say degrees, or "".
  [[nodiscard]] const std::string &crs() const { return crs_; }
  [[nodiscard]] const std::vector<Diagnostic> &notes() const { return messages_.notes(); }

  /// Null at the end. A feature's id is its line. It has no geometry if that cannot be read.
  OwnedFeature next();
  /// Throws an InputError if the row has coordinates that are no numbers.
  void check_coordinates() const;
  /// Says which attribute holds a column. All columns of numbers share one decimal mark.
  void use(Column column, std::size_t index);
  /// NaN if the text of such an attribute is no number.
  double number(Column column, const std::string &text, OGRFeatureH feature);

 private:
  table::Header read_header(const std::string &path);
  [[nodiscard]] double coordinate(Column column) const;
  [[nodiscard]] OGRGeometryH geometry() const;

  table::Options options_;
  std::string flag_;
  std::string crs_;
  table::Messages messages_;
  std::string bytes_;
  std::string decoded_;
  table::Header header_;
  units::Unit no_unit_;
  table::Values values_{header_, options_.decimal_mark, no_unit_, messages_};
  table::SiteRows rows_{header_, options_, messages_};
  std::unique_ptr<void, Releaser<OGR_FD_Release>> fields_{OGR_FD_Create("")};
};

}  // namespace ksink::gis
