#include "answer/sites.hpp"

#include <algorithm>
#include <cmath>

#include "common/input.hpp"
#include "format/numbers.hpp"
#include "table/limits.hpp"
#include "units/unit.hpp"

namespace ksink::cli {
namespace {

Units read_units(const ksink_table *table, bool costs_left_out) {
  const auto unit = [table](std::int32_t column) {
    return ksink_table_converted_unit(table, column);
  };
  return {unit(KSINK_COLUMN_POSITION), unit(KSINK_COLUMN_SUPPLY), unit(KSINK_COLUMN_CAPACITY),
          ksink_table_time_unit(table), costs_left_out ? "" : unit(KSINK_COLUMN_SINK_COST)};
}

void read_zone_columns(Sites &sites) {
  const auto blank_as_zero = [&sites](std::int32_t column) {
    std::vector<double> values = sites.values(column);
    std::replace_if(
        values.begin(), values.end(), [](double value) { return std::isnan(value); }, 0);
    return values;
  };
  if (sites.given_room || sites.has(KSINK_COLUMN_SINK_ROOM))
    sites.room = blank_as_zero(KSINK_COLUMN_SINK_ROOM);
  if (sites.has(KSINK_COLUMN_ENTRY_TIME)) sites.entry_time = blank_as_zero(KSINK_COLUMN_ENTRY_TIME);
  if (sites.has(KSINK_COLUMN_START_DELAY))
    sites.longest_start_delay = std::ranges::max(blank_as_zero(KSINK_COLUMN_START_DELAY));
  sites.has_room_or_entry =
      std::any_of(sites.room.begin(), sites.room.end(),
                  [](double r) { return std::isfinite(r); }) ||
      std::any_of(sites.entry_time.begin(), sites.entry_time.end(), [](double t) { return t > 0; });
}

Distances distances_for(const Sites &sites) {
  const double span = std::abs(sites.position.back() - sites.position.front());
  const double metres = units::read_unit(sites.units.position, Dimension::length).length.size;
  const double feet = metres / 0.3048;
  Distances distances{sites.units.position, 1, 0,
                      metres > 0 && std::abs(feet - std::round(feet)) < 1e-6 && feet > 0.5};
  if (span * metres >= 2000) {
    distances.unit = distances.is_imperial ? "miles" : "km";
    distances.size = (distances.is_imperial ? 1609.344 : 1000) / metres;
  }
  // To ten metres, or a thousandth of a short corridor.
  distances.decimals =
      span * metres >= 2000 ? 2 : decimals_for(span, span > 0 && metres > 0 ? 3 : 5);
  return distances;
}

}  // namespace

double Distances::shown(double position) const {
  const double scale = std::pow(10.0, decimals);
  return decimals < 0 ? position / size : std::round(position / size * scale) / scale;
}

double Sites::convert(const GivenQuantity &quantity) const {
  double value = 0;
  if (quantity.number) return *quantity.number;
  call_for(quantity.flag, ksink_table_convert, table.get(), quantity.kind, quantity.text.c_str(),
           &value);
  return value;
}

bool Sites::has_statuses() const {
  const std::vector<std::int32_t> all = statuses();
  return std::count(all.begin(), all.end(), KSINK_SITE_CANDIDATE) < count;
}

bool Sites::has(std::int32_t column) const {
  if (column == KSINK_COLUMN_SINK_COST && costs_left_out) return false;
  return ksink_table_has_column(table.get(), column) == 1;
}

std::vector<double> Sites::values(std::int32_t column) const {
  std::vector<double> out(count);
  call(ksink_table_converted_values, table.get(), column, out.data(), count);
  return out;
}

std::vector<std::int32_t> Sites::statuses() const {
  std::vector<std::int32_t> out(count);
  call(ksink_table_site_statuses, table.get(), out.data(), count);
  return out;
}

bool Sites::located(Site site) const {
  return !lon.empty() && std::isfinite(lon[site]) && std::isfinite(lat[site]);
}

std::string_view Sites::name(Site site) const { return ksink_table_site_name(table.get(), site); }

std::string Sites::label(Site site) const {
  if (!name(site).empty()) return std::string(name(site));
  if (!labels_by_distance || position.front() == position.back())
    return "site " + std::to_string(site);
  const std::string distance = grouped(brief(distances.shown(position[site]), 9));
  return distances.unit.empty() ? "position " + distance : with_unit(distance, distances.unit);
}

std::string Sites::describe(Site site) const {
  return "site " + std::to_string(site) +
         (name(site).empty() ? "" : " (" + in_quotes(name(site)) + ")");
}

Sites read_sites(const Request &request, const std::optional<std::string> &saved_room) {
  Sites sites;
  sites.given_room =
      request.flags.has("--sink-room") ? request.flags.text("--sink-room") : saved_room;
  if (sites.given_room)
    call_for("--sink-room", ksink_table_reader_set_sink_room, request.reader.get(),
             sites.given_room->c_str());
  {
    const std::string bytes =
        read_input(request.table_path, {table::kMaxBytes, table::kMaxLines, table::kMaxLineLength});
    sites.table =
        make<ksink_table>(ksink_table_read, request.reader.get(), bytes.data(), std::ssize(bytes));
  }
  const ksink_table *table = sites.table.get();
  sites.costs_left_out = request.flags.has("--no-sink-costs");
  sites.count = ksink_table_site_count(table);
  sites.position = sites.values(KSINK_COLUMN_POSITION);
  sites.supply = sites.values(KSINK_COLUMN_SUPPLY);
  if (sites.has(KSINK_COLUMN_LON) && sites.has(KSINK_COLUMN_LAT)) {
    sites.lon = sites.values(KSINK_COLUMN_LON);
    sites.lat = sites.values(KSINK_COLUMN_LAT);
  }
  read_zone_columns(sites);
  sites.units = read_units(table, sites.costs_left_out);
  sites.distances = distances_for(sites);
  for (std::int64_t note = 0; note < ksink_table_note_count(table); ++note) {
    const Diagnostic record =
        copy_of(ksink_table_diagnostic(table, note), ksink_table_note(table, note));
    sites.notes.all.push_back({record.severity, request.flags.explain(record)});
  }
  return sites;
}

}  // namespace ksink::cli
