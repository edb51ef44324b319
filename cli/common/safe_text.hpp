// Keeps a user's text from acting as anything but text.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "unicode/utf8.hpp"

namespace ksink::cli {

struct Character {
  char32_t code = 0;      ///< U+FFFD for a byte that is not UTF-8.
  std::string_view utf8;  ///< Always valid.
};

/// Takes the first character off `text`, which must not be empty.
Character take_character(std::string_view &text);

/// One line of valid UTF-8. A tab or line break becomes a space, and any other control U+FFFD.
std::string terminal_safe(std::string_view text);

/// The columns that terminal-safe text takes, with wide and combining characters allowed for.
std::size_t display_width(std::string_view text);

/// Text as one CSV field, quoted where needed. An apostrophe goes before whatever a spreadsheet
/// would take for a formula, so this is not for numbers. Controls but tab and line feed are
/// replaced as in terminal_safe, since CSV is often printed.
std::string csv_text(std::string_view text);

}  // namespace ksink::cli
