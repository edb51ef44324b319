// The choice of sinks as a Monge path problem: a stop is an allowed site.
#pragma once

#include <array>
#include <cstdint>
#include <memory>

#include "model/goal.hpp"
#include "monge/graph.hpp"
#include "solve/sites.hpp"
#include "tree/takeover/squares.hpp"
#include "tree/takeover/tree.hpp"

namespace ksink {

/// Counts that do not depend on the machine.
struct Work {
  int passes = 0;          ///< Of the penalty search.
  int whole_passes = 0;    ///< Those among them that went over all sites.
  std::int64_t reads = 0;  ///< Of a link's or a half step's cost.
  double penalty = 0;      ///< Of the last pass.
};

/// A graph refers to all of these for as long as it lives.
struct Task {
  const Goal &goal;  ///< For any objective but max.
  const SinkSites &sites;
  Control &control;
  Work &work;

  /// Reports how far the current pass has come. Each is taken to be half of what remains.
  void tick(double fraction) const;
};

/// For each Side; both null unless the objective is squared time.
using SquaresBySide = std::array<std::unique_ptr<const takeover::Squares>, 2>;

/// Half steps on the takeover tree, with every option.
std::unique_ptr<monge::Graph> make_half_step_graph(const TakeoverTree &tree,
                                                   const SquaresBySide &squares, const Task &task);

/// Whole links on any tree, as in the paper. For total time with no deadline.
std::unique_ptr<monge::Graph> make_link_graph(const Tree &tree, const Task &task);

/// Schieber's algorithm on those links, where no edge is closed and no site required.
monge::Path links_by_schieber(const Tree &tree, const Task &task, Site count);

}  // namespace ksink
