// Reads the value of --departure.
#pragma once

#include "request/request.hpp"

namespace ksink::cli {

/// Empty if the flag was not given. The library checks the curve, once its times are converted.
std::optional<GivenDeparture> read_departure(const Values &values);

}  // namespace ksink::cli
