// Letters, digits and lists of words, without the locale.
#pragma once

#include <cstddef>
#include <string_view>

namespace ksink {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

constexpr char lower_case(char c) {
  return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

constexpr bool is_letter(char c) { return lower_case(c) >= 'a' && lower_case(c) <= 'z'; }

constexpr bool is_ascii(std::string_view text) {
  for (const char c : text) {
    if (static_cast<unsigned char>(c) >= 0x80) return false;
  }
  return true;
}

/// Whether `text` is the lower-case `word`, in any case.
constexpr bool is_word(std::string_view text, std::string_view word) {
  if (text.size() != word.size()) return false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (lower_case(text[i]) != word[i]) return false;
  }
  return true;
}

/// Takes the first word off a list that has a space between each two.
constexpr std::string_view take_word(std::string_view &list) {
  const std::string_view word = list.substr(0, list.find(' '));
  list.remove_prefix(word.size() < list.size() ? word.size() + 1 : word.size());
  return word;
}

/// Whether such a list of lower-case words has `text`, in any case.
constexpr bool is_among(std::string_view text, std::string_view list) {
  while (!list.empty()) {
    if (is_word(text, take_word(list))) return true;
  }
  return false;
}

}  // namespace ksink
