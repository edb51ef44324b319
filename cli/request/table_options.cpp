#include "request/table_options.hpp"

#include "ksink.h"
#include "request/failure.hpp"
#include "support/number.hpp"
#include "unicode/fold.hpp"

namespace ksink::cli {
namespace {

std::optional<GivenCapacity> read_capacity(const Values &values) {
  const std::vector<std::string> flags = values.given({"--capacity", "--lane-capacity"});
  if (flags.empty()) return std::nullopt;
  if (flags.size() > 1)
    bad_usage("Give --capacity for a whole edge or --lane-capacity for one lane, not both.");
  const std::string &flag = flags.front();
  const std::string text = narrowed(*values.text(flag));
  const std::size_t digits = text.starts_with("inf") ? 3 : number_length(text);
  const std::optional<double> value = to_number(text.substr(0, digits));
  const std::string unit(trimmed(std::string_view(text).substr(digits)));
  if (!value || *value < 0 || unit.find_first_of("0123456789,.'") == 0) {
    refuse_value(flag, text,
                 "a flow from 0 up with no thousands separator, such as 1.5, 1800/h or 1200veh/h, "
                 "or inf for no limit");
  }
  return GivenCapacity{text, flag != "--capacity", *value, unit};
}

std::optional<double> read_capacity_scale(const Values &values) {
  constexpr Bounds kFactor{kSmallestValue, kLargestValue, "a factor above 0, such as 0.8 or 80%"};
  const std::optional<std::string> text = values.text("--scale-capacity");
  if (!text || !text->ends_with('%')) return values.number("--scale-capacity", kFactor);
  return read_number("--scale-capacity", text->substr(0, text->size() - 1), kFactor) / 100;
}

std::map<std::int32_t, std::string> read_given_units(const Values &values) {
  std::vector<std::string_view> names{"time"};
  std::vector<ksink::Column> columns{ksink::Column::travel_time};
  for (const ColumnFacts &facts : kColumns) {
    if (!facts.has_unit()) continue;
    names.push_back(facts.header);
    columns.push_back(facts.column);
  }
  std::map<std::int32_t, std::string> units;
  for (const auto &[name, unit] : values.pairs("--unit", names, "position=km")) {
    if (!units.emplace(static_cast<std::int32_t>(columns[name]), unit).second) {
      bad_usage("--unit: time and travel_time are one unit. Give it once.");
    }
  }
  return units;
}

}  // namespace

TableOptions read_table_options(const Values &values, const std::string &path) {
  TableOptions table;
  table.path = path;
  table.encoding = values.text("--encoding");
  table.capacity = read_capacity(values);
  table.capacity_scale = read_capacity_scale(values);
  table.occupancy = values.number("--occupancy", {kSmallestValue, kLargestValue,
                                                  "the people in a vehicle, above 0, such as 2.4"});
  if (const auto room = values.quantity("--sink-room", KSINK_QUANTITY_SUPPLY, kLimit))
    table.sink_room = room->text;
  table.decimal_mark = values.word("--decimal", kDecimalMarks);
  table.sink_costs = !values.has("--no-sink-costs");
  table.units = read_given_units(values);
  table.headers = values.pairs("--column", kColumnHeaders, "supply=Residents");
  table.ignored = values.texts("--ignore");
  for (const std::string &pair : values.texts("--where")) {
    const std::size_t equals = pair.find('=');
    if (equals == std::string::npos || equals == 0)
      refuse_value("--where", pair, "a pair such as route=A1");
    table.filters.emplace_back(pair.substr(0, equals), pair.substr(equals + 1));
  }
  return table;
}

}  // namespace ksink::cli
