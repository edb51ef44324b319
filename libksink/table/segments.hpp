// Headers that come in pairs, such as "from_km" and "to_km": each row is then a stretch of road.
#pragma once

#include "table/naming.hpp"

namespace ksink::table {

/// Gives the start of a pair to the position or the name where those are lacking, and its end to
/// end_position or end_name. A column of lengths needs no positions beside it, which would seldom
/// agree with it to the last digit.
void match_segments(Naming &naming);

}  // namespace ksink::table
