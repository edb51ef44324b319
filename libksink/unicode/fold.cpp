#include "unicode/fold.hpp"

#include <array>

#include "unicode/utf8.hpp"

namespace ksink {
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

/// Calls `append(out, code)` for each character. A byte that is not UTF-8 is kept as it is.
template <class Append>
std::string mapped(std::string_view text, Append append) {
  std::string out;
  while (!text.empty()) {
    const auto [code, bytes] = first_character(text);
    if (bytes > 0) append(out, code);
    if (bytes == 0) out += text.front();
    text.remove_prefix(bytes > 0 ? bytes : 1);
  }
  return out;
}

void append_narrow(std::string &out, char32_t code) {
  constexpr char32_t kToFullWidth = 0xFF01 - '!';
  if (code >= '!' + kToFullWidth && code <= '~' + kToFullWidth) {
    out += static_cast<char>(code - kToFullWidth);
  } else if (code == 0xA0 || (code >= 0x2000 && code <= 0x200A) || code == 0x202F ||
             code == 0x205F || code == 0x3000) {
    out += ' ';
  } else if (code == 0x3010 || code == 0x3014) {
    out += '[';
  } else if (code == 0x3011 || code == 0x3015) {
    out += ']';
  } else if (code == 0x2018 || code == 0x2019) {
    out += '\'';
  } else if (code == 0x339E) {
    out += "km";
  } else {
    append_utf8(out, code);
  }
}

/// For the Latin, Greek and Cyrillic letters.
char32_t small_letter(char32_t code) {
  if (code < 0x80) return static_cast<char32_t>(lower_case(static_cast<char>(code)));
  // From `first` to `last`, every `step`-th character is a capital, `shift` before its small form.
  struct Capitals {
    char32_t first, last, step;
    int shift;
  };
  static constexpr auto kCapitals = std::to_array<Capitals>({
      {0xC0, 0xD6, 1, 32},   {0xD8, 0xDE, 1, 32},   {0x100, 0x12E, 2, 1},    {0x132, 0x136, 2, 1},
      {0x139, 0x147, 2, 1},  {0x14A, 0x176, 2, 1},  {0x178, 0x178, 1, -121}, {0x179, 0x17D, 2, 1},
      {0x1A0, 0x1A4, 2, 1},  {0x1AF, 0x1AF, 1, 1},  {0x1CD, 0x1DB, 2, 1},    {0x1F8, 0x21E, 2, 1},
      {0x386, 0x386, 1, 38}, {0x388, 0x38A, 1, 37}, {0x38C, 0x38C, 1, 64},   {0x38E, 0x38F, 1, 63},
      {0x391, 0x3AB, 1, 32}, {0x400, 0x40F, 1, 80}, {0x410, 0x42F, 1, 32},   {0x460, 0x480, 2, 1},
      {0x48A, 0x4BE, 2, 1},  {0x4D0, 0x52E, 2, 1},  {0x1E00, 0x1E94, 2, 1},  {0x1EA0, 0x1EFE, 2, 1},
  });
  if (code == 0x130 || code == 0x131) return 'i';  // Turkish pairs its four i's differently.
  if (code == 0x3C2) return 0x3C3;                 // One capital serves both small sigmas.
  for (const auto [first, last, step, shift] : kCapitals) {
    if (code >= first && code <= last && (code - first) % step == 0) {
      return static_cast<char32_t>(static_cast<int>(code) + shift);
    }
  }
  return code;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && blank_at_start(text) > 0) text.remove_prefix(blank_at_start(text));
  while (!text.empty() && blank_at_end(text) > 0) text.remove_suffix(blank_at_end(text));
  return text;
}

std::string narrowed(std::string_view text) {
  return is_ascii(text) ? std::string(text) : mapped(text, append_narrow);
}

std::string caseless(std::string_view text) {
  std::string out = mapped(narrowed(text), [](std::string &to, char32_t code) {
    if (code < 0x80 && is_narrow_blank(static_cast<char>(code))) {
      if (!to.empty() && to.back() != ' ') to += ' ';
    } else if (code == 0xDF || code == 0x1E9E) {
      to += "ss";
    } else if (code != 0x200B && code != 0xFEFF) {
      append_utf8(to, small_letter(code));
    }
  });
  if (out.ends_with(' ')) out.pop_back();
  return out;
}

std::string folded(std::string_view text) {
  std::string out = caseless(text);
  std::erase_if(out,
                [](char c) { return std::string_view(" ()[].-_").find(c) != std::string::npos; });
  return out;
}

bool has_any_part(std::string_view header, std::string_view parts) {
  constexpr std::size_t kMostRead = 100;
  const std::string key = folded(header.substr(0, kMostRead));
  while (!parts.empty()) {
    if (key.find(take_word(parts)) != std::string::npos) return true;
  }
  return false;
}

}  // namespace ksink
