#include "unicode/printable.hpp"

#include "unicode/utf8.hpp"

namespace ksink {

std::string printable(std::string_view raw, std::size_t most) {
  constexpr char32_t kReplacement = 0xFFFD;
  std::string out;
  for (; most > 0 && !raw.empty(); --most) {
    const auto [code, bytes] = first_character(raw);
    if (code == '\t' || code == '\n' || code == '\r') {
      out += ' ';
    } else {
      append_utf8(out, bytes == 0 || is_control(code) ? kReplacement : code);
    }
    raw.remove_prefix(bytes > 0 ? bytes : 1);
  }
  if (!raw.empty()) out += "...";
  return out;
}

std::string excerpt(std::string_view raw) { return '"' + printable(raw) + '"'; }

}  // namespace ksink
