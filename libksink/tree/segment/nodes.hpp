// The segment tree for one direction. The node of height h at site s, a multiple of 2^h, spans 2^h
// sites. Only the nodes that can lie wholly past a sink exist, and a leaf needs no data.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "model/control.hpp"
#include "model/network.hpp"
#include "tree/segment/capped.hpp"
#include "tree/segment/inner.hpp"
#include "tree/segment/lines.hpp"

namespace ksink::segment {

struct Node {
  double steepest;  ///< The greatest slope of the edges inside.
  std::span<const Breakpoint> inner;
  /// Built only if an edge before the node is narrower than its first, since no query reads it
  /// otherwise. So uniform capacity has no TYPE III or IV at all.
  CappedEnvelope capped;
};

class Nodes {
 public:
  /// Calls `advance` with the share of the work that it has just done. O(n log^2 n).
  Nodes(const Approach &approach, const Control &control,
        const std::function<void(double)> &advance);

  /// The memory that any path of this many sites may need, without TYPE III and IV. O(log n).
  static double plain_bytes(Site sites);
  /// The memory that TYPE III and IV may need. O(n).
  static double capped_bytes(const Approach &approach);

  [[nodiscard]] const Lines &lines() const { return lines_; }
  [[nodiscard]] const Node &at(Site first, int height) const {
    return levels_[height - 1][(first >> height) - 1];
  }

  /// The paper's q: the first site of a node that lies behind one of its edges at least as slow as
  /// `slope`, or the node's end. O(log n), and O(1) if that is its first edge.
  [[nodiscard]] Site first_behind(Site first, int height, double slope) const;

 private:
  Lines lines_;
  Pool<Breakpoint> breakpoints_;
  CappedStore capped_;
  std::vector<std::vector<Node>> levels_;
};

}  // namespace ksink::segment
