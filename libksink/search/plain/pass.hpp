// A pass of the penalty search: two sweeps, one from each end, that meet near the middle.
//
// They are the same two sweeps for any number of threads, so the plan is too.
#pragma once

#include <memory>
#include <vector>

#include "search/plain/sweep.hpp"

namespace ksink {

class Pass {
 public:
  /// `course` runs from left to right, and its paths have about `count` stops. The costs that the
  /// pass reads are added to `reads`.
  Pass(SweepMaker maker, const Course &course, Site count, const Control &control,
       std::int64_t &reads);

  monge::Path run(double penalty);

  /// Whether the pass is long enough to have two sweeps, which within() needs.
  [[nodiscard]] bool has_two_sweeps() const { return middle_ < size(); }

  /// The stops and rows of every path that costs at most `most` under the last run's penalty, which
  /// is included. Once after each run. Budget explains `steepest`.
  Shortlist within(double most, double steepest);

 private:
  struct Half {
    std::vector<Site> sinks;  // Storage for a mirrored course.
    std::vector<Site> boundaries;
    Course course;
    Ways ways;
    std::unique_ptr<Sweep> sweep;
  };

  [[nodiscard]] Site size() const { return forward_.course.sinks.size(); }
  [[nodiscard]] Site mirror(Site stop) const { return size() - 1 - stop; }
  [[nodiscard]] monge::Path join() const;
  void list_overlap(const Budget &budget, Shortlist &list) const;

  SweepMaker maker_;
  const Control &control_;
  std::int64_t &reads_;
  Half forward_;
  Half backward_;
  Site middle_;
  double penalty_ = 0;
};

}  // namespace ksink
