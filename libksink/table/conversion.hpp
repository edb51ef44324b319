// Brings a table's columns into one system of units.
//
// Lengths go into the unit of the positions. Times go into that of the travel times or, if those
// have none, that of the capacities. Counts stay as they are if all columns agree, and otherwise
// become single people. A column that says nothing is taken to agree with the others.
#pragma once

#include "table/table.hpp"

namespace ksink::table {

/// Fills in `system`, `converted` and `converted_units`. Notes each conversion, and warns of units
/// that differ and cannot be converted. `header_line` is for the messages. O(n).
void convert_units(Table &table, const Options &options, std::size_t header_line);

/// Gives a column its converted values: times a factor, and times the lanes if `per_lane`.
void multiply(Table &table, Column column, double factor, bool per_lane = false);

}  // namespace ksink::table
