// One cell of a header row: a name, and perhaps a unit in brackets or at its end.
#pragma once

#include <string>
#include <string_view>

#include "units/unit.hpp"

namespace ksink::table {

/// How well a header fits a column. A better fit wins.
enum class Fit {
  none,
  guess,
  synonym,
  own_name,
  chosen_without_unit,
  chosen_loosely,
  chosen_exactly
};

class Label {
 public:
  explicit Label(std::string_view header);

  [[nodiscard]] std::string_view exact() const { return exact_; }
  /// Folded, as are the next two.
  [[nodiscard]] const std::string &whole() const { return whole_; }
  /// Without the brackets that it ends in, if any.
  [[nodiscard]] const std::string &stem() const { return stem_; }
  /// Without any brackets.
  [[nodiscard]] const std::string &bare() const { return bare_; }

  /// How well it fits a header that the user gave.
  [[nodiscard]] Fit fit(const Label &wanted) const;

  /// Whether it is this folded name and then nothing but brackets, a known unit or, if
  /// `may_be_dated`, a year: "travel_time_min", "Population 2020 (thousands)".
  [[nodiscard]] bool extends(std::string_view name, Dimension dimension, bool may_be_dated) const;

  /// The unit in the brackets. Those that spell part of the folded `name`, as in "capacity (back)",
  /// do not count.
  [[nodiscard]] units::Unit stated_unit(std::string_view name, Dimension dimension) const;

  /// The unit that the rest suggests: "from_km", "milepost", "population".
  [[nodiscard]] units::Unit implied_unit(std::string_view name, Dimension dimension) const;

 private:
  std::string_view exact_;
  std::string narrow_;
  std::string whole_;
  std::string stem_;
  std::string bare_;
};

}  // namespace ksink::table
