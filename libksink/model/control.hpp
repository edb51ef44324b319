// What a caller and a long call tell each other: settings and cancellation one way, and progress
// the other. Every member is thread-safe.
#pragma once

#include <atomic>
#include <cstdint>

#include "support/simd.hpp"

namespace ksink {

class Control {
 public:
  void set_threads(int threads) { threads_ = threads; }
  [[nodiscard]] int threads() const { return threads_; }
  void set_simd(bool enabled) { simd_ = enabled; }
  /// Whether the caller allows the wider instructions, and the processor has them.
  [[nodiscard]] bool uses_simd() const { return simd_ && simd_available(); }

  void cancel() { cancelled_ = true; }
  [[nodiscard]] bool cancelled() const { return cancelled_.load(std::memory_order_relaxed); }

  /// Throws once cancelled.
  void check() const {
    if (cancelled()) throw_cancelled();
  }

  /// check(), on every 4096th step of a loop.
  void poll(std::int64_t step) const {
    if (step % 4096 == 0) check();
  }

  /// Starts the progress of a new call.
  void restart() {
    progress_ = 0;
    begin_phase(0, 1);
  }
  /// Later reports cover this part of the call.
  void begin_phase(double from, double to) {
    phase_from_ = from;
    phase_to_ = to;
  }
  /// Raises the progress to `fraction` of the phase; it never falls.
  void report(double fraction);
  [[nodiscard]] double progress() const { return progress_; }

 private:
  [[noreturn]] static void throw_cancelled();

  std::atomic<int> threads_{0};
  std::atomic<bool> simd_{true};
  std::atomic<bool> cancelled_{false};
  std::atomic<double> progress_{0};
  std::atomic<double> phase_from_{0};
  std::atomic<double> phase_to_{1};
};

}  // namespace ksink
