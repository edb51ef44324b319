// Finds the header row and the separator, and says which cell of a row is which column.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "table/message.hpp"
#include "table/options.hpp"
#include "table/records.hpp"

namespace ksink::table {

struct Field {
  static constexpr std::size_t kAbsent = static_cast<std::size_t>(-1);

  std::size_t index = kAbsent;  ///< Among the cells of a row.
  std::string header;           ///< As the file spells it.
  std::string unit;

  [[nodiscard]] bool present() const { return index != kAbsent; }
};

struct Header {
  Records row;  ///< A cursor on the header row, so the sites come next.
  ByColumn<Field> fields;
};

/// The header is the first line that, under one of the separators, names the supply and either the
/// position or the length. Notes what is skipped, ignored or assumed, and refuses a header that
/// lacks a needed column or offers two for one.
Header read_header(std::string_view utf8, const Options &options, Messages &messages);

}  // namespace ksink::table
