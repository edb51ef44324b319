// The one place where the library starts a thread.
#pragma once

#include <cstdint>
#include <functional>

#include "model/control.hpp"

namespace ksink {

/// Runs job(0) and job(1), side by side if the control allows a second thread, the system has one
/// to spare, and it pays for work on this many `sites`. Returns when both have ended, and rethrows
/// what either threw.
void run_both(const Control &control, std::int64_t sites, const std::function<void(int)> &job);

}  // namespace ksink
