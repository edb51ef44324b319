// A sink's arrival function over a range of sites, put together from the segment tree: the paper's
// Phases 1 and 2 make it, and Phase 4 integrates it.
#pragma once

#include <array>

#include "tree/segment/nodes.hpp"
#include "tree/segment/stretch.hpp"

namespace ksink::segment {

class Arrivals {
 public:
  /// For the sites after `sink` up to `last`, which are at least one. O(log^3 n), and O(log^2 n)
  /// for uniform capacity: there each node meets a single line, and has no I_{u,2}.
  Arrivals(const Nodes &nodes, Site sink, Site last);

  /// The paper's theta. O(log n).
  [[nodiscard]] double value(Point at) const { return path_.value(line_at(at), at); }
  [[nodiscard]] Line line_at(Point at) const { return stretch_at(at).line_at(path_, at); }
  /// The paper's Phi. O(log^2 n).
  [[nodiscard]] double total(Point to) const;

  /// As Stretch::search, over the whole function.
  template <class Passed>
  [[nodiscard]] Piece search(const Passed &passed) const {
    const Site found = bisect(0, count_ - 1, [&](Site index) {
      const Stretch &next = stretches_[index + 1];
      return passed(next.from(), next.line_at(path_, next.from()));
    });
    return stretches_[found].search(path_, end_of(found), passed);
  }

 private:
  /// Two nodes of each height, with three intervals each.
  static constexpr int kMostStretches = 2 * 27 * 3;
  static_assert(kMaxSites < 1 << 27);

  [[nodiscard]] Point end_of(Site index) const {
    return index + 1 < count_ ? stretches_[index + 1].from() : end_;
  }
  [[nodiscard]] const Stretch &stretch_at(Point at) const {
    if (!(at < stretches_[count_ - 1].from())) return stretches_[count_ - 1];
    return stretches_[bisect(0, count_ - 2, [&](Site index) { return at < end_of(index); })];
  }

  /// Whether a line of a later site rises above the function so far.
  [[nodiscard]] bool shows(const Line &later) const {
    return path_.lead(later, end_line_, end_) > 0;
  }

  void add_node(const Nodes &nodes, const Line &first, int height);
  void merge(Stretch later);
  [[nodiscard]] Point crossing(const Stretch &later) const;

  const Path &path_;
  Point end_;
  Line end_line_;  // The highest so far at the end.
  Site count_ = 0;
  std::array<Stretch, kMostStretches> stretches_;
};

}  // namespace ksink::segment
