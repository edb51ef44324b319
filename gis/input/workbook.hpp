// A sheet of an Excel or OpenDocument workbook, as the text of a CSV file.
#pragma once

#include <string>

#include "input/gdal_session.hpp"

namespace ksink::gis {

/// `sheet` may be empty if only one has anything in it, and `flag` is the option that names it.
/// Numbers have a decimal point. Throws an InputError.
std::string sheet_as_csv(GdalSession &session, const std::string &path, const std::string &sheet,
                         const std::string &flag);

}  // namespace ksink::gis
