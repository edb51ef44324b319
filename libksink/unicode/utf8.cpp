#include "unicode/utf8.hpp"

#include <array>

namespace ksink {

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

std::optional<Utf16> as_utf16(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE")) return Utf16{bytes.substr(2), 0, true};
  if (bytes.starts_with("\xFE\xFF")) return Utf16{bytes.substr(2), 1, true};
  constexpr std::size_t kSample = 8;
  if (bytes.size() < kSample) return std::nullopt;
  const std::size_t low = bytes.front() != '\0' ? 0 : 1;
  for (std::size_t i = 0; i < kSample; ++i) {
    if ((bytes[i] != '\0') != (i % 2 == low)) return std::nullopt;
  }
  return Utf16{bytes, low};
}

std::size_t append_utf8(std::string &out, Utf16 text) {
  out.reserve(out.size() + text.size());
  for (std::size_t i = 0; i < text.size(); ++i) {
    char32_t code = text[i];
    if (code >= 0xD800 && code <= 0xDFFF) {
      const char32_t low = i + 1 < text.size() ? text[i + 1] : 0;
      if (code >= 0xDC00 || low < 0xDC00 || low > 0xDFFF) return 2 * i;
      code = 0x10000 + ((code - 0xD800) << 10U) + (low - 0xDC00);
      ++i;
    }
    append_utf8(out, code);
  }
  return 2 * text.size();
}

}  // namespace ksink
