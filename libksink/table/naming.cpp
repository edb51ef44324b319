#include "table/naming.hpp"

#include <array>
#include <string>
#include <utility>

#include "table/unicode.hpp"

namespace ksink::table {
namespace {

constexpr std::array<std::pair<std::string_view, Column>, 20> kSynonyms{{
    {"site", Column::name},
    {"sitename", Column::name},
    {"place", Column::name},
    {"town", Column::name},
    {"chainage", Column::position},
    {"distance", Column::position},
    {"milepost", Column::position},
    {"population", Column::supply},
    {"pop", Column::supply},
    {"people", Column::supply},
    {"persons", Column::supply},
    {"residents", Column::supply},
    {"inhabitants", Column::supply},
    {"evacuees", Column::supply},
    {"weight", Column::supply},
    {"demand", Column::supply},
    {"longitude", Column::lon},
    {"long", Column::lon},
    {"lng", Column::lon},
    {"latitude", Column::lat},
}};

/// A header in the forms that are compared.
struct Label {
  explicit Label(std::string_view header) : exact(header), whole(folded(header)), stem(whole) {
    if (!header.ends_with(')') && !header.ends_with(']')) return;
    const char close = header.back();
    const char open = close == ')' ? '(' : '[';
    int depth = 0;
    for (std::size_t i = header.size(); i-- > 0;) {
      if (header[i] == close) ++depth;
      if (header[i] != open || --depth > 0) continue;
      stem = folded(header.substr(0, i));
      unit = trimmed(header.substr(i + 1, header.size() - i - 2));
      return;
    }
  }

  std::string_view exact;
  std::string whole;
  std::string stem;  ///< Without the unit.
  std::string_view unit;
};

Fit chosen_fit(const Label &label, const Label &wanted) {
  if (wanted.exact.empty() || label.exact.empty()) return Fit::none;
  if (label.exact == wanted.exact) return Fit::chosen_exactly;
  if (label.whole == wanted.whole) return Fit::chosen_loosely;
  return label.stem == wanted.whole ? Fit::chosen_without_unit : Fit::none;
}

struct Meaning {
  Column column = Column::name;
  Fit fit = Fit::none;
};

Meaning meaning_of(std::string_view word) {
  for (const Column column : kColumns) {
    if (word == folded(kColumnNames[column])) return {column, Fit::own_name};
  }
  for (const auto &[synonym, column] : kSynonyms) {
    if (word == synonym) return {column, Fit::synonym};
  }
  return {};
}

void offer(Match &match, Fit fit, std::size_t cell, std::string_view unit) {
  if (fit > match.fit) match = {fit, {}, unit};
  if (fit == match.fit && fit != Fit::none) match.cells.push_back(cell);
}

}  // namespace

ByColumn<Match> match_columns(const std::vector<Cell> &cells, const Options &options) {
  std::vector<Label> labels;
  labels.reserve(cells.size());
  for (const Cell &cell : cells) labels.emplace_back(cell.text);

  ByColumn<Match> matches;
  std::vector<bool> chosen(cells.size());
  for (const Column column : kColumns) {
    const Label wanted(trimmed(options.headers[column]));
    for (std::size_t i = 0; i < labels.size(); ++i) {
      offer(matches[column], chosen_fit(labels[i], wanted), i, labels[i].unit);
    }
    for (const std::size_t i : matches[column].cells) chosen[i] = true;
  }
  for (std::size_t i = 0; i < labels.size(); ++i) {
    if (chosen[i] || labels[i].whole.empty()) continue;
    // The whole comes first, because the bracket in "capacity (back)" is no unit.
    const Meaning whole = meaning_of(labels[i].whole);
    const auto [column, fit] = whole.fit != Fit::none ? whole : meaning_of(labels[i].stem);
    if (!options.headers[column].empty()) continue;
    offer(matches[column], fit, i, whole.fit != Fit::none ? "" : labels[i].unit);
  }
  return matches;
}

}  // namespace ksink::table
