#include "table/hints.hpp"

#include <algorithm>

#include "unicode/fold.hpp"
#include "units/words.hpp"

namespace ksink::table {
namespace {

using units::Sense;
using units::Word;

constexpr std::size_t kMostRead = units::kLongestUnit / 2;

bool has_any_part(std::string_view header, std::string_view parts) {
  const std::string key = folded(header.substr(0, kMostRead));
  while (!parts.empty()) {
    if (key.find(take_word(parts)) != std::string::npos) return true;
  }
  return false;
}

void check_for_scale(std::string_view cell, Place where, const Header &header, Messages &messages) {
  if (header.fields[Column::supply].unit.count.scale > 0) return;
  const std::vector<Word> words = units::settled_words(cell.substr(0, kMostRead), Dimension::count);
  for (std::size_t i = 0; i < words.size(); ++i) {
    const Word &word = words[i];
    if (word.sense != Sense::scale) continue;
    // These are as often a distance or part of a place's name.
    const bool is_led = i > 0 && is_among(words[i - 1].spelling, "en de");
    const bool is_named = i + 1 < words.size() && words[i + 1].sense == Sense::unknown &&
                          word.spelling.front() != lower_case(word.spelling.front());
    if ((is_among(word.spelling, "k miles mille") && !is_led) || is_named) continue;
    return messages.warn(Reason::ambiguous, where, "this speaks of ", excerpt(word.spelling),
                         ", but the supply was read as it stands. If that is its unit, put it in "
                         "the header, as in \"supply (thousands)\", or set it.",
                         Change{"unit", Column::supply, "thousands"});
  }
}

void check_for_vehicles(const Header &header, Messages &messages) {
  const Field &supply = header.fields[Column::supply];
  if (supply.unit.count.what != units::Counted::unsaid) return;
  const std::vector<Word> words = units::settled_words(supply.header, Dimension::count);
  const auto is_vehicle = [](const Word &word) {
    return word.sense == Sense::vehicles && word.spelling.size() > 2;
  };
  if (std::none_of(words.begin(), words.end(), is_vehicle)) return;
  messages.warn(Reason::ambiguous, header.place(Column::supply),
                "the name speaks of vehicles, but is no unit. Say what the column counts.",
                Change{"unit", Column::supply, "vehicles"},
                Change{"unit", Column::supply, "people"});
}

}  // namespace

void check_skipped_row(const Records &row, const Header &header, Messages &messages) {
  for (const Cell &cell : row.cells()) {
    const std::size_t before = messages.notes().size();
    check_for_scale(cell.text, {row.line()}, header, messages);
    if (messages.notes().size() > before) return;
  }
}

void check_headers(const Header &header, Messages &messages) {
  constexpr std::string_view kBothWays =
      "bothdir bothway twoway 2way twodir bidirection aadt beiderichtung beidenrichtung "
      "querschnitt deuxsens ambossentidos dossentidos entrambi 上下 双向 両方向";
  for (const Column column : {Column::capacity, Column::lanes}) {
    const std::string &name = header.fields[column].header;
    const bool is_per_lane = column == Column::capacity && header.fields[column].unit.per_lane;
    if (is_per_lane || !(has_any_part(name, kBothWays) ||
                         (column == Column::lanes && has_any_part(name, "total"))))
      continue;
    messages.warn(Reason::ambiguous, header.place(column),
                  "the column was read as holding for each direction alone. If it is for both "
                  "together, halve it.",
                  Change{"capacity_scale", 0.5});
  }
  check_for_scale(header.fields[Column::supply].header, header.place(Column::supply), header,
                  messages);
  check_for_vehicles(header, messages);
}

bool mentions_lanes(std::string_view header) {
  return has_any_part(
             header,
             "lane spur streifen voie carril corsia faixa rijstrook полос 車線 车道 車道 차로") ||
         folded(header).ends_with("ln");
}

}  // namespace ksink::table
