// Gathers each column's unit from its header, from further header rows, and from the options.
#pragma once

#include "table/header.hpp"
#include "table/naming.hpp"

namespace ksink::table {

/// Fills in the fields' units, and moves `header.body` past any rows of units or descriptions.
/// Refuses two sources that contradict each other.
void read_header_units(Header &header, const Naming &naming, const Options &options,
                       Messages &messages);

}  // namespace ksink::table
