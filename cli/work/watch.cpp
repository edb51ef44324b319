#include "work/watch.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <system_error>
#include <utility>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

#include "request/failure.hpp"

namespace ksink::cli {
namespace {

std::atomic<ksink_control *> guarded_control{nullptr};
std::atomic<bool> interrupted{false};

extern "C" void on_signal(int number) {
  static_cast<void>(std::signal(number, SIG_DFL));
  interrupted = true;
  // NOLINTNEXTLINE(bugprone-signal-handler): it is one store to a lock-free flag.
  ksink_control_cancel(guarded_control);
}

/// A signal that the caller chose to ignore, as a shell does for background jobs, stays ignored.
void handle_signals(void (*handler)(int)) {
  for (const int number : {SIGINT, SIGTERM}) {
    if (std::signal(number, handler) == SIG_IGN) static_cast<void>(std::signal(number, SIG_IGN));
  }
}

bool errors_go_to_terminal() {
#ifdef _WIN32
  return _isatty(_fileno(stderr)) != 0;
#else
  return isatty(STDERR_FILENO) != 0;
#endif
}

void show(const std::string &line) { static_cast<void>(std::fputs(line.c_str(), stderr)); }

}  // namespace

InterruptGuard::InterruptGuard(ksink_control *control) {
  guarded_control = control;
  handle_signals(on_signal);
}

InterruptGuard::~InterruptGuard() {
  handle_signals(SIG_DFL);
  guarded_control = nullptr;
}

void check_interrupt() {
  if (interrupted) throw Failure(Exit::interrupted, "Cancelled.");
}

ProgressBar::ProgressBar(const ksink_control *control, std::string label)
    : label_(std::move(label)) {
  if (!errors_go_to_terminal()) return;
  try {
    painter_ = std::thread([this, control] { draw_until_done(control); });
  } catch (const std::system_error &) {
    // The system has no thread to spare, and the work matters more than its picture.
  }
}

ProgressBar::~ProgressBar() {
  if (!painter_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    done_ = true;
  }
  wake_.notify_one();
  painter_.join();
}

void ProgressBar::draw_until_done(const ksink_control *control) {
  constexpr int kCells = 30;
  std::size_t drawn = 0;
  std::unique_lock lock(mutex_);
  while (!wake_.wait_for(lock, std::chrono::milliseconds(drawn == 0 ? 200 : 100),
                         [this] { return done_; })) {
    const int percent = std::clamp(static_cast<int>(100 * ksink_control_progress(control)), 0, 100);
    const int filled = percent * kCells / 100;
    const std::string line = label_ + " [" + std::string(filled, '#') +
                             std::string(kCells - filled, '.') + "] " + std::to_string(percent) +
                             "% ";
    drawn = std::max(drawn, line.size());
    show('\r' + line);
  }
  // Two more columns, for the ^C that the terminal may have echoed.
  if (drawn > 0) show('\r' + std::string(drawn + 2, ' ') + '\r');
}

}  // namespace ksink::cli
