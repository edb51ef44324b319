#include "table/unicode.hpp"

#include <array>

namespace ksink::table {
namespace {

constexpr std::array<std::string_view, 6> kWideBlanks{
    "\xC2\xA0",      // no-break space
    "\xE2\x80\x89",  // thin space
    "\xE2\x80\x8B",  // zero-width space
    "\xE2\x80\xAF",  // narrow no-break space
    "\xE3\x80\x80",  // ideographic space
    "\xEF\xBB\xBF",  // byte-order mark
};

/// NUL pads fixed-width exports, and Ctrl-Z ends some DOS files.
bool is_narrow_blank(char c) {
  return c == ' ' || c == '\t' || c == '\n' || c == '\r' || c == '\0' || c == '\x1A';
}

std::size_t blank_at_start(std::string_view text) {
  if (is_narrow_blank(text.front())) return 1;
  if (static_cast<unsigned char>(text.front()) < 0x80) return 0;
  for (const std::string_view blank : kWideBlanks) {
    if (text.starts_with(blank)) return blank.size();
  }
  return 0;
}

std::size_t blank_at_end(std::string_view text) {
  if (is_narrow_blank(text.back())) return 1;
  if (static_cast<unsigned char>(text.back()) < 0x80) return 0;
  for (const std::string_view blank : kWideBlanks) {
    if (text.ends_with(blank)) return blank.size();
  }
  return 0;
}

}  // namespace

Character first_character(std::string_view text) {
  const char32_t lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) return {lead, 1};
  if (lead < 0xC2 || lead > 0xF4) return {};
  const std::size_t bytes = 2U + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
  if (text.size() < bytes) return {};
  char32_t code = lead & (0x7FU >> bytes);
  for (std::size_t i = 1; i < bytes; ++i) {
    const char32_t next = static_cast<unsigned char>(text[i]);
    if ((next & 0xC0U) != 0x80) return {};
    code = code << 6U | (next & 0x3FU);
  }
  constexpr std::array<char32_t, 5> kLeast{0, 0, 0x80, 0x800, 0x10000};
  if (code < kLeast[bytes] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) return {};
  return {code, bytes};
}

void append_utf8(std::string &out, char32_t code) {
  if (code < 0x80) {
    out += static_cast<char>(code);
    return;
  }
  unsigned tail = 1U + (code >= 0x800 ? 1U : 0U) + (code >= 0x10000 ? 1U : 0U);
  out += static_cast<char>((0xFF80U >> tail | code >> 6 * tail) & 0xFFU);
  while (tail-- > 0) out += static_cast<char>(0x80U | (code >> 6 * tail & 0x3FU));
}

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && blank_at_start(text) > 0) text.remove_prefix(blank_at_start(text));
  while (!text.empty() && blank_at_end(text) > 0) text.remove_suffix(blank_at_end(text));
  return text;
}

std::string folded(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const std::size_t blank = blank_at_start(text);
    if (blank == 0 && std::string_view("()[].-_").find(text.front()) == std::string_view::npos) {
      out += lower_case(text.front());
    }
    text.remove_prefix(blank > 0 ? blank : 1);
  }
  return out;
}

}  // namespace ksink::table
