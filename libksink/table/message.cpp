#include "table/message.hpp"

#include "support/text.hpp"
#include "unicode/ascii.hpp"

namespace ksink::table {

Messages::Messages(std::string_view source_name)
    : source_name_(source_name.empty() ? "Table" : printable(source_name, 300)) {}

void Messages::refuse(Place place, std::string_view why, Status status) const {
  const bool garbled = encoding_in_doubt_ && !(is_ascii(place.header) && is_ascii(why));
  throw Error(
      status,
      text(placed(place, why),
           garbled ? text(" The likely cause is the encoding, since the text is not UTF-8. ",
                          kNameEncoding)
                   : ""));
}

void Messages::note(Place place, std::string_view what) { notes_.push_back(placed(place, what)); }

void Messages::warn(Place place, std::string_view what) {
  notes_.push_back(text(kWarning, placed(place, what)));
}

std::string Messages::placed(Place place, std::string_view what) const {
  std::string out = source_name_;
  if (place.line > 0) out += text(", line ", place.line);
  if (!place.header.empty()) out += text(", column ", excerpt(place.header));
  return text(out, ": ", what);
}

}  // namespace ksink::table
