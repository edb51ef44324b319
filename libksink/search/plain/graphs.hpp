// The choice of sinks as a Monge path problem: a stop is an allowed site.
#pragma once

#include <array>
#include <cstdint>
#include <memory>

#include "monge/graph.hpp"
#include "search/search.hpp"
#include "tree/takeover/squares.hpp"
#include "tree/takeover/tree.hpp"

namespace ksink {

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
