// The options that say how the table is read.
#pragma once

#include "request/request.hpp"

namespace ksink::cli {

/// Gives the request its reader. The settings must have been read.
void read_table_options(Request &request);

}  // namespace ksink::cli
