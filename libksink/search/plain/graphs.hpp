// The choice of sinks as a Monge path problem: a stop is an allowed site.
#pragma once

#include <memory>

#include "monge/graph.hpp"
#include "search/search.hpp"

namespace ksink {

/// A graph refers to all of these for as long as it lives.
struct Task {
  const Goal &goal;  ///< For any objective but max.
  const SinkSites &sites;
  Control &control;
  Work &work;
};

/// Half steps on the takeover tree, with every option. The squares are null but for squared time.
std::unique_ptr<monge::Graph> make_half_step_graph(const TakeoverTree &tree,
                                                   const SquaresBySide &squares, const Task &task);

/// Whole links on any tree, as in the paper. For total time with no deadline.
std::unique_ptr<monge::Graph> make_link_graph(const Tree &tree, const Task &task);

/// Schieber's algorithm on those links, where no edge is closed and no site required.
monge::Path links_by_schieber(const Tree &tree, const Task &task, Site count);

}  // namespace ksink
