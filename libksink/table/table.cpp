#include "table/table.hpp"

#include <algorithm>
#include <cmath>

namespace ksink::table {
namespace {

/// A column of the sites with 0 for an empty cell, or nothing if all are empty.
std::vector<double> site_values(const Table &table, Column column) {
  const Buffer<double> &values = table.in_system(column);
  const auto is_given = [](double value) { return !std::isnan(value); };
  std::vector<double> out;
  if (values.empty() || std::none_of(values.data(), values.data() + table.sites, is_given))
    return out;
  out.reserve(static_cast<std::size_t>(table.sites));
  for (Site i = 0; i < table.sites; ++i) out.push_back(is_given(values[i]) ? values[i] : 0);
  return out;
}

SiteRules rules_of(const Table &table) {
  return {site_values(table, Column::sink_cost), table.statuses,
          site_values(table, Column::sink_room), site_values(table, Column::entry_time),
          site_values(table, Column::start_delay)};
}

double time_from_length(const Table &table, Site edge, double tau) {
  const double length = table.in_system(Column::length)[edge];
  const double time = length * tau;
  if (length == 0 || (time >= kSmallestValue && time <= kLargestValue)) return time;
  const bool derived = !table.fields[Column::length].present();
  table.messages.refuse(
      Reason::past_limit, table.place(derived ? Column::position : Column::length, edge),
      "the distance to the next row, ", length, ", times tau, ", tau, ", is outside the limits ",
      kSmallestValue, " to ", kLargestValue, " for a travel time. Choose other units.");
}

/// Each edge's value in a column, or `fallback(edge)` where the table gives none.
template <class Fallback>
Buffer<double> overridden(const Table &table, Column column, Fallback fallback) {
  const Buffer<double> &given = table.in_system(column);
  Buffer<double> values(table.sites - 1);
  for (Site edge = 0; edge + 1 < table.sites; ++edge) {
    values[edge] = given.empty() || std::isnan(given[edge]) ? fallback(edge) : given[edge];
  }
  return values;
}

}  // namespace

const char *Table::name(std::int64_t site) const {
  if (site < 0 || site >= sites || name_starts.empty()) return "";
  return &names[name_starts[static_cast<Site>(site)]];
}

const char *Table::road_shape(std::int64_t site) const {
  const auto found =
      site >= 0 && site < sites ? road_shapes.find(static_cast<Site>(site)) : road_shapes.end();
  return found != road_shapes.end() ? found->second.c_str() : "";
}

double travel_time_of(const Table &table, std::string_view given, double tau) {
  checked_tau(tau);
  if (!units::is_a_length(given)) return units::convert(given, units::Quantity::time, table.system);
  if (table.fields[Column::travel_time].present() ||
      table.fields[Column::travel_time_back].present()) {
    refuse(Argument{"text"}, excerpt(given),
           " is a length, but the table has travel times, so no one speed holds throughout. "
           "Give a time, such as 10min.");
  }
  return tau * units::convert(given, units::Quantity::length, table.system);
}

std::shared_ptr<const Network> make_network(const Table &table, double tau) {
  checked_tau(tau);
  const double *supply = table.in_system(Column::supply).data();
  const double *capacity = table.in_system(Column::capacity).data();
  const Buffer<double> time = overridden(
      table, Column::travel_time, [&](Site edge) { return time_from_length(table, edge, tau); });
  if (table.fields[Column::travel_time_back].present() ||
      table.fields[Column::capacity_back].present()) {
    const Buffer<double> time_back =
        overridden(table, Column::travel_time_back, [&](Site edge) { return time[edge]; });
    const Buffer<double> capacity_back =
        overridden(table, Column::capacity_back, [&](Site edge) { return capacity[edge]; });
    return std::make_shared<const Network>(table.sites, supply, time.data(), time_back.data(),
                                           capacity, capacity_back.data(), rules_of(table));
  }
  return std::make_shared<const Network>(table.sites, supply, time.data(), capacity, 1.0,
                                         rules_of(table));
}

}  // namespace ksink::table
