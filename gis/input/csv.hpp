// The ways in which GDAL's reader of CSV would lose people without a word.
#pragma once

#include <string>

namespace ksink::gis {

/// Throws an InputError for a row with more cells than the header, where 1,200 would be read as 1,
/// and for a stray quote, which would swallow the rows after it. Also for UTF-16, and past the
/// limit of features.
void check_csv(const std::string &path);

}  // namespace ksink::gis
