#include "table/message.hpp"

#include "support/text.hpp"
#include "table/unicode.hpp"

namespace ksink::table {
namespace {

/// Control codes, and the separators and direction marks that reorder a line.
bool is_control(char32_t code) {
  return code < 0x20 || (code >= 0x7F && code <= 0x9F) || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069);
}

}  // namespace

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

std::string excerpt(std::string_view raw) { return text('"', printable(raw), '"'); }

Messages::Messages(std::string_view source_name)
    : source_name_(source_name.empty() ? "Table" : printable(source_name, 300)) {}

void Messages::refuse(Place place, std::string_view why, Status status) const {
  throw Error(status, placed(place, why));
}

void Messages::note(Place place, std::string_view what) { notes_.push_back(placed(place, what)); }

std::string Messages::placed(Place place, std::string_view what) const {
  std::string out = source_name_;
  if (place.line > 0) out += text(", line ", place.line);
  if (!place.header.empty()) out += text(", column ", excerpt(place.header));
  return text(out, ": ", what);
}

}  // namespace ksink::table
