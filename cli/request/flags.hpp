// The command line as text, before any value is read.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "request/request.hpp"

namespace ksink::cli {

struct Flags {
  Command command = Command::solve;
  std::string file;
  /// The values of each option that was given, by its name in the help, such as "--speed" or "-k".
  std::map<std::string, std::vector<std::string>> values;
};

/// Refuses unknown and repeated options, and those of another command. Empty after --help or
/// --version has been answered.
std::optional<Flags> read_flags(std::vector<std::string> arguments);

}  // namespace ksink::cli
