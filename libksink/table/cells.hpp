// What a cell looks like, before it is read as a value of its column.
#pragma once

#include <optional>
#include <string_view>

#include "unicode/ascii.hpp"

namespace ksink::table {

/// Whether the cell is what a database or a statistics office writes for no value: NULL, N/A, "-".
bool is_missing_mark(std::string_view cell);

inline bool is_blank(std::string_view cell) {
  return cell.empty() || (!is_digit(cell.back()) && is_missing_mark(cell));
}

/// Whether the cell stands for a figure that is still to come, or that a spreadsheet failed on.
bool is_placeholder(std::string_view cell);

/// Whether the cell is a number under either decimal mark, or a station such as 12+345.
bool is_numeral(std::string_view cell);

/// A coordinate has no thousands, so either decimal mark is plain. NaN if it is no number.
double parse_coordinate(std::string_view cell);

bool means_unlimited(std::string_view cell);

/// "Yes", "oui", "1", "x" and the like, or their opposites. A blank cell is no.
std::optional<bool> yes_or_no(std::string_view cell);

}  // namespace ksink::table
