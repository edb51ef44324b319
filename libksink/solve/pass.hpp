// A pass of the penalty search: two sweeps, one from each end, that meet near the middle.
//
// They are the same two sweeps for any number of threads, so the plan is too.
#pragma once

#include <functional>
#include <vector>

#include "solve/kernel.hpp"

namespace ksink {

class Pass {
 public:
  /// `course` runs from left to right over all sites, and its paths have about `count` stops.
  Pass(const Kernel &kernel, const Sides &sides, const Course &course, Site count,
       const Control &control);

  /// Calls `tick` now and then with the share done, and adds the costs that it reads to `reads`.
  monge::Path run(double penalty, const std::function<void(double)> &tick, std::int64_t &reads);

 private:
  struct Half {
    std::vector<Site> sinks;  // Storage for a mirrored course.
    std::vector<Site> boundaries;
    Course course;
    Buffer<Reached> reached;
    Swept swept;
  };

  [[nodiscard]] Site size() const { return forward_.course.sinks.size(); }
  [[nodiscard]] Site mirror(Site stop) const { return size() - 1 - stop; }
  [[nodiscard]] monge::Path join(double penalty) const;

  const Kernel &kernel_;
  const Control &control_;
  Half forward_;
  Half backward_;
  Site middle_;
};

}  // namespace ksink
