// Numbers of about 106 bits, as the unevaluated sum of two doubles (Dekker, 1971).
//
// Sums along the whole path grow like n^2 while one link may cost 1, so they are kept this way.
// The results are the same on every platform, provided that the compiler does not fuse or reorder
// floating-point operations.
#pragma once

#include <cmath>

namespace ksink {

struct Wide {
  double hi;
  double lo;

  [[nodiscard]] double value() const { return hi + lo; }
};

/// A bound on the error of a few wide steps, as a share of their largest term.
inline constexpr double kWideError = 0x1p-100;

inline Wide exact_sum(double a, double b) {
  const double sum = a + b;
  const double from_b = sum - a;
  return {sum, (a - (sum - from_b)) + (b - from_b)};
}

/// `Fused` asks for the processor's multiply-add. Both ways are exact, so they agree bit for bit.
template <bool Fused = false>
inline Wide exact_product(double a, double b) {
  const double product = a * b;
  if constexpr (Fused) {
    return {product, std::fma(a, b, -product)};
  } else {
    const auto halves = [](double x) {
      const double spread = x * 134217729.0;  // 2^27 + 1
      const double top = spread - (spread - x);
      return Wide{top, x - top};
    };
    const Wide x = halves(a);
    const Wide y = halves(b);
    return {product, ((x.hi * y.hi - product) + x.hi * y.lo + x.lo * y.hi) + x.lo * y.lo};
  }
}

inline Wide operator+(Wide a, Wide b) {
  const Wide sum = exact_sum(a.hi, b.hi);
  return exact_sum(sum.hi, sum.lo + (a.lo + b.lo));
}

inline Wide operator+(Wide a, double b) {
  const Wide sum = exact_sum(a.hi, b);
  return exact_sum(sum.hi, sum.lo + a.lo);
}

/// a - b, with a low half that may be as large as the high one.
inline Wide difference(Wide a, Wide b) {
  const Wide high = exact_sum(a.hi, -b.hi);
  return {high.hi, high.lo + (a.lo - b.lo)};
}

inline Wide operator-(Wide a) { return {-a.hi, -a.lo}; }
inline Wide operator-(Wide a, Wide b) { return a + -b; }

template <bool Fused = false>
inline Wide times(Wide a, Wide b) {
  const Wide product = exact_product<Fused>(a.hi, b.hi);
  return {product.hi, product.lo + (a.hi * b.lo + a.lo * (b.hi + b.lo))};
}

inline Wide operator*(Wide a, Wide b) { return times(a, b); }

/// a - b, rounded to a double.
inline double gap(Wide a, Wide b) { return (a.hi - b.hi) + (a.lo - b.lo); }

/// Adds to a running total without renormalising it, which is enough for terms of one sign.
inline void accumulate(Wide &total, double term) {
  const Wide sum = exact_sum(total.hi, term);
  total = {sum.hi, total.lo + sum.lo};
}

}  // namespace ksink
