// What the user is told besides the table.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "common/notes.hpp"
#include "unicode/printable.hpp"

namespace ksink::gis {

/// Bad input. The message says where, what, and what to do.
using InputError = std::runtime_error;

using cli::Notes;

/// One indented line for each of the first 20 items, then how many more there are.
std::string listed(const std::vector<std::string> &items);

/// "1 gap" or "2 gaps".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace ksink::gis
