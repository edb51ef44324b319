// Brings a table's columns into one system of units, each by its dimension in kColumns.
//
// Lengths go into the unit of the positions. Times go into that of the travel times or, if those
// have none, that of the capacities. Counts stay as they are if all columns agree, and otherwise
// become single people. A column that says nothing is taken to agree with the others.
#pragma once

#include "table/table.hpp"

namespace ksink::table {

/// Fills in `system`, `converted` and `converted_units`. Notes each conversion, and warns of units
/// that differ and cannot be converted. O(n).
void convert_units(Table &table, const Options &options);

}  // namespace ksink::table
