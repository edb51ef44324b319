// What the user is told besides the table.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "unicode/printable.hpp"

namespace ksink::gis {

/// Bad input. The message says where, what, and what to do.
using InputError = std::runtime_error;

/// Starts a note of something that is likely to make a plan wrong.
inline constexpr std::string_view kWarning = "Warning: ";

/// Things that the user must know but that do not stop the work.
using Notes = std::vector<std::string>;

/// One indented line for each of the first 20 items, then how many more there are.
std::string listed(const std::vector<std::string> &items);

/// "1 gap" or "2 gaps".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace ksink::gis
