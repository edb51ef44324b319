#include "request/values.hpp"

#include <algorithm>

#include "request/failure.hpp"

namespace ksink::cli {
namespace {

std::int32_t read_word(const std::string &flag, const std::string &text, Words words) {
  const std::optional<std::int32_t> value = find_word(words, text);
  if (!value) refuse_value(flag, text, "one of " + join({words.begin(), words.end()}, ", "));
  return *value;
}

}  // namespace

void refuse_value(const std::string &flag, const std::string &value, const std::string &wanted) {
  bad_usage(flag + ": " + in_quotes(value) + " will not do. Give " + wanted + ".");
}

double read_number(const std::string &flag, const std::string &text, const Bounds &bounds) {
  const std::optional<double> value = to_number(text);
  if (!value || *value < bounds.least || *value > bounds.most)
    refuse_value(flag, text, bounds.words);
  return *value;
}

GivenQuantity read_quantity(const std::string &flag, const std::string &text, std::int32_t kind,
                            const Bounds &bounds) {
  GivenQuantity quantity{flag, text, kind, std::nullopt};
  if (to_number(text) || is_word(text, "inf")) quantity.number = read_number(flag, text, bounds);
  return quantity;
}

std::vector<std::string> Values::given(std::initializer_list<const char *> flags) const {
  std::vector<std::string> out;
  for (const char *flag : flags) {
    if (has(flag)) out.emplace_back(flag);
  }
  return out;
}

std::optional<std::string> Values::text(const std::string &flag) const {
  if (!has(flag)) return std::nullopt;
  return texts(flag).front();
}

std::vector<std::string> Values::texts(const std::string &flag) const {
  if (!has(flag)) return {};
  const std::vector<std::string> &all = values_.at(flag);
  if (std::count(all.begin(), all.end(), "") > 0)
    bad_usage(flag + " is empty. Give it a value, or leave it out.");
  return all;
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

std::optional<GivenQuantity> Values::quantity(const std::string &flag, std::int32_t kind,
                                              const Bounds &bounds) const {
  if (!has(flag)) return std::nullopt;
  return read_quantity(flag, *text(flag), kind, bounds);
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
