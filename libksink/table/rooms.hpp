// The rooms of a table's sinks.
#pragma once

#include "table/table.hpp"

namespace ksink::table {

/// Gives the options' room to the sites that have
/// none. Any site still without one is forbidden, or refused if it is required. The other units
/// must have been converted. O(n).
void settle_rooms(Table &table, const Options &options);

}  // namespace ksink::table
