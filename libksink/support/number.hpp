// Numbers as people write them, read without the locale and rounded correctly.
#pragma once

#include <cstddef>
#include <string_view>

#include "unicode/ascii.hpp"

namespace ksink {

/// The value of a cell whose decimal mark is `mark` ('.' or ','), or NaN if it is not a number.
/// Thousands may be set off by the other mark, a space or an apostrophe, in strict groups of three.
/// A number outside the range of doubles gives the greatest or the least one, never infinity or 0.
double parse_number(std::string_view cell, char mark);

/// Whether the cell is a number under both marks, with different values: 1,234 or 1.234.
bool is_ambiguous(std::string_view cell);

/// The one decimal mark under which the cell is a number, or 0 if there is not exactly one.
char implied_mark(std::string_view cell);

/// How much of the start of a text could be a number with a decimal point, as in "1.5e3km".
constexpr std::size_t number_length(std::string_view text) {
  std::size_t size = text.starts_with('+') || text.starts_with('-') ? 1 : 0;
  while (size < text.size() && (is_digit(text[size]) || text[size] == '.')) ++size;
  if (size == 0 || size == text.size() || lower_case(text[size]) != 'e') return size;
  std::size_t end = size + 1;
  if (end < text.size() && (text[end] == '+' || text[end] == '-')) ++end;
  while (end < text.size() && is_digit(text[end])) size = ++end;
  return size;
}

constexpr char other_mark(char mark) { return mark == '.' ? ',' : '.'; }

}  // namespace ksink
