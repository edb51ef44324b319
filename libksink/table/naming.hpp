// What the cells of a header row are called, and which column each of them means.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "table/options.hpp"
#include "table/records.hpp"

namespace ksink::table {

/// How well a header fits a column. A better fit wins.
enum class Fit { none, synonym, own_name, chosen_without_unit, chosen_loosely, chosen_exactly };

struct Match {
  Fit fit = Fit::none;
  std::vector<std::size_t> cells;  ///< All that have the best fit.
  std::string_view unit;           ///< That of the first.
};

/// For each column, the cells that fit it best. A cell that the options choose for one column means
/// no other by its name.
ByColumn<Match> match_columns(const std::vector<Cell> &cells, const Options &options);

}  // namespace ksink::table
