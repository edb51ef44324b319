// The progress bar.
#pragma once

#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

#include "request/library.hpp"

namespace ksink::cli {

/// While it lives, shows a control's progress, if standard error is a terminal and the work is
/// long. It leaves the line empty.
class ProgressBar {
 public:
  ProgressBar(const ksink_control *control, std::string label);
  ProgressBar(const ProgressBar &) = delete;
  ProgressBar &operator=(const ProgressBar &) = delete;
  ~ProgressBar();

 private:
  void draw_until_done(const ksink_control *control);

  std::string label_;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool done_ = false;
  std::thread painter_;
};

}  // namespace ksink::cli
