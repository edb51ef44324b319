// The command line of ksink.
#pragma once

#include "options/program.hpp"

namespace ksink::cli {

/// Its subcommands are in the order of Command.
Program ksink_program();

}  // namespace ksink::cli
