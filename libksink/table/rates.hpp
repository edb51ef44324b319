// The units of the capacities, which their headers and the options give between them.
#pragma once

#include "table/table.hpp"

namespace ksink::table {

/// The unit of each column that is a rate, filled in from the capacity's and that from the way
/// back.
using Rates = ByColumn<units::Unit>;

Rates rates_of(const Fields &fields, const Options &options);

/// Whether a capacity is per lane, so that the lanes are needed.
bool needs_lanes(const Fields &fields, const Options &options);

/// Tells of what a capacity's unit leaves open, once the table's system counts the supply.
void check_rate(Table &table, Column column, const units::Unit &rate, Place where);

}  // namespace ksink::table
