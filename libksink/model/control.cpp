#include "model/control.hpp"

#include <cmath>
#include <thread>

#include "model/error.hpp"
#include "support/second_thread.hpp"

namespace ksink {
namespace {

/// Below this, starting a thread costs more than it saves.
constexpr std::int64_t kSitesWorthAThread = 4096;

}  // namespace

void Control::throw_cancelled() {
  throw Error(Status::cancelled, "The call was cancelled. Use a new control to run it again.");
}

void Control::report(double fraction) {
  fraction = std::lerp(phase_from_.load(), phase_to_.load(), fraction);
  double seen = progress_;
  while (seen < fraction && !progress_.compare_exchange_weak(seen, fraction)) {
  }
}

void Control::run_both(std::int64_t sites, const std::function<void(int)> &job) const {
  const int threads = threads_;
  if (sites >= kSitesWorthAThread &&
      (threads > 1 || (threads == 0 && std::thread::hardware_concurrency() > 1))) {
    run_side_by_side(job);
  } else {
    job(0);
    job(1);
  }
}

}  // namespace ksink
