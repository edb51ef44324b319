// Figures that no walker or vehicle has. They nearly always come from a slip in a unit.
#pragma once

#include "table/table.hpp"

namespace ksink::table {

/// Warns of the first such flow in a column of capacities per lane, whose unit is `rate`.
/// `in_cells` is false if the options gave the value.
void check_lane_flows(Table &table, Column column, const units::Unit &rate, bool in_cells);

/// Warns of an occupancy or a capacity scale that is likely a slip, and of capacities that are a
/// trickle once the supply has been multiplied.
void check_factors(Table &table, const Options &options);

/// Warns if the travel times give such a speed over the edges that have one.
void check_travel_times(Table &table, Column column);

/// A warning if 1 / tau is such a speed in these units, or else "". It is a constant.
const char *speed_warning(const units::System &system, double tau);

}  // namespace ksink::table
