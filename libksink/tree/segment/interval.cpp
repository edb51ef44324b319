#include "tree/segment/interval.hpp"

namespace ksink::segment {

Interval Interval::single(const HeadLine &line) {
  Interval interval{};
  interval.from_ = interval.last_from_ = {line.head, 0};
  interval.last_line_ = line;
  return interval;
}

Interval Interval::capped(const Lines &lines, const Node &node, const HeadLine &first, Site last) {
  Interval interval{};
  interval.first_ = first;
  interval.capped_ = &node.capped;
  interval.version_ = node.capped.version(first.slope);
  interval.from_ = {first.head + 1, 0};
  interval.last_line_ = interval.shifted(interval.capped_line(lines, last));
  interval.last_from_ = {interval.last_line_.head, 0};
  return interval;
}

Interval Interval::inner(std::span<const Breakpoint> breakpoints, const HeadLine &first) {
  Interval interval{};
  interval.first_ = first;
  interval.breakpoints_ = breakpoints.data();
  interval.breakpoint_count_ = static_cast<Site>(breakpoints.size());
  interval.from_ = breakpoints.front().from;
  interval.last_line_ = interval.shifted(breakpoints.back().line);
  interval.last_from_ = breakpoints.back().from;
  return interval;
}

Site Interval::breakpoint_at(Point at) const {
  if (!(at < last_from_)) return breakpoint_count_ - 1;
  return bisect(0, breakpoint_count_ - 1,
                [&](Site index) { return at < breakpoints_[index + 1].from; });
}

/// As the node's first site sees it.
HeadLine Interval::capped_line(const Lines &lines, Site site) const {
  const Site head = capped_->head(version_, site);
  return {head, lines.travel_time(first_.head, head), first_.slope};
}

HeadLine Interval::earlier_line_at(const Lines &lines, Point at) const {
  return shifted(capped_ != nullptr ? capped_line(lines, at.site)
                                    : breakpoints_[breakpoint_at(at)].line);
}

/// TYPE II or TYPE IV: the integral as the node's first site sees it, from the node's start.
double Interval::area_in_node(const Lines &lines, Point to) const {
  if (capped_ == nullptr) {
    const Breakpoint &breakpoint = breakpoints_[breakpoint_at(to)];
    return breakpoint.area_before + lines.area(breakpoint.line, breakpoint.from, to);
  }
  const HeadLine line = capped_line(lines, std::min(to.site, last_from_.site));
  return capped_->area_before(version_, line.head, line.slope) +
         lines.area(line, {line.head, 0}, to);
}

double Interval::area(const Lines &lines, Point to) const {
  if (!(from_ < last_from_)) return lines.area(last_line_, from_, to);
  // The node's function lies below the sink's, so what is subtracted is less than the whole total.
  return (area_in_node(lines, to) - area_in_node(lines, from_)) +
         first_.time * lines.supply_between(from_, to);
}

}  // namespace ksink::segment
