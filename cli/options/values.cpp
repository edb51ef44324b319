#include "options/values.hpp"

#include <algorithm>

#include "support/number.hpp"
#include "unicode/fold.hpp"

namespace ksink::cli {
namespace {

std::int32_t read_word(const std::string &flag, const std::string &text, Words words) {
  const std::optional<std::int32_t> value = find_word(words, text);
  if (!value) refuse_value(flag, text, "one of " + join({words.begin(), words.end()}, ", "));
  return *value;
}

}  // namespace

void refuse_value(const std::string &flag, const std::string &value, const std::string &wanted) {
  bad_usage(flag + ": " + excerpt(value) + " will not do. Give " + wanted + ".");
}

double read_number(const std::string &flag, const std::string &text, const Bounds &bounds,
                   bool takes_percent) {
  const bool is_percent = takes_percent && text.ends_with('%');
  std::optional<double> value = to_number(text.substr(0, text.size() - (is_percent ? 1 : 0)));
  if (value && is_percent) *value /= 100;
  if (!value || *value < bounds.least || *value > bounds.most)
    refuse_value(flag, text, bounds.words);
  return *value;
}

std::vector<std::string> Values::given(std::initializer_list<const char *> some) const {
  std::vector<std::string> out;
  for (const char *flag : some) {
    if (has(flag)) out.emplace_back(flag);
  }
  return out;
}

std::optional<std::string> Values::text(const std::string &flag) const {
  return has(flag) ? std::optional(typed.at(flag).front()) : std::nullopt;
}

std::vector<std::string> Values::texts(const std::string &flag) const {
  return has(flag) ? typed.at(flag) : std::vector<std::string>{};
}

std::vector<std::string> Values::list(const std::string &flag) const {
  if (!has(flag)) return {};
  std::vector<std::string> items = split_list(*text(flag));
  if (std::count(items.begin(), items.end(), "") > 0) {
    refuse_value(flag, *text(flag), "a value on each side of every comma");
  }
  return items;
}

std::optional<double> Values::number(const std::string &flag, const Bounds &bounds) const {
  if (!has(flag)) return std::nullopt;
  return read_number(flag, *text(flag), bounds);
}

std::optional<GivenFlow> Values::flow(const std::string &flag) const {
  if (!has(flag)) return std::nullopt;
  if (to_number(*text(flag)) == kInfinity) return GivenFlow{kInfinity, ""};
  const std::string all = narrowed(trimmed(*text(flag)));
  const std::size_t digits = all.starts_with("inf") ? 3 : number_length(all);
  const std::optional<double> value = to_number(all.substr(0, digits));
  const std::string unit(trimmed(all.substr(digits)));
  if (!value || !kUnlimitedRange.holds(*value) || unit.find_first_of("0123456789,.'") == 0)
    refuse_value(flag, all,
                 "a flow from 0 up with no thousands separator, such as 1.5, 1800/h or 1200veh/h, "
                 "or inf for no limit");
  return GivenFlow{*value, unit};
}

std::optional<std::int32_t> Values::whole(const std::string &flag, int least,
                                          const std::string &or_else) const {
  if (!has(flag)) return std::nullopt;
  constexpr std::int32_t kMost = std::numeric_limits<std::int32_t>::max();
  const std::optional<std::int64_t> value = to_integer(*text(flag));
  if (!value || *value < least || *value > kMost) {
    const std::string limit = value > kMost ? "to " + std::to_string(kMost) : "up";
    refuse_value(flag, *text(flag),
                 "a whole number from " + std::to_string(least) + " " + limit + or_else);
  }
  return static_cast<std::int32_t>(*value);
}

std::optional<std::int32_t> Values::word(const std::string &flag, Words words) const {
  if (!has(flag)) return std::nullopt;
  return read_word(flag, *text(flag), words);
}

std::map<std::int32_t, std::string> Values::pairs(const std::string &flag, Words names,
                                                  const std::string &example) const {
  std::map<std::int32_t, std::string> out;
  for (const std::string &pair : texts(flag)) {
    const std::size_t equals = pair.find('=');
    if (equals == std::string::npos || equals + 1 == pair.size()) {
      refuse_value(flag, pair, "a pair such as " + example);
    }
    const std::int32_t name = read_word(flag, pair.substr(0, equals), names);
    if (!out.emplace(name, pair.substr(equals + 1)).second)
      refuse_value(flag, pair, "each name once");
  }
  return out;
}

}  // namespace ksink::cli
