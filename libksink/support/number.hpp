// Numbers as people write them, read without the locale and rounded correctly.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <string_view>

#include "unicode/ascii.hpp"

namespace ksink {

/// The value of a cell whose decimal mark is `mark` ('.' or ','), or NaN if it is not a number.
/// Thousands may be set off by the other mark, a space or an apostrophe, in strict groups of three.
/// A number outside the range of doubles gives the greatest or the least one, never infinity or 0.
double parse_number(std::string_view cell, char mark);

/// The usual cell: up to 15 digits and perhaps the mark. The digits and the power of ten are both
/// exact, so their quotient is rounded correctly (Clinger). NaN for any other cell.
inline double parse_short(std::string_view cell, char mark) {
  static constexpr std::array<double, 16> kPowers{1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                  1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
  constexpr double kOther = std::numeric_limits<double>::quiet_NaN();
  if (cell.empty() || cell.size() >= kPowers.size() || !is_digit(cell.back())) return kOther;
  std::int64_t digits = 0;
  const char *at = cell.data();
  const char *const end = at + cell.size();
  for (; at != end && is_digit(*at); ++at) digits = digits * 10 + (*at - '0');
  if (at == end) return static_cast<double>(digits);
  if (*at++ != mark) return kOther;
  const double power = kPowers[static_cast<std::size_t>(end - at)];
  for (; at != end; ++at) {
    if (!is_digit(*at)) return kOther;
    digits = digits * 10 + (*at - '0');
  }
  return static_cast<double>(digits) / power;
}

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

/// The least of 1, 2, 5, 10, 20 and so on, or of their fractions, that is `value` or more.
double round_up(double value);

}  // namespace ksink
