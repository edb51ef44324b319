// What the user is told besides the table.
#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "common/notes.hpp"
#include "unicode/printable.hpp"

namespace ksink::gis {

/// Bad input. The message says where, what, and what to do.
using InputError = std::runtime_error;

/// One that ends the reading at once, where a bad feature would not.
struct PastLimit : InputError {
  using InputError::runtime_error;
};

using cli::Notes;

/// One indented line for each of the first 20 items, then how many more there are.
inline std::string listed(const std::vector<std::string> &items) {
  return items.empty() ? "" : "\n  " + first_few(items, 20, "\n  ");
}

}  // namespace ksink::gis
