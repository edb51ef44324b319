// Builds messages without the locale, which belongs to the host.
#pragma once

#include <array>
#include <charconv>
#include <functional>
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

/// "1 sink" or "2 sinks".
template <class Count>
std::string counted(Count count, std::string_view noun) {
  return text(count, ' ', noun, count == 1 ? "" : "s");
}

/// The first `most` items, each as `shown` gives it, and a count of the rest.
template <class Items, class Shown = std::identity>
std::string first_few(const Items &items, std::size_t most, std::string_view between,
                      Shown shown = {}) {
  std::string out;
  for (std::size_t i = 0; i < items.size() && i < most; ++i)
    out += text(i > 0 ? between : "", shown(items[i]));
  if (items.size() <= most) return out;
  return text(out, between == ", " ? " " : between, "and ", items.size() - most, " more");
}

}  // namespace ksink
