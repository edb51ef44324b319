// From a cell to a checked value of its column.
#pragma once

#include <cstddef>
#include <string_view>

#include "model/types.hpp"
#include "table/header.hpp"

namespace ksink::table {

/// Keeps the file's decimal mark. Unless the options give it, the first number that can be read in
/// only one way sets it, and every other number must agree. Coordinates stand apart: they have no
/// thousands, so either mark is plain, and they are often pasted in from elsewhere.
class Values {
 public:
  Values(const Header &header, DecimalMark mark, Messages &messages);

  /// NaN for an empty cell. Refuses anything else that the column cannot hold.
  double number(Column column, std::string_view cell, std::size_t line);
  [[nodiscard]] SiteStatus status(std::string_view cell, std::size_t line) const;
  /// Refuses an empty cell of a column that needs a value.
  [[noreturn]] void refuse_empty(Column column, std::size_t line) const;
  [[nodiscard]] Place place(Column column, std::size_t line) const {
    return {line, header_.fields[column].header};
  }

 private:
  double parse(Column column, std::string_view cell, std::size_t line);
  void learn_mark(std::string_view cell, std::size_t line);
  void look_ahead_for_mark(std::string_view ambiguous, Place where);
  void settle_ambiguity(std::string_view cell, Place where);
  [[noreturn]] void refuse_text(Column column, std::string_view cell, std::size_t line) const;
  [[noreturn]] void refuse_range(Column column, std::string_view cell, double value,
                                 std::size_t line) const;

  const Header &header_;
  Messages &messages_;
  char mark_ = 0;              // 0 until it is known.
  bool settled_ = false;       // Whether 1,234 can be read with no more said.
  std::string_view evidence_;  // The number that showed the mark, if one did.
  std::size_t evidence_line_ = 0;
};

}  // namespace ksink::table
