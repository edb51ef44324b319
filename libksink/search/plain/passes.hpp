// Finds the cheapest path for each penalty of a search, over as few sites as is safe.
//
// The slack of a sink or a divider is what the cheapest path through it costs more than the
// cheapest of all. As the penalty moves, a slack changes by the difference of those two paths'
// counts. That is at most 1: by the Monge inequality, the best count from the start never falls
// from place to place, nor does that from the end rise. So whatever has a slack above d under one
// penalty is of no use under any penalty within d of it, and later passes leave it out.
//
// Where catchments are very long, blocks.hpp rules out most sites before the first pass.
#pragma once

#include <optional>

#include "search/plain/graphs.hpp"
#include "search/plain/pass.hpp"

namespace ksink {

class Passes {
 public:
  /// `course` has all sites, from left to right, and its paths have about `count` stops.
  Passes(const HalfStepCosts &costs, Flow flow, const Course &course, Site count, const Task &task);

  monge::Path cheapest(double penalty);

 private:
  /// A part of the course that holds a cheapest path for each penalty from `low` to `high`.
  struct Part {
    double low;
    double high;
    std::vector<Site> sinks;
    std::vector<Site> boundaries;
    std::optional<Pass> pass;
  };

  /// The last pass over the whole course, while its sweeps can still go on.
  struct Paused {
    double penalty;
    double cost;
    Site count;
  };

  void choose_part(double penalty);
  void set_part(Shortlist list, double low, double high);

  const HalfStepCosts &costs_;
  SweepMaker sweeps_;
  Course course_;
  Site count_;
  Task task_;
  bool tries_blocks_;
  std::optional<Pass> whole_;
  std::optional<Paused> paused_;
  std::optional<Part> part_;
};

}  // namespace ksink
