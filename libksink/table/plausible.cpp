#include "table/steps.hpp"

#include <algorithm>
#include <cmath>

namespace ksink::table {
namespace {

// docs/units.md states the same figures.
constexpr double kLeastSpeed = 0.1;       // In m/s: a crowd on stairs does twice that.
constexpr double kMostSpeed = 200 / 3.6;  // 200 km/h.
constexpr double kLeastLaneFlow = 100;    // An hour, as are the next two.
constexpr double kMostLaneVehicles = 3000;
constexpr double kMostLanePeople = 15000;  // A lane of full buses.

constexpr double kMostFactor = 10;

/// In m/s, or NaN if the units do not say.
double speed_of(const units::System &system, double tau) {
  return system.length.known() && system.time.known()
             ? system.length.size / (tau * system.time.size)
             : std::nan("");
}

}  // namespace

void check_lane_flows(Table &table, Column column, const units::Unit &rate, bool in_cells) {
  const units::Measure &time = rate.time.said() ? rate.time : table.system.time;
  if (!time.known()) return;
  const bool counts_vehicles = rate.count.what == units::Counted::vehicles;
  const double most = counts_vehicles ? kMostLaneVehicles : kMostLanePeople;
  for (Site edge = 0; edge + 1 < table.sites; ++edge) {
    const double hourly = table.numbers[column][edge] * rate.count.multiple() * 3600 / time.size;
    if (!(hourly > 0 && std::isfinite(hourly)) || (hourly >= kLeastLaneFlow && hourly <= most))
      continue;
    return table.messages.warn(Reason::implausible, in_cells ? table.place(column, edge) : Place{},
                               "a flow of ", rounded(hourly), counts_vehicles ? " vehicles" : "",
                               " an hour is ", hourly > most ? "more" : "less",
                               " than a lane carries. A lane of road takes 1000 to 2400 vehicles "
                               "an hour. Check the unit.");
  }
}

void check_factors(Table &table, const Options &options) {
  if (options.capacity_scale > kMostFactor) {
    table.messages.warn(Reason::implausible, {}, "every capacity was multiplied by ",
                        options.capacity_scale, ". For a percentage, give a factor such as 0.8.",
                        Change{"capacity_scale"});
  }
  if (options.occupancy > kMostFactor || (options.occupancy > 0 && options.occupancy < 1)) {
    table.messages.warn(Reason::implausible, {}, "no car carries ", options.occupancy,
                        " people. Unless these are buses, check the occupancy.",
                        Change{"occupancy"});
  }
  if (table.fields[Column::supply].unit.count.multiple() == table.system.supply.multiple() ||
      !table.system.time.known() || table.sites < 2)
    return;
  const double *capacity = table.in_system(Column::capacity).data();
  const double hourly =
      *std::max_element(capacity, capacity + table.sites - 1) * 3600 / table.system.time.size;
  if (hourly >= kLeastLaneFlow) return;
  table.messages.warn(
      Reason::implausible, {},
      "the capacities were taken to count ones, unlike the supply, but the greatest is then only ",
      rounded(hourly),
      " an hour. If they count as the supply does, say so in their unit, as in \"thousands/h\".");
}

void check_travel_times(Table &table, Column column) {
  const Buffer<double> &times = table.in_system(column);
  double length = 0;
  double time = 0;
  for (Site edge = 0; !times.empty() && edge + 1 < table.sites; ++edge) {
    if (std::isnan(times[edge])) continue;
    length += table.in_system(Column::length)[edge];
    time += times[edge];
  }
  if (length == 0 || time == 0 || *speed_warning(table.system, time / length) == '\0') return;
  table.messages.warn(
      Reason::implausible, table.heading(column), "these times give a mean speed of ",
      rounded(3.6 * speed_of(table.system, time / length)),
      " km/h, which no walker or vehicle has. Check the units of the times and the distances.");
}

const char *speed_warning(const units::System &system, double tau) {
  const double speed = speed_of(system, tau);
  if (speed < kLeastSpeed)
    return "Warning: the speed is under 0.1 m/s, which is slower than any walker.";
  return speed > kMostSpeed * (1 + kTolerance)
             ? "Warning: the speed is over 200 km/h, which is faster than any road traffic."
             : "";
}

}  // namespace ksink::table
