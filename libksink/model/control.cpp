#include "model/control.hpp"

#include <cmath>
#include <exception>
#include <system_error>
#include <thread>

#include "model/error.hpp"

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
  std::exception_ptr second_failure;
  std::thread second;
  const int threads = threads_;
  if (sites >= kSitesWorthAThread &&
      (threads > 1 || (threads == 0 && std::thread::hardware_concurrency() > 1))) {
    try {
      second = std::thread([&] {
        try {
          job(1);
        } catch (...) {
          second_failure = std::current_exception();
        }
      });
    } catch (const std::system_error &) {
      // The system has no thread to spare, so this one does both jobs.
    }
  }
  if (!second.joinable()) {
    job(0);
    job(1);
    return;
  }
  try {
    job(0);
  } catch (...) {
    second.join();
    throw;
  }
  second.join();
  if (second_failure) std::rethrow_exception(second_failure);
}

}  // namespace ksink
