// Positions, lengths and the ends of segments: each is derived from another, or checked against it.
#pragma once

#include "table/table.hpp"

namespace ksink::table {

/// Fills in whichever of the positions and the lengths the file lacks. Refuses lengths that
/// disagree with the positions, and warns of segments that do not meet. The units must have been
/// converted. O(n).
void complete_geometry(Table &table);

}  // namespace ksink::table
