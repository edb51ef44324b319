// The description of a command line, from which its help, its parsing and its refusals follow.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "model/diagnostic.hpp"
#include "options/words.hpp"

namespace ksink::cli {

struct Flag {
  const char *group;
  const char *names;
  const char *value;  ///< Its form. Empty for a switch, and for a choice among `words`.
  const char *help;
  unsigned commands = ~0U;  ///< A bit for each subcommand that takes it.
  /// What the library calls it, so that its remedies can name the flag.
  Option option = {};
  Words words = {};  ///< For the library's constants. In NAME=VALUE, they are the names.
  bool repeats = false;
  std::optional<Column> column =
      {};  ///< The only one for which it sets its option, if there is one.

  /// The last of its names.
  [[nodiscard]] std::string name() const { return split_list(names).back(); }
  [[nodiscard]] bool is_switch() const { return *value == '\0' && words.empty(); }
  [[nodiscard]] bool serves(std::size_t command) const { return (commands >> command & 1U) != 0; }
};

/// The same flag, which may be given several times.
constexpr Flag repeated(Flag flag) {
  flag.repeats = true;
  return flag;
}

/// The same flag, which names the header of one column.
constexpr Flag header_of(Column column, Flag flag) {
  flag.option = "header";
  flag.column = column;
  return flag;
}

struct Subcommand {
  const char *name;
  const char *help;
  const char *examples;
};

/// A file that is named with no flag.
struct Operand {
  const char *name;
  const char *help;
};

using FlagPair = std::array<const char *, 2>;

struct Program {
  std::string name;
  std::string version;
  std::string about;
  std::string footer;
  std::vector<Subcommand> subcommands;
  std::vector<Operand> operands;
  std::vector<Flag> flags;
  std::vector<FlagPair> needs;    ///< The first is refused without the second.
  std::vector<FlagPair> clashes;  ///< They are refused together.
  bool takes_empty_values = false;
};

}  // namespace ksink::cli
