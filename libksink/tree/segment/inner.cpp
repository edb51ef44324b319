#include "tree/segment/inner.hpp"

namespace ksink::segment {

std::span<const Breakpoint> build_inner_envelope(const Lines &lines, Site first, Site last,
                                                 Pool<Breakpoint> &pool, const Control &control) {
  Breakpoint *const breakpoints = pool.end();
  const Point end = lines.end_of(lines.sites() - 1);
  double slope = 0;
  for (Site head = first + 1; head <= last; ++head) {
    control.poll(head);
    slope = std::max(slope, lines.slope(head - 1));
    const HeadLine line{head, lines.travel_time(first, head), slope};
    Point from{head, 0};
    if (pool.end() != breakpoints) {
      if (lines.lead(line, pool.end()[-1].line, end) <= 0) continue;
      // The first breakpoint lies before the new line begins, so it always stays.
      Point to = end;
      while (!(pool.end()[-1].from < from)) {
        const Breakpoint &top = pool.end()[-1];
        if (lines.lead(line, top.line, top.from) < 0) break;
        to = top.from;
        pool.pop();
      }
      const Breakpoint &top = pool.end()[-1];
      from = lines.meet(top.line, line, std::max(from, top.from), to);
    }
    pool.push({from, line, 0});
  }
  Wide area{};
  for (Breakpoint *breakpoint = breakpoints + 1; breakpoint != pool.end(); ++breakpoint) {
    accumulate(area, lines.area(breakpoint[-1].line, breakpoint[-1].from, breakpoint->from));
    breakpoint->area_before = area.value();
  }
  return {breakpoints, pool.end()};
}

}  // namespace ksink::segment
