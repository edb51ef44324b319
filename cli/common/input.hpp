// Reads a whole file, up to a limit.
#pragma once

#include <cstddef>
#include <string>

namespace ksink::cli {

/// What messages call a path, which may be "-" for standard input.
std::string source_name(const std::string &path);

struct InputLimits {
  std::size_t bytes = 0;
  /// These two only cut a stream short. A file's parser can say better where it goes wrong.
  std::size_t lines = bytes;
  std::size_t line_bytes = bytes;
};

/// Refuses a file that is too large unread, and a stream as soon as it passes a limit.
std::string read_input(const std::string &path, const InputLimits &limits);

}  // namespace ksink::cli
