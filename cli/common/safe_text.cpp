#include "common/safe_text.hpp"

#include <algorithm>
#include <initializer_list>
#include <utility>

namespace ksink::cli {
namespace {

constexpr Character kReplacement{0xFFFD, "\xEF\xBF\xBD"};

bool within(char32_t code, std::initializer_list<std::pair<char32_t, char32_t>> ranges) {
  return std::any_of(ranges.begin(), ranges.end(), [code](const auto &range) {
    return range.first <= code && code <= range.second;
  });
}

std::string without_controls(std::string_view text, std::u32string_view kept) {
  std::string out;
  out.reserve(text.size());
  while (!text.empty()) {
    const Character next = take_character(text);
    if (!is_control(next.code) || kept.find(next.code) != std::u32string_view::npos) {
      out += next.utf8;
    } else {
      out += within(next.code, {{'\t', '\r'}}) ? " " : kReplacement.utf8;
    }
  }
  return out;
}

}  // namespace

Character take_character(std::string_view &text) {
  const auto [code, bytes] = first_character(text);
  const Character taken = bytes > 0 ? Character{code, text.substr(0, bytes)} : kReplacement;
  text.remove_prefix(bytes > 0 ? bytes : 1);
  return taken;
}

std::string terminal_safe(std::string_view text) { return without_controls(text, U""); }

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    const char32_t code = take_character(text).code;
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
  std::string field = without_controls(text, U"\t\n");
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
