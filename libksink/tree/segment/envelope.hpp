// A sink's arrival function over a range of sites, put together from the segment tree: the paper's
// Phases 1 and 2 make it, and Phase 4 integrates it.
#pragma once

#include <array>

#include "tree/segment/interval.hpp"
#include "tree/segment/nodes.hpp"

namespace ksink::segment {

class Envelope {
 public:
  /// For the sites after `sink` up to `last`, which are at least one. O(log^3 n), and O(log^2 n)
  /// for uniform capacity: there each node meets a single line, and has no I_{u,2}.
  Envelope(const Nodes &nodes, Site sink, Site last);

  /// The paper's theta. O(log n).
  [[nodiscard]] double value(Point at) const { return lines_.value(line_at(at), at); }
  [[nodiscard]] HeadLine line_at(Point at) const { return interval_at(at).line_at(lines_, at); }
  /// The paper's Phi. O(log^2 n).
  [[nodiscard]] double total(Point to) const;

  /// As Interval::search, over the whole function.
  template <class Passed>
  [[nodiscard]] LinePiece search(const Passed &passed) const {
    const Site found = bisect(0, count_ - 1, [&](Site index) {
      const Interval &next = intervals_[index + 1];
      return passed(next.from(), next.line_at(lines_, next.from()));
    });
    return intervals_[found].search(lines_, end_of(found), passed);
  }

 private:
  /// Two nodes of each height, with three intervals each.
  static constexpr int kMostIntervals = 2 * 27 * 3;
  static_assert(kMaxSites < 1 << 27);

  [[nodiscard]] Point end_of(Site index) const {
    return index + 1 < count_ ? intervals_[index + 1].from() : end_;
  }
  [[nodiscard]] const Interval &interval_at(Point at) const {
    if (!(at < intervals_[count_ - 1].from())) return intervals_[count_ - 1];
    return intervals_[bisect(0, count_ - 2, [&](Site index) { return at < end_of(index); })];
  }

  /// Whether a line of a later site rises above the function so far.
  [[nodiscard]] bool shows(const HeadLine &later) const {
    return lines_.lead(later, end_line_, end_) > 0;
  }

  void add_node(const Nodes &nodes, const HeadLine &first, int height);
  void merge(Interval later);
  [[nodiscard]] Point crossing(const Interval &later) const;

  const Lines &lines_;
  Point end_;
  HeadLine end_line_;  // The highest so far at the end.
  Site count_ = 0;
  std::array<Interval, kMostIntervals> intervals_;
};

}  // namespace ksink::segment
