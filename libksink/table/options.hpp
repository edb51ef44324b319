// What the user can say about a table that the file does not.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "table/column.hpp"

namespace ksink::table {

/// The values of the KSINK_DECIMAL_ constants.
enum class DecimalMark : std::int32_t { automatic = 0, point = 1, comma = 2 };

struct Options {
  std::string source_name;
  ByColumn<std::string> headers;  ///< Empty where the column's usual names serve.
  std::optional<double> capacity;
  DecimalMark decimal_mark = DecimalMark::automatic;
};

}  // namespace ksink::table
