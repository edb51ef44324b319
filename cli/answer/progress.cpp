#include "answer/progress.hpp"

#include <algorithm>
#include <chrono>
#include <system_error>
#include <utility>

#include "common/signals.hpp"
#include "common/streams.hpp"

namespace ksink::cli {

ProgressBar::ProgressBar(const ksink_control *control, std::string label)
    : label_(std::move(label)) {
  if (!is_terminal(stderr)) return;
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
    wipe_at_signal(drawn + 2);  // The terminal echoes ^C.
    write_utf8(stderr, '\r' + line);
  }
  if (drawn > 0) write_utf8(stderr, '\r' + std::string(drawn, ' ') + '\r');
  wipe_at_signal(0);
}

}  // namespace ksink::cli
