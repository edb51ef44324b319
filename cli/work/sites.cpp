#include "work/sites.hpp"

#include <cmath>

#include "request/failure.hpp"
#include "work/input.hpp"

namespace ksink::cli {
namespace {

/// The limits of ksink_table_read, past which there is no point in reading on.
constexpr InputLimits kTableLimits{800'000'000, 20'000'000, 1'000'000};

Handle<ksink_table> read_table(const TableOptions &options) {
  const auto reader = make<ksink_table_reader>(ksink_table_reader_create);
  call(ksink_table_reader_set_source_name, reader.get(),
       terminal_safe(source_name(options.path)).c_str());
  for (const auto &[column, header] : options.headers) {
    call(ksink_table_reader_set_header, reader.get(), column, header.c_str());
  }
  if (options.capacity) call(ksink_table_reader_set_capacity, reader.get(), *options.capacity);
  if (options.decimal_mark) {
    call(ksink_table_reader_set_decimal_mark, reader.get(), *options.decimal_mark);
  }
  const std::string bytes = read_input(options.path, kTableLimits);
  return make<ksink_table>(ksink_table_read, reader.get(), bytes.data(), std::ssize(bytes));
}

/// The "h" of "people/h" or "people per h".
std::string time_in_rate(const std::string &rate) {
  for (const std::string_view divider : {"/", "per "}) {
    const std::size_t at = rate.find(divider);
    if (at == std::string::npos || at != rate.rfind(divider)) continue;
    const std::size_t start = rate.find_first_not_of(' ', at + divider.size());
    if (start != std::string::npos) return rate.substr(start);
  }
  return "";
}

Units read_units(const ksink_table *table, const TableOptions &options) {
  // A label that went against a header would look like a conversion.
  const auto unit = [&](const std::string &name, const std::string &in_header) {
    const auto given = options.units.find(name);
    if (given == options.units.end()) return in_header;
    if (!in_header.empty() && in_header != given->second) {
      bad_usage("--unit " + name + ": the table's headers give " + in_quotes(in_header) +
                ", and ksink converts nothing. Leave the option out, or convert the table.");
    }
    return given->second;
  };
  const auto header = [&](std::int32_t column, std::int32_t or_column) {
    const std::string first = ksink_table_unit(table, column);
    return first.empty() ? ksink_table_unit(table, or_column) : first;
  };
  Units units;
  units.position = unit("position", header(KSINK_COLUMN_POSITION, KSINK_COLUMN_LENGTH));
  units.supply = unit("supply", ksink_table_unit(table, KSINK_COLUMN_SUPPLY));
  units.capacity = unit("capacity", header(KSINK_COLUMN_CAPACITY, KSINK_COLUMN_CAPACITY_BACK));
  const std::string travel = header(KSINK_COLUMN_TRAVEL_TIME, KSINK_COLUMN_TRAVEL_TIME_BACK);
  units.time = unit("time", travel.empty() ? time_in_rate(units.capacity) : travel);
  if (options.sink_costs) units.sink_cost = ksink_table_unit(table, KSINK_COLUMN_SINK_COST);
  return units;
}

}  // namespace

bool Sites::has(std::int32_t column) const {
  if (column == KSINK_COLUMN_SINK_COST && costs_left_out) return false;
  return ksink_table_has_column(table.get(), column) == 1;
}

std::vector<double> Sites::values(std::int32_t column) const {
  std::vector<double> out(count);
  call(ksink_table_values, table.get(), column, out.data(), count);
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
  return name(site).empty() ? "site " + std::to_string(site) : std::string(name(site));
}

std::string Sites::describe(Site site) const {
  return "site " + std::to_string(site) +
         (name(site).empty() ? "" : " (" + in_quotes(name(site)) + ")");
}

Sites read_sites(const TableOptions &options) {
  Sites sites;
  sites.table = read_table(options);
  const ksink_table *table = sites.table.get();
  sites.costs_left_out = !options.sink_costs;
  sites.count = ksink_table_site_count(table);
  sites.position = sites.values(KSINK_COLUMN_POSITION);
  sites.supply = sites.values(KSINK_COLUMN_SUPPLY);
  if (sites.has(KSINK_COLUMN_LON) && sites.has(KSINK_COLUMN_LAT)) {
    sites.lon = sites.values(KSINK_COLUMN_LON);
    sites.lat = sites.values(KSINK_COLUMN_LAT);
  }
  sites.units = read_units(table, options);
  for (std::int64_t note = 0; note < ksink_table_note_count(table); ++note) {
    sites.notes.emplace_back(ksink_table_note(table, note));
  }
  return sites;
}

}  // namespace ksink::cli
