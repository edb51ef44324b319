#include "input/other_tags.hpp"

#include <optional>

namespace ksink::gis {
namespace {

/// Takes a text in quotes, a list in brackets or a bare word off `rest`, with the marks before it.
std::optional<std::string> take_item(std::string_view &rest) {
  rest.remove_prefix(std::min(rest.find_first_not_of("{},:=> \t\r\n"), rest.size()));
  if (rest.empty()) return std::nullopt;
  const char opening = rest.front();
  if (opening != '"' && opening != '\'') {
    const std::size_t end = opening == '[' ? rest.find(']') + 1 : rest.find_first_of(",}=");
    const std::string word(rest.substr(0, end == 0 ? rest.size() : end));
    rest.remove_prefix(word.size());
    return word;
  }
  std::string item;
  for (std::size_t at = 1; at < rest.size(); ++at) {
    if (rest[at] == opening) {
      rest.remove_prefix(at + 1);
      return item;
    }
    if (rest[at] == '\\' && at + 1 < rest.size()) ++at;
    item += rest[at];
  }
  return std::nullopt;
}

}  // namespace

bool read_other_tags(std::string_view packed, TagList &tags) {
  tags.clear();
  while (std::optional<std::string> key = take_item(packed)) {
    std::optional<std::string> value = take_item(packed);
    if (!value) return false;
    tags.emplace_back(std::move(*key), std::move(*value));
  }
  return packed.empty();
}

}  // namespace ksink::gis
