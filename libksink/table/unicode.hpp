// The little of Unicode that reading a table needs. Nothing here depends on the locale.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace ksink::table {

struct Character {
  char32_t code = 0;
  std::size_t bytes = 0;  ///< 0 if the text does not start with valid UTF-8.
};

/// The first character of a text that is not empty.
Character first_character(std::string_view text);

void append_utf8(std::string &out, char32_t code);

/// Without the blanks at both ends: spaces of every width, line breaks and an export's padding.
std::string_view trimmed(std::string_view text);

/// In lower case, without spaces, brackets, points, hyphens and underscores.
std::string folded(std::string_view text);

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

constexpr char lower_case(char c) {
  return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

/// Whether `text` is the lower-case `word`, in any case.
constexpr bool is_word(std::string_view text, std::string_view word) {
  if (text.size() != word.size()) return false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (lower_case(text[i]) != word[i]) return false;
  }
  return true;
}

}  // namespace ksink::table
