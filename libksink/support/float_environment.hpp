// The floating-point environment that the library computes in.
//
// A host may trap on overflow, round downwards or flush small numbers to zero. The search relies on
// infinities and on rounding to nearest, so it would die or give another plan.
#pragma once

#include <array>
#include <cfenv>
#include <cstdint>

namespace ksink {

/// While it lives, this thread has the default environment. Afterwards the thread has its own
/// again, with the same flags raised. The compiler does not know that arithmetic depends on it, so
/// the work must be in a function that is not inlined.
class DefaultFloatEnvironment {
 public:
  DefaultFloatEnvironment(const DefaultFloatEnvironment &) = delete;
  DefaultFloatEnvironment &operator=(const DefaultFloatEnvironment &) = delete;

#if defined(__GNUC__) && defined(__x86_64__)
  // The functions of <cfenv> would take longer than a single query. This writes to the processor
  // only what differs. The x87 unit counts too, since the C library's numbers pass through it.
  DefaultFloatEnvironment() : sse_(read_sse()), x87_status_(read_x87_status()) {
    asm volatile("fnstcw %0" : "=m"(x87_control_));
    if ((sse_ & ~kFlags) != kDefaultSse) write_sse(kDefaultSse);
    if (x87_control_ != kDefaultX87) asm volatile("fnclex; fldcw %0" : : "m"(kDefaultX87));
  }

  ~DefaultFloatEnvironment() {
    if (((read_x87_status() ^ x87_status_) & kFlags) != 0) {
      std::array<std::uint32_t, 7> x87{};
      asm volatile("fnstenv %0" : "=m"(x87));
      x87[0] = x87_control_;
      x87[1] = x87_status_;
      asm volatile("fldenv %0" : : "m"(x87));
    } else if (x87_control_ != kDefaultX87) {
      asm volatile("fldcw %0" : : "m"(x87_control_));
    }
    if (read_sse() != sse_) write_sse(sse_);
  }

 private:
  static constexpr std::uint32_t kFlags = 0x3F;
  static constexpr std::uint32_t kDefaultSse = 0x1F80;
  static constexpr std::uint16_t kDefaultX87 = 0x37F;

  static std::uint32_t read_sse() {
    std::uint32_t state = 0;
    asm volatile("stmxcsr %0" : "=m"(state) : : "memory");
    return state;
  }
  static void write_sse(std::uint32_t state) {
    asm volatile("ldmxcsr %0" : : "m"(state) : "memory");
  }
  static std::uint16_t read_x87_status() {
    std::uint16_t status = 0;
    asm volatile("fnstsw %0" : "=a"(status) : : "memory");
    return status;
  }

  std::uint32_t sse_;
  std::uint16_t x87_status_;
  std::uint16_t x87_control_ = 0;
#else
  DefaultFloatEnvironment() {
    std::fegetenv(&saved_);
    std::fesetenv(FE_DFL_ENV);
  }
  ~DefaultFloatEnvironment() { std::fesetenv(&saved_); }

 private:
  std::fenv_t saved_{};
#endif
};

}  // namespace ksink
