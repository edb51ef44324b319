// Words in headers, titles and footnotes that are no unit, but hint that a column is not what it
// was read as. They are too loose to act on, so each draws a warning.
#pragma once

#include "table/header.hpp"

namespace ksink::table {

/// Warns if a skipped row speaks of thousands, and the supply's unit does not.
void check_skipped_row(const Records &row, const Header &header, Messages &messages);

/// Warns of figures for both directions together, and of a supply that may be vehicles or
/// thousands.
void check_headers(const Header &header, Messages &messages);

/// Whether a header has a word for a lane anywhere in it.
bool mentions_lanes(std::string_view header);

}  // namespace ksink::table
