// Keeps a user's text from acting as anything but text.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "unicode/printable.hpp"
#include "unicode/utf8.hpp"

namespace ksink::cli {

inline std::string terminal_safe(std::string_view text) { return printable(text, text.size()); }

/// The columns that terminal-safe text takes, with wide and combining characters allowed for.
std::size_t display_width(std::string_view text);

/// Text as one CSV field, quoted where needed. An apostrophe goes before whatever a spreadsheet
/// would take for a formula, so this is not for numbers. Controls but tab and line feed are
/// replaced as in terminal_safe, since CSV is often printed.
std::string csv_text(std::string_view text);

}  // namespace ksink::cli
