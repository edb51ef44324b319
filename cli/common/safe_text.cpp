#include "common/safe_text.hpp"

#include <algorithm>
#include <initializer_list>
#include <utility>

namespace ksink::cli {
namespace {

bool within(char32_t code, std::initializer_list<std::pair<char32_t, char32_t>> ranges) {
  return std::any_of(ranges.begin(), ranges.end(), [code](const auto &range) {
    return range.first <= code && code <= range.second;
  });
}

}  // namespace

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    const char32_t code = take_character(text);
    if (within(code, {{0x300, 0x36F}, {0x200B, 0x200F}, {0x3099, 0x309A}, {0xFE00, 0xFE0F}})) {
      continue;
    }
    const bool wide = within(code, {{0x1100, 0x115F},
                                    {0x2E80, 0xA4CF},
                                    {0xAC00, 0xD7A3},
                                    {0xF900, 0xFAFF},
                                    {0xFF00, 0xFF60},
                                    {0x1F300, 0x1FAFF},
                                    {0x20000, 0x3FFFD}});
    width += wide ? 2 : 1;
  }
  return width;
}

std::string csv_text(std::string_view text) {
  std::string field = printable(text, text.size(), U"\t\n");
  const std::size_t first = field.find_first_not_of(" \t\n");
  if (first != std::string::npos && field.find_first_of("=+-@", first) == first) {
    field.insert(0, "'");
  }
  const bool padded = field.starts_with(' ') || field.ends_with(' ');
  if (!padded && field.find_first_of("\",;\t\n") == std::string::npos) return field;
  std::string quoted = "\"";
  for (const char byte : field) quoted.append(byte == '"' ? 2 : 1, byte);
  return quoted + '"';
}

}  // namespace ksink::cli
