#include "tree/segment/envelope.hpp"

#include <bit>

namespace ksink::segment {

Envelope::Envelope(const Nodes &nodes, Site sink, Site last)
    : lines_(nodes.lines()),
      end_(lines_.end_of(last)),
      end_line_{sink + 1, -1, 0} {  // Below every arrival time.
  double slope = 0;
  for (Site first = sink + 1; first <= last;) {
    // Phase 1: the next maximal node is the tallest that starts here and fits.
    const int height = std::countr_zero(static_cast<unsigned>(first) |
                                        std::bit_floor(static_cast<unsigned>(last + 1 - first)));
    slope = std::max(slope, lines_.slope(first - 1));
    add_node(nodes, {first, lines_.travel_time(sink, first), slope}, height);
    if (height > 0) slope = std::max(slope, nodes.at(first, height).steepest);
    first += 1 << height;
  }
}

/// One induction step of Phase 2. The three merges find the paper's gamma, mu and delta.
void Envelope::add_node(const Nodes &nodes, const HeadLine &first, int height) {
  if (shows(first)) merge(Interval::single(first));
  if (height == 0) return;
  const Node &node = nodes.at(first.head, height);

  // No line of the node is higher than this, so in a long queue most nodes need no search.
  const double span = lines_.travel_time(first.head, first.head + (1 << height) - 1);
  const HeadLine ceiling{first.head, first.time + span, std::max(first.slope, node.steepest)};
  if (!shows(ceiling)) return;

  const Site behind = nodes.first_behind(first.head, height, first.slope);
  std::span<const Breakpoint> breakpoints = node.inner;
  if (behind > first.head + 1) {
    merge(Interval::capped(lines_, node, first, behind - 1));
    // TYPE I makes the lines before `behind` too flat for this sink, so they are left out.
    breakpoints =
        breakpoints.subspan(bisect(0, static_cast<Site>(breakpoints.size()), [&](Site index) {
          return breakpoints[index].line.head >= behind;
        }));
  }
  if (!breakpoints.empty() && !(end_ < breakpoints.front().from))
    merge(Interval::inner(breakpoints, first));
}

/// Takes the maximum with the envelope of sites that lie past all those merged so far.
void Envelope::merge(Interval later) {
  const HeadLine end_line = later.line_at(lines_, end_);
  if (!shows(end_line)) return;
  const Point start = later.from();
  if (count_ > 0 && lines_.lead(later.line_at(lines_, start), line_at(start), start) < 0) {
    later.start_at(crossing(later));
  }
  while (count_ > 0 && !(intervals_[count_ - 1].from() < later.from())) --count_;
  intervals_[count_++] = later;
  end_line_ = end_line;
}

/// Where `later`, which starts below this function and ends above it, overtakes. O(log^2 n).
Point Envelope::crossing(const Interval &later) const {
  const LinePiece rising = later.search(lines_, end_, [&](Point at, const HeadLine &line) {
    return lines_.lead(line, line_at(at), at) >= 0;
  });
  const LinePiece held = search([&](Point at, const HeadLine &line) {
    return rising.from < at && (!(at < rising.to) || lines_.lead(rising.line, line, at) >= 0);
  });
  return lines_.meet(held.line, rising.line, std::max(held.from, rising.from),
                     std::min(held.to, rising.to));
}

double Envelope::total(Point to) const {
  double total = 0;
  for (Site index = 0; index < count_ && intervals_[index].from() < to; ++index) {
    total += intervals_[index].area(lines_, std::min(end_of(index), to));
  }
  return total;
}

}  // namespace ksink::segment
