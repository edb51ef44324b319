// Gives a function a copy compiled for AVX2 and fused multiply-add, where the processor has them.
//
// Multiply-add is used only to get a product's exact remainder, which the plain copy gets by
// splitting, so both give the same bits. MSVC cannot compile one function for another processor, so
// it has the plain copy alone. Every 64-bit Arm processor has multiply-add, so there the plain copy
// is left out.
#pragma once

// Flattening only gains speed, and is very slow to compile under a sanitizer.
#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(KSINK_SANITIZED)
#define KSINK_FLATTEN __attribute__((flatten))
#define KSINK_NOINLINE __attribute__((noinline))  // Keeps a rare path out of a flattened one.
#else
#define KSINK_FLATTEN
#define KSINK_NOINLINE
#endif

// GCC does not align the Windows stack for AVX, so there the build must vouch for the assembler.
#if defined(__GNUC__) && defined(__x86_64__) && \
    (!defined(_WIN32) || defined(KSINK_UNALIGNED_VECTOR_MOVES))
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

#ifdef KSINK_ALWAYS_FUSED
inline constexpr bool kAlwaysFused = true;
#else
inline constexpr bool kAlwaysFused = false;
#endif

#ifdef KSINK_NEVER_FUSED
inline constexpr bool kSometimesFused = false;
#else
inline constexpr bool kSometimesFused = true;
#endif

inline bool simd_available() { return KSINK_HAS_FUSED; }

/// `call<Function>` is the function with everything that it calls compiled into one piece.
template <bool Fused>
struct Compiled {
  template <auto Function, class Result, class... Arguments>
  KSINK_FLATTEN static Result call(Arguments... arguments) {
    return Function(arguments...);
  }
};

/// Only for a processor on which simd_available() is true.
template <>
struct Compiled<true> {
  template <auto Function, class Result, class... Arguments>
  KSINK_FLATTEN KSINK_FUSED_TARGET static Result call(Arguments... arguments) {
    return Function(arguments...);
  }
};

}  // namespace ksink
