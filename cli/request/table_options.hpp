// The options that say how the table is read.
#pragma once

#include "request/request.hpp"
#include "request/values.hpp"

namespace ksink::cli {

TableOptions read_table_options(const Values &values, const std::string &path);

}  // namespace ksink::cli
