// The inner loops of the takeover search, compiled once for each flow, objective and processor.
#pragma once

#include <array>
#include <functional>
#include <memory>

#include "solve/sweep.hpp"

namespace ksink {

/// The costs of the left and the right side, indexed by Side.
using Sides = std::array<SideData, 2>;

class Kernel {
 public:
  Kernel() = default;
  Kernel(const Kernel &) = delete;
  Kernel &operator=(const Kernel &) = delete;
  virtual ~Kernel() = default;

  /// A sweep toward one side: the course is numbered as that side's approach.
  virtual Swept sweep(Side toward, const Course &course, double penalty, Finish finish,
                      Reached *reached, const std::function<void(double)> &tick) const = 0;

  /// One layer from left to right, always over the same course. Returns the entries read.
  virtual std::int64_t extend(const Course &course, const monge::Layer &layer, monge::Layer &next,
                              Site *previous, const Control &control) = 0;

  /// SideCosts::whole.
  [[nodiscard]] virtual double whole(Side side, Site sink, Site end) const = 0;
};

/// The objective is squared time if the sides have squares, and lateness if they have late points.
/// `fused` needs simd_available().
std::unique_ptr<Kernel> make_confluent_kernel(const Sides &sides, bool fused);
std::unique_ptr<Kernel> make_non_confluent_kernel(const Sides &sides, bool fused);

}  // namespace ksink
