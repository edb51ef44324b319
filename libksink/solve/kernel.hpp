// The inner loops of the takeover search, compiled once for each flow.
#pragma once

#include <memory>

#include "solve/cost_reads.hpp"
#include "solve/sweep.hpp"

namespace ksink {

class Kernel : public SweepMaker {
 public:
  /// One layer from left to right, always over the same course. Returns the entries read.
  virtual std::int64_t extend(const Course &course, const monge::Layer &layer, monge::Layer &next,
                              Site *previous, const Control &control) = 0;

  /// SideCosts::whole.
  [[nodiscard]] virtual double whole(Side side, Site sink, Site end) const = 0;
};

/// See cost_reads_for.
std::unique_ptr<Kernel> make_kernel(const Sides &sides, Flow flow, bool fused);

}  // namespace ksink
