#include "tree/segment/inner.hpp"

namespace ksink::segment {

std::span<const Corner> build_inner_envelope(const Path &path, Site first, Site last,
                                             Pool<Corner> &pool, const Control &control) {
  Corner *const corners = pool.end();
  const Point end = path.end_of(path.sites() - 1);
  double pace = 0;
  for (Site head = first + 1; head <= last; ++head) {
    control.poll(head);
    pace = std::max(pace, path.pace(head - 1));
    const Line line{head, path.travel_time(first, head), pace};
    Point from{head, 0};
    if (pool.end() != corners) {
      if (path.lead(line, pool.end()[-1].line, end) <= 0) continue;
      // The first corner lies before the new line begins, so it always stays.
      Point to = end;
      while (!(pool.end()[-1].from < from)) {
        const Corner &top = pool.end()[-1];
        if (path.lead(line, top.line, top.from) < 0) break;
        to = top.from;
        pool.pop();
      }
      const Corner &top = pool.end()[-1];
      from = path.meet(top.line, line, std::max(from, top.from), to);
    }
    pool.push({from, line, 0});
  }
  Wide area{};
  for (Corner *corner = corners + 1; corner != pool.end(); ++corner) {
    accumulate(area, path.area(corner[-1].line, corner[-1].from, corner->from));
    corner->area_before = area.value();
  }
  return {corners, pool.end()};
}

}  // namespace ksink::segment
