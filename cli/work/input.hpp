// Reads a whole file, up to a limit.
#pragma once

#include <cstddef>
#include <string>

namespace ksink::cli {

/// What messages call a path, which may be "-" for standard input.
std::string source_name(const std::string &path);

/// Refuses a file past `limit` bytes unread, and a stream as soon as it passes the limit.
std::string read_input(const std::string &path, std::size_t limit);

}  // namespace ksink::cli
