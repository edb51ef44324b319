// Runs a loop in a copy compiled for AVX2 and fused multiply-add, where the processor has them.
//
// Multiply-add is used only to get a product's exact remainder, which the plain copy gets by
// splitting, so both give the same bits. Windows builds have the plain copy alone: MSVC cannot
// compile one function for another processor, and MinGW misaligns the stack for AVX. Every 64-bit
// Arm processor has multiply-add, so there the plain copy is left out.
#pragma once

// Flattening only gains speed, and is very slow to compile under the thread sanitizer.
#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(__SANITIZE_THREAD__)
#define KSINK_FLATTEN __attribute__((flatten))
#define KSINK_APART __attribute__((noinline))  // Keeps a rare path out of a flattened loop.
#else
#define KSINK_FLATTEN
#define KSINK_APART
#endif

#if defined(__GNUC__) && defined(__x86_64__) && !defined(_WIN32)
#define KSINK_FUSED_TARGET __attribute__((target("avx2,fma,bmi,bmi2")))
#define KSINK_HAS_FUSED                                               \
  (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && \
   __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2"))
#elif defined(__aarch64__)
#define KSINK_FUSED_TARGET
#define KSINK_HAS_FUSED true
#define KSINK_ALWAYS_FUSED
#else
#define KSINK_FUSED_TARGET
#define KSINK_HAS_FUSED false
#define KSINK_NEVER_FUSED
#endif

namespace ksink {

inline bool simd_available() { return KSINK_HAS_FUSED; }

/// Calls a function with everything that it calls compiled into one piece.
template <bool Fused>
struct Runner {
  template <class Job>
  KSINK_FLATTEN void operator()(const Job &job) const {
    job();
  }
};

/// Only for a processor on which simd_available() is true.
template <>
struct Runner<true> {
  template <class Job>
  KSINK_FLATTEN KSINK_FUSED_TARGET void operator()(const Job &job) const {
    job();
  }
};

}  // namespace ksink
