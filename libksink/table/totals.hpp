// Rows that add up other rows. Read as sites, they would count everyone twice.
#pragma once

#include <string_view>

#include "table/table.hpp"

namespace ksink::table {

bool is_totals_label(std::string_view cell);

/// Refuses a row that is called "Total" or the like.
void refuse_labelled_total(const Records &row, const Header &header, const Messages &messages);

/// A totals row under any other label shows by its sum. So may a true site by chance, and this
/// therefore warns. O(n).
void check_for_totals(Table &table);

}  // namespace ksink::table
