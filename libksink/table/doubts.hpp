// Signs that a column, a unit or a row is not what it was read as. Another ordinary reading would
// change the plan, so each draws a warning or a refusal that names the option which settles it.
#pragma once

#include <functional>
#include <set>

#include "table/naming.hpp"

namespace ksink::table {

/// Warns if a skipped row speaks of thousands, and the supply's unit does not.
void check_skipped_row(const Records &row, const Header &header, Messages &messages);

/// Warns of figures for both directions together, and of a supply that may be vehicles, households,
/// thousands or a density.
void check_headers(const Header &header, Messages &messages);

/// For a supply that was found by its name. Refuses one that seems to count only some people, such
/// as "Population (65+)", if another column may count them all, and warns in lesser doubt.
void check_supply_choice(const Header &header, const Naming &naming, Messages &messages);

/// Whether a header has a word for a lane anywhere in it.
bool mentions_lanes(std::string_view header);

/// Whether a column says which year or scenario a row is of.
bool names_a_period(std::string_view header);

/// Finds the columns that have only a few values, as a year does where a table holds several.
class Groupings {
 public:
  /// Whether the column may still be one, so that its next value is needed.
  [[nodiscard]] bool is_open(std::size_t index) const {
    return index < kMostColumns && values_[index].size() <= kMostValues;
  }
  void add(std::size_t index, std::string_view value) { values_[index].emplace(value); }

  struct Found {
    std::string header;
    std::string value;  ///< The greatest, which is the latest year.
    std::size_t values;
  };
  /// Of the columns with at least two values, one that names a period, or else that with the
  /// fewest.
  [[nodiscard]] std::optional<Found> best(
      const std::function<std::string(std::size_t)> &header) const;

 private:
  static constexpr std::size_t kMostColumns = 100;
  static constexpr std::size_t kMostValues = 30;
  std::array<std::set<std::string>, kMostColumns> values_;
};

}  // namespace ksink::table
