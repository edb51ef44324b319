#include "input/workbook.hpp"

#include "input/csv.hpp"
#include "input/formats.hpp"

namespace ksink::gis {

std::string sheet_as_csv(GdalSession &session, const std::string &path, const std::string &sheet,
                         const std::string &flag) {
  const std::vector<Dataset> book = open_file(session, path);
  std::vector<OGRLayerH> fitting;
  std::vector<std::string> names;
  for (int i = 0; i < GDALDatasetGetLayerCount(book.front().get()); ++i) {
    OGRLayerH layer = GDALDatasetGetLayer(book.front().get(), i);
    names.push_back(excerpt(OGR_L_GetName(layer)));
    if (sheet.empty() ? OGR_L_GetFeatureCount(layer, TRUE) > 0 : sheet == OGR_L_GetName(layer))
      fitting.push_back(layer);
  }
  if (fitting.size() != 1)
    throw InputError(
        text("choose one sheet with ", flag, ". The workbook has these:", listed(names)));
  std::string csv;
  while (const OwnedFeature row{OGR_L_GetNextFeature(fitting.front())}) {
    std::vector<std::string> cells(OGR_F_GetFieldCount(row.get()));
    for (int i = 0; i < std::ssize(cells); ++i) cells[i] = OGR_F_GetFieldAsString(row.get(), i);
    csv += csv_row(cells);
    if (std::ssize(csv) > kMostFileBytes)
      throw InputError(
          "the sheet is past the limit of 2000 MB as text. Cut out the area that you need.");
  }
  if (const std::optional<std::string> error = session.take_error())
    throw InputError(text("the file is damaged (", *error, "). Save the sheet as \"CSV UTF-8\"."));
  return csv;
}

}  // namespace ksink::gis
