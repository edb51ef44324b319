// The units of the capacities, which their headers and the options give between them.
#pragma once

#include "table/table.hpp"

namespace ksink::table {

/// There and back, each filled in from the other.
struct Rates {
  units::Unit there;
  units::Unit back;
};

Rates rates_of(const Fields &fields, const Options &options);

/// Whether a capacity is per lane, so that the lanes are needed.
bool needs_lanes(const Fields &fields, const Options &options);

/// Tells of what a capacity's unit leaves open, once the table's system counts the supply.
void check_rate(Table &table, Column column, const units::Unit &rate, Place where);

}  // namespace ksink::table
