#include "unicode/printable.hpp"

#include "unicode/utf8.hpp"

namespace ksink {

std::string printable(std::string_view raw, std::size_t most, std::u32string_view kept) {
  std::string out;
  for (; most > 0 && !raw.empty(); --most) {
    const char32_t code = take_character(raw);
    const bool is_safe = !is_control(code) || kept.find(code) != std::u32string_view::npos;
    append_utf8(out, is_safe ? code : code >= '\t' && code <= '\r' ? U' ' : kReplacement);
  }
  if (!raw.empty()) out += "...";
  return out;
}

std::string excerpt(std::string_view raw) { return '"' + printable(raw) + '"'; }

}  // namespace ksink
