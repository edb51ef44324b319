// One of the paper's intervals I_{u,1}, I_{u,2} and I_{u,3}: a part of a sink's arrival function
// that one node gives in one way. Each query on it takes O(log n), and O(1) on its last line.
#pragma once

#include <span>

#include "tree/segment/nodes.hpp"

namespace ksink::segment {

class Interval {
 public:
  /// I_{u,1}: the line of the node's first site.
  static Interval single(const HeadLine &line);
  /// I_{u,2}: the node's next sites up to `last`, whose bottleneck is that of its first site.
  static Interval capped(const Lines &lines, const Node &node, const HeadLine &first, Site last);
  /// I_{u,3}: the sites whose bottleneck lies in the node. `breakpoints` is the tail of TYPE I that
  /// holds their lines, and is not empty.
  static Interval inner(std::span<const Breakpoint> breakpoints, const HeadLine &first);

  [[nodiscard]] Point from() const { return from_; }
  /// Gives up the part before a point.
  void start_at(Point from) { from_ = from; }

  [[nodiscard]] HeadLine line_at(const Lines &lines, Point at) const {
    return at < last_from_ ? earlier_line_at(lines, at) : last_line_;
  }

  /// The integral from the start.
  [[nodiscard]] double area(const Lines &lines, Point to) const;

  /// The last piece before `to` at whose start `passed(point, line)` is false. That test never
  /// turns false again, and counts as false at the interval's start. It is called O(log n) times.
  template <class Passed>
  [[nodiscard]] LinePiece search(const Lines &lines, Point to, const Passed &passed) const {
    if (!(from_ < last_from_)) return {last_line_, from_, to};
    // The breakpoints of TYPE III are among the starts of sites.
    const bool by_site = capped_ != nullptr;
    const auto start = [&](Site index) {
      return by_site ? Point{index, 0} : breakpoints_[index].from;
    };
    const auto line = [&](Site index) {
      return by_site ? line_at(lines, start(index)) : shifted(breakpoints_[index].line);
    };
    const Site first = by_site ? from_.site : breakpoint_at(from_);
    const Site last = by_site ? std::min(to.site, last_from_.site) : breakpoint_at(to);
    const Site found =
        bisect(first, last, [&](Site index) { return passed(start(index + 1), line(index + 1)); });
    return {line(found), std::max(from_, start(found)), found < last ? start(found + 1) : to};
  }

 private:
  [[nodiscard]] HeadLine shifted(HeadLine line) const {
    line.time += first_.time;
    return line;
  }
  [[nodiscard]] Site breakpoint_at(Point at) const;
  [[nodiscard]] HeadLine capped_line(const Lines &lines, Site site) const;
  [[nodiscard]] HeadLine earlier_line_at(const Lines &lines, Point at) const;
  [[nodiscard]] double area_in_node(const Lines &lines, Point to) const;

  // Nothing is initialised by default, since each query holds an array of these.
  Point from_;
  Point last_from_;
  HeadLine last_line_;
  HeadLine first_;                // The line of the node's first site.
  const CappedEnvelope *capped_;  // Null unless this is I_{u,2}.
  CappedEnvelope::Version version_;
  Site breakpoint_count_;
  const Breakpoint *breakpoints_;
};

}  // namespace ksink::segment
