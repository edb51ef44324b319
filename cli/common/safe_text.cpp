#include "common/safe_text.hpp"

#include <algorithm>
#include <array>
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

/// The bytes in the sequence that this byte starts, or 0 if it starts none.
std::size_t sequence_length(unsigned char lead) {
  if (lead < 0x80) return 1;
  if (lead < 0xC0) return 0;
  if (lead < 0xE0) return 2;
  if (lead < 0xF0) return 3;
  return lead < 0xF8 ? 4 : 0;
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
  constexpr std::array<char32_t, 5> kLeastCode{0, 0, 0x80, 0x800, 0x10000};
  const auto lead = static_cast<unsigned char>(text.front());
  const std::size_t length = sequence_length(lead);
  bool valid = length > 0 && length <= text.size();
  char32_t code = length == 1 ? lead : lead & (0x7FU >> length);
  for (std::size_t i = 1; valid && i < length; ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    valid = (byte & 0xC0U) == 0x80;
    code = code << 6U | (byte & 0x3FU);
  }
  valid = valid && code >= kLeastCode.at(length) && within(code, {{0, 0xD7FF}, {0xE000, 0x10FFFF}});
  const Character taken = valid ? Character{code, text.substr(0, length)} : kReplacement;
  text.remove_prefix(valid ? length : 1);
  return taken;
}

bool is_control(char32_t code) {
  return within(code, {{0, 0x1F}, {0x7F, 0x9F}, {0x2028, 0x202E}, {0x2066, 0x2069}});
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
