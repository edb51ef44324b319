#include "table/units.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "support/text.hpp"
#include "table/unicode.hpp"

namespace ksink::table {
namespace {

/// The one spelling of the unit of time that starts this text, or nothing if it is no known one.
std::string_view time_unit(std::string_view unit) {
  constexpr std::array<std::array<std::string_view, 6>, 4> kSpellings{{
      {"seconds", "second", "secs", "sec", "s"},
      {"minutes", "minute", "mins", "min"},
      {"hours", "hour", "hrs", "hr", "h"},
      {"days", "day", "d"},
  }};
  unit.remove_prefix(std::min(unit.find_first_not_of(' '), unit.size()));
  const std::string word = folded(unit.substr(0, unit.find_first_of(" (/")));
  for (const auto &spellings : kSpellings) {
    if (!word.empty() && std::find(spellings.begin(), spellings.end(), word) != spellings.end()) {
      return spellings.front();
    }
  }
  return {};
}

/// The "people" and the "h" of "people/h" or "people per h". Both are empty for another form.
struct Rate {
  std::string_view amount;
  std::string_view time;
};

Rate as_rate(std::string_view unit) {
  for (const std::string_view divider : {"/", "per "}) {
    const std::size_t at = unit.find(divider);
    if (at != std::string_view::npos) return {unit.substr(0, at), unit.substr(at + divider.size())};
  }
  return {};
}

void refuse_differing_times(const Header &header, const Messages &messages) {
  const Field *first = nullptr;
  std::string_view first_unit;
  for (const Column column :
       {Column::capacity, Column::capacity_back, Column::travel_time, Column::travel_time_back}) {
    const Field &field = header.fields[column];
    const bool is_rate = column == Column::capacity || column == Column::capacity_back;
    const std::string_view unit = time_unit(is_rate ? as_rate(field.unit).time : field.unit);
    if (unit.empty() || unit == first_unit) continue;
    if (first != nullptr) {
      messages.refuse(
          {header.row.line(), field.header},
          text("this counts time in ", unit, " but ", excerpt(first->header), " in ", first_unit,
               ", and units are never converted. Give both in ", first_unit, "."));
    }
    first = &field;
    first_unit = unit;
  }
}

/// `unit` is the part of the other's unit that should match the whole of the first's.
void note_if_differing(const Header &header, Column one, Column other, std::string_view unit,
                       Messages &messages) {
  const Field &first = header.fields[one];
  if (folded(first.unit).empty() || folded(unit).empty() || folded(first.unit) == folded(unit))
    return;
  messages.note({header.row.line(), header.fields[other].header},
                text("the unit differs from that of ", excerpt(first.header),
                     ", and units are never converted. Give both in the same unit."));
}

}  // namespace

void check_units(const Header &header, Messages &messages) {
  refuse_differing_times(header, messages);
  const auto unit = [&](Column column) -> std::string_view { return header.fields[column].unit; };
  note_if_differing(header, Column::capacity, Column::capacity_back, unit(Column::capacity_back),
                    messages);
  note_if_differing(header, Column::travel_time, Column::travel_time_back,
                    unit(Column::travel_time_back), messages);
  note_if_differing(header, Column::supply, Column::capacity,
                    as_rate(unit(Column::capacity)).amount, messages);
}

}  // namespace ksink::table
