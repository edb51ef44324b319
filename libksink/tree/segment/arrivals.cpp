#include "tree/segment/arrivals.hpp"

#include <bit>

namespace ksink::segment {

Arrivals::Arrivals(const Nodes &nodes, Site sink, Site last)
    : path_(nodes.path()),
      end_(path_.end_of(last)),
      end_line_{sink + 1, -1, 0} {  // Below every arrival time.
  double pace = 0;
  for (Site first = sink + 1; first <= last;) {
    // Phase 1: the next maximal node is the tallest that starts here and fits.
    const int height = std::countr_zero(static_cast<unsigned>(first) |
                                        std::bit_floor(static_cast<unsigned>(last + 1 - first)));
    pace = std::max(pace, path_.pace(first - 1));
    add_node(nodes, {first, path_.travel_time(sink, first), pace}, height);
    if (height > 0) pace = std::max(pace, nodes.at(first, height).slowest);
    first += 1 << height;
  }
}

/// One induction step of Phase 2. The three merges find the paper's gamma, mu and delta.
void Arrivals::add_node(const Nodes &nodes, const Line &first, int height) {
  if (shows(first)) merge(Stretch::single(first));
  if (height == 0) return;
  const Node &node = nodes.at(first.head, height);

  // No line of the node is higher than this, so in a long queue most nodes need no search.
  const double span = path_.travel_time(first.head, first.head + (1 << height) - 1);
  const Line ceiling{first.head, first.time + span, std::max(first.pace, node.slowest)};
  if (!shows(ceiling)) return;

  const Site behind = nodes.first_behind(first.head, height, first.pace);
  std::span<const Corner> corners = node.inner;
  if (behind > first.head + 1) {
    merge(Stretch::capped(path_, node, first, behind - 1));
    // TYPE I makes the lines before `behind` too flat for this sink, so they are left out.
    corners = corners.subspan(bisect(0, static_cast<Site>(corners.size()), [&](Site index) {
      return corners[index].line.head >= behind;
    }));
  }
  if (!corners.empty() && !(end_ < corners.front().from)) merge(Stretch::inner(corners, first));
}

/// Takes the maximum with the envelope of sites that lie past all those merged so far.
void Arrivals::merge(Stretch later) {
  const Line end_line = later.line_at(path_, end_);
  if (!shows(end_line)) return;
  const Point start = later.from();
  if (count_ > 0 && path_.lead(later.line_at(path_, start), line_at(start), start) < 0) {
    later.start_at(crossing(later));
  }
  while (count_ > 0 && !(stretches_[count_ - 1].from() < later.from())) --count_;
  stretches_[count_++] = later;
  end_line_ = end_line;
}

/// Where `later`, which starts below this function and ends above it, overtakes. O(log^2 n).
Point Arrivals::crossing(const Stretch &later) const {
  const Piece rising = later.search(path_, end_, [&](Point at, const Line &line) {
    return path_.lead(line, line_at(at), at) >= 0;
  });
  const Piece held = search([&](Point at, const Line &line) {
    return rising.from < at && (!(at < rising.to) || path_.lead(rising.line, line, at) >= 0);
  });
  return path_.meet(held.line, rising.line, std::max(held.from, rising.from),
                    std::min(held.to, rising.to));
}

double Arrivals::total(Point to) const {
  double total = 0;
  for (Site index = 0; index < count_ && stretches_[index].from() < to; ++index) {
    total += stretches_[index].area(path_, std::min(end_of(index), to));
  }
  return total;
}

}  // namespace ksink::segment
