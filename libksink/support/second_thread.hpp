// The one place where the library starts a thread.
#pragma once

#include <functional>

namespace ksink {

/// Runs job(0) on this thread and job(1) on another, or afterwards if the system has none to spare.
/// Returns when both have ended, and rethrows what either threw.
void run_side_by_side(const std::function<void(int)> &job);

}  // namespace ksink
