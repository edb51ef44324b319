// Explains a position that goes the wrong way.
#pragma once

#include "table/table.hpp"

namespace ksink::table {

/// `site` is the first to go against the direction so far. Positions that start again, at a county
/// line or for another route, are told from rows that are out of order: sorting mends the second,
/// and shuffles the first into a path that does not exist.
[[noreturn]] void refuse_order(const Table &table, Site site, const Header &header);

}  // namespace ksink::table
