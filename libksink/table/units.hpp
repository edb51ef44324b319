// Units in headers are never converted, so those that disagree must not pass in silence.
#pragma once

#include "table/header.hpp"

namespace ksink::table {

/// Refuses two columns in units of time that are known to differ, and notes other mismatches.
void check_units(const Header &header, Messages &messages);

}  // namespace ksink::table
