#include "model/threads.hpp"

#include <exception>
#include <system_error>
#include <thread>

#ifndef _WIN32
#include <pthread.h>
#endif

#include "support/exception_state.hpp"
#include "support/float_environment.hpp"

namespace ksink {
namespace {

/// Below this, starting a thread costs more than it saves.
constexpr std::int64_t kSitesWorthAThread = 4096;

/// A host's pthread_cancel would take effect in the wait, and unwinding from there ends the
/// process. So it is left for the host's own next cancellation point.
void wait_for(std::thread &thread) {
  if (!thread.joinable()) return;
#ifdef PTHREAD_CANCEL_DISABLE
  int state = 0;
  pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &state);
  thread.join();
  pthread_setcancelstate(state, &state);
#else
  thread.join();
#endif
}

void run_side_by_side(const std::function<void(int)> &job) {
  bool second_ran = false;
  std::exception_ptr second_failure;
  std::thread second;
  try {
    second = std::thread([&] {
      const ExceptionScope exceptions;
      if (!exceptions.ready()) return;
      const DefaultFloatEnvironment environment;
      second_ran = true;
      try {
        job(1);
      } catch (...) {
        second_failure = std::current_exception();
      }
    });
  } catch (const std::system_error &) {
    // The system has no thread to spare, so this one does both jobs.
  }
  try {
    job(0);
  } catch (...) {
    wait_for(second);
    throw;
  }
  wait_for(second);
  if (second_failure) std::rethrow_exception(second_failure);
  if (!second_ran) job(1);
}

}  // namespace

void run_both(const Control &control, std::int64_t sites, const std::function<void(int)> &job) {
  const int threads = control.threads();
  if (sites >= kSitesWorthAThread &&
      (threads > 1 || (threads == 0 && std::thread::hardware_concurrency() > 1))) {
    run_side_by_side(job);
  } else {
    job(0);
    job(1);
  }
}

}  // namespace ksink
