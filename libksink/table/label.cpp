#include "table/label.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "unicode/fold.hpp"
#include "units/words.hpp"

namespace ksink::table {
namespace {

struct Brackets {
  std::string outside;
  std::string inside;  ///< With a comma between those of two pairs.
  std::size_t last_open = std::string::npos;
};

Brackets brackets_of(std::string_view text) {
  Brackets found;
  int depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if ((c == '(' || c == '[') && depth++ == 0) {
      found.last_open = i;
      found.outside += ' ';
      if (!found.inside.empty()) found.inside += ", ";
    } else if (!((c == ')' || c == ']') && depth > 0 && --depth == 0)) {
      (depth > 0 ? found.inside : found.outside) += c;
    }
  }
  return found;
}

/// Whether a word can start here: after a mark, at a capital, or between letters and digits.
bool starts_word(std::string_view text, std::size_t at) {
  if (at == 0 || at == text.size()) return true;
  const char before = text[at - 1];
  const char next = text[at];
  if (is_digit(before)) return !is_digit(next);
  if (is_letter(before))
    return !is_letter(next) || (before == lower_case(before) && next != lower_case(next));
  return is_ascii({&before, 1}) || is_ascii({&next, 1});
}

/// What follows the folded `name`, if the text starts with it.
std::optional<std::string_view> after_name(std::string_view text, std::string_view name) {
  std::size_t at = 0;
  for (const char letter : name) {
    at = text.find_first_not_of(" \t\r\n()[].-_", at);
    if (at == std::string_view::npos || lower_case(text[at++]) != letter) return std::nullopt;
  }
  if (!starts_word(text, at)) return std::nullopt;
  if (text.substr(at).find_first_of(")]") == 0) ++at;
  return text.substr(at);
}

/// With a space between the words of "vehPerHour" and "veh_per_hour", and no marks at the ends.
std::string spaced(std::string_view text) {
  std::string out;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (i > 0 && is_letter(text[i - 1]) && is_letter(text[i]) && starts_word(text, i)) out += ' ';
    out += text[i] == '_' ? ' ' : text[i];
  }
  out.erase(0, out.find_first_not_of(" ,.:-"));
  return std::string(trimmed(out));
}

/// Outside brackets, a lone letter or number is too often something else: "pop_k", "pop_1000".
bool is_unit_in_name(std::string_view words, Dimension dimension) {
  const std::string key = folded(words);
  const bool is_number = std::all_of(key.begin(), key.end(), is_digit) && !key.starts_with('0');
  if (is_number || (key.size() == 1 && !is_among(key, "m s h"))) return false;
  return units::is_plain_unit(words, dimension);
}

bool is_only_a_year(std::string_view text) {
  const std::vector<units::Word> words = units::words_of(text, Dimension::count);
  return std::all_of(words.begin(), words.end(), [](const units::Word &word) {
    return word.sense == units::Sense::remark && word.value != 0;
  });
}

}  // namespace

Label::Label(std::string_view header)
    : exact_(header),
      narrow_(narrowed(header)),
      whole_(folded(narrow_)),
      stem_(whole_),
      bare_(whole_) {
  const Brackets brackets = brackets_of(narrow_);
  if (brackets.last_open == std::string::npos) return;
  bare_ = folded(brackets.outside);
  if (narrow_.ends_with(')') || narrow_.ends_with(']'))
    stem_ = folded(narrow_.substr(0, brackets.last_open));
}

Fit Label::fit(const Label &wanted) const {
  if (wanted.exact_.empty() || exact_.empty()) return Fit::none;
  if (exact_ == wanted.exact_) return Fit::chosen_exactly;
  if (whole_ == wanted.whole_) return Fit::chosen_loosely;
  return stem_ == wanted.whole_ ? Fit::chosen_without_unit : Fit::none;
}

bool Label::extends(std::string_view name, Dimension dimension, bool may_be_dated) const {
  const auto rest = whole_.starts_with(name) ? after_name(narrow_, name) : std::nullopt;
  if (!rest) return false;
  const std::string words = spaced(brackets_of(*rest).outside);
  return (may_be_dated && is_only_a_year(words)) || words.empty() ||
         (dimension >= Dimension::length && is_unit_in_name(words, dimension));
}

units::Unit Label::stated_unit(std::string_view name, Dimension dimension) const {
  return units::read_unit(brackets_of(after_name(narrow_, name).value_or(narrow_)).inside,
                          dimension);
}

units::Unit Label::implied_unit(std::string_view name, Dimension dimension) const {
  constexpr auto kImplied = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"milepost milepoint milemarker postmile mp", "mi"},
      {"kmpost pk kp", "km"},
      {"lanecapacity", "per lane"},
      {"hourlycapacity", "per h"},
  });
  units::Unit unit;
  const std::string words = spaced(brackets_of(narrow_).outside);
  for (std::size_t at = 0; at < words.size() && words.size() <= units::kLongestUnit; ++at) {
    const std::string_view end = std::string_view(words).substr(at);
    if (end.front() == ' ' || !starts_word(words, at) || !is_unit_in_name(end, dimension)) continue;
    if (end.starts_with("in ") && at > 1 && is_digit(words[at - 2])) break;  // "1 in 100"
    if (at > 0 && words.find('/') < at && dimension == Dimension::count) break;
    units::Unit found = units::read_unit(end, dimension);
    if (unit.label.empty()) {
      unit = std::move(found);
    } else if (dimension == Dimension::count && found.count.scale > 1) {
      unit.label = found.label;  // The "thousands" of "population thousands".
    }
  }
  const std::string_view key = name.empty() ? bare_ : name;
  std::string_view in_name = unit.label.empty() ? key : "";
  for (const auto &[names, meaning] : kImplied) {
    if (is_among(key, names)) in_name = meaning;
  }
  if (dimension == Dimension::rate && bare_.find("perlane") != std::string::npos)
    in_name = "per lane";
  if (dimension == Dimension::length && unit.label.empty() && bare_.find("from") != 0 &&
      bare_.find("from") != std::string::npos) {
    in_name = std::string_view(words).substr(0, words.find(' '));  // "km from start"
  }
  if (!is_unit_in_name(in_name, dimension)) return unit;
  return units::combined(unit, units::read_unit(in_name, dimension)).value_or(unit);
}

}  // namespace ksink::table
