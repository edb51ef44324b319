// The inner loops of the takeover search, compiled once for each flow.
#pragma once

#include <functional>
#include <memory>

#include "solve/sweep.hpp"

namespace ksink {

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

/// See cost_reads_for.
std::unique_ptr<Kernel> make_kernel(const Sides &sides, Flow flow, bool fused);

}  // namespace ksink
