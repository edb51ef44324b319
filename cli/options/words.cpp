#include "options/words.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

#include "support/number.hpp"
#include "unicode/fold.hpp"

namespace ksink::cli {

std::optional<std::int32_t> find_word(Words words, std::string_view word) {
  const auto found = std::find(words.begin(), words.end(), word);
  if (found == words.end()) return std::nullopt;
  return static_cast<std::int32_t>(found - words.begin());
}

std::optional<std::int64_t> to_integer(std::string_view text) {
  std::int64_t value = 0;
  const char *const last = text.data() + text.size();
  const auto [end, error] = std::from_chars(text.data(), last, value);
  if (error != std::errc{} || end != last) return std::nullopt;
  return value;
}

std::optional<double> to_number(std::string_view text) {
  text = trimmed(text);
  if (is_among(text, "inf +inf infinity")) return kInfinity;
  const double value = number_length(text) == text.size() ? parse_number(text, '.') : NAN;
  if (std::abs(value) < std::numeric_limits<double>::max()) return value;
  return std::nullopt;
}

std::vector<std::string> split_list(std::string_view text) {
  std::vector<std::string> items;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(',', start), text.size());
    std::string_view item = text.substr(start, end - start);
    while (item.starts_with(' ')) item.remove_prefix(1);
    while (item.ends_with(' ')) item.remove_suffix(1);
    items.emplace_back(item);
    start = end + 1;
  }
  return items;
}

std::string join(const std::vector<std::string> &items, std::string_view between) {
  std::string out;
  for (const std::string &item : items) {
    if (&item != items.data()) out += between;
    out += item;
  }
  return out;
}

std::string in_words(std::vector<std::string> items, std::string_view last_link) {
  if (items.size() < 2) return join(items, "");
  const std::string last = items.back();
  items.pop_back();
  return join(items, ", ").append(" ").append(last_link) + ' ' + last;
}

}  // namespace ksink::cli
