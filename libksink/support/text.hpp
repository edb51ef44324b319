// Builds messages without the locale, which belongs to the host.
#pragma once

#include <array>
#include <charconv>
#include <string>
#include <string_view>
#include <type_traits>

namespace ksink {

/// Appends text as it is, and a number in its shortest form that reads back the same.
template <class Part>
void append(std::string &out, const Part &part) {
  if constexpr (std::is_same_v<Part, char>) {
    out += part;
  } else if constexpr (std::is_arithmetic_v<Part>) {
    std::array<char, 32> digits{};
    out.append(digits.data(),
               std::to_chars(digits.data(), digits.data() + digits.size(), part).ptr);
  } else {
    out += std::string_view(part);
  }
}

/// To a few significant digits, for a figure that was worked out.
inline std::string rounded(double value, int precision = 6) {
  std::array<char, 32> digits{};
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value,
                                       std::chars_format::general, precision)
                             .ptr};
}

template <class... Parts>
std::string text(const Parts &...parts) {
  std::string out;
  (append(out, parts), ...);
  return out;
}

}  // namespace ksink
