// Numbers as people write them, read without the locale and rounded correctly.
#pragma once

#include <string_view>

namespace ksink::table {

/// The value of a cell whose decimal mark is `mark` ('.' or ','), or NaN if it is not a number.
/// Thousands may be set off by the other mark, a space or an apostrophe, in strict groups of three.
/// A number outside the range of doubles gives the greatest or the least one, never infinity or 0.
double parse_number(std::string_view cell, char mark);

/// Whether the cell is a number under both marks, with different values: 1,234 or 1.234.
bool is_ambiguous(std::string_view cell);

/// The one decimal mark under which the cell is a number, or 0 if there is not exactly one.
char implied_mark(std::string_view cell);

constexpr char other_mark(char mark) { return mark == '.' ? ',' : '.'; }

}  // namespace ksink::table
