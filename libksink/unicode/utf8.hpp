// Characters in UTF-8 and UTF-16.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace ksink {

struct Character {
  char32_t code = 0;
  std::size_t bytes = 0;  ///< 0 if the text does not start with valid UTF-8.
};

/// The first character of a text that is not empty.
Character first_character(std::string_view text);

inline constexpr char32_t kReplacement = 0xFFFD;

/// Takes that character off the text. A byte that is not UTF-8 gives kReplacement.
inline char32_t take_character(std::string_view &text) {
  const auto [code, bytes] = first_character(text);
  text.remove_prefix(bytes > 0 ? bytes : 1);
  return bytes > 0 ? code : kReplacement;
}

void append_utf8(std::string &out, char32_t code);

/// Whether a terminal may obey this character: the C0 and C1 controls, the line separators, and
/// the marks that reorder the rest of a line.
constexpr bool is_control(char32_t code) {
  return code < 0x20 || (code >= 0x7F && code <= 0x9F) || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069);
}

/// The two-byte units of a UTF-16 text, without its byte-order mark.
struct Utf16 {
  std::string_view bytes;
  std::size_t low = 0;  ///< Which byte of a unit is the low one.
  bool marked = false;  ///< Whether there was a byte-order mark.

  [[nodiscard]] std::size_t size() const { return bytes.size() / 2; }
  std::uint16_t operator[](std::size_t i) const {
    const unsigned low_byte = static_cast<unsigned char>(bytes[2 * i + low]);
    const unsigned high_byte = static_cast<unsigned char>(bytes[2 * i + 1 - low]);
    return static_cast<std::uint16_t>(high_byte << 8U | low_byte);
  }
};

/// The text, if it has the mark of UTF-16 or starts with ASCII in two-byte units.
std::optional<Utf16> as_utf16(std::string_view bytes);

/// Appends the text as far as it is sound, and returns the number of bytes taken.
std::size_t append_utf8(std::string &out, Utf16 text);

}  // namespace ksink
