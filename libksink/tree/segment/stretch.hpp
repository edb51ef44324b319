// One of the paper's intervals I_{u,1}, I_{u,2} and I_{u,3}: a part of a sink's arrival function
// that one node gives in one way. Each query on it takes O(log n), and O(1) on its last line.
#pragma once

#include <span>

#include "tree/segment/nodes.hpp"

namespace ksink::segment {

class Stretch {
 public:
  /// I_{u,1}: the line of the node's first site.
  static Stretch single(const Line &line);
  /// I_{u,2}: the node's next sites up to `last`, whose bottleneck is that of its first site.
  static Stretch capped(const Path &path, const Node &node, const Line &first, Site last);
  /// I_{u,3}: the sites whose bottleneck lies in the node. `corners` is the tail of TYPE I that
  /// holds their lines, and is not empty.
  static Stretch inner(std::span<const Corner> corners, const Line &first);

  [[nodiscard]] Point from() const { return from_; }
  /// Gives up the part before a point.
  void start_at(Point from) { from_ = from; }

  [[nodiscard]] Line line_at(const Path &path, Point at) const {
    return at < last_from_ ? earlier_line_at(path, at) : last_line_;
  }

  /// The integral from the start.
  [[nodiscard]] double area(const Path &path, Point to) const;

  /// The last piece before `to` at whose start `passed(point, line)` is false. That test never
  /// turns false again, and counts as false at the stretch's start. It is called O(log n) times.
  template <class Passed>
  [[nodiscard]] Piece search(const Path &path, Point to, const Passed &passed) const {
    if (!(from_ < last_from_)) return {last_line_, from_, to};
    // The breakpoints of TYPE III are among the starts of sites.
    const bool by_site = capped_ != nullptr;
    const auto start = [&](Site index) { return by_site ? Point{index, 0} : corners_[index].from; };
    const auto line = [&](Site index) {
      return by_site ? line_at(path, start(index)) : shifted(corners_[index].line);
    };
    const Site first = by_site ? from_.site : corner_at(from_);
    const Site last = by_site ? std::min(to.site, last_from_.site) : corner_at(to);
    const Site found =
        bisect(first, last, [&](Site index) { return passed(start(index + 1), line(index + 1)); });
    return {line(found), std::max(from_, start(found)), found < last ? start(found + 1) : to};
  }

 private:
  [[nodiscard]] Line shifted(Line line) const {
    line.time += first_.time;
    return line;
  }
  [[nodiscard]] Site corner_at(Point at) const;
  [[nodiscard]] Line capped_line(const Path &path, Site site) const;
  [[nodiscard]] Line earlier_line_at(const Path &path, Point at) const;
  [[nodiscard]] double area_in_node(const Path &path, Point to) const;

  // Nothing is initialised by default, since each query holds an array of these.
  Point from_;
  Point last_from_;
  Line last_line_;
  Line first_;                    // The line of the node's first site.
  const CappedEnvelope *capped_;  // Null unless this is I_{u,2}.
  CappedEnvelope::Version version_;
  Site corner_count_;
  const Corner *corners_;
};

}  // namespace ksink::segment
