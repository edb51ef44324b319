// One pass over the half steps under a penalty for each sink: O(n) queue operations.
#pragma once

#include <cstdint>
#include <span>

#include "monge/online_minima.hpp"
#include "solve/half_steps.hpp"

namespace ksink {

/// The sinks and boundaries that a sweep may use, in its own numbering. It starts at the first
/// boundary and ends at the last. To share sites, it needs every boundary between them.
struct Course {
  SiteList sinks;
  SiteList boundaries;
  Approach numbering;                  ///< Turns its sites into the network's.
  std::span<const double> sink_costs;  ///< Empty, or by the network's sites.

  [[nodiscard]] double sink_cost(Site stop) const {
    return sink_costs.empty()
               ? 0
               : sink_costs[static_cast<std::size_t>(numbering.renumber(sinks[stop]))];
  }
};

/// A sweep ends early after the stop `last_stop`, or at the first stop whose previous is at least
/// `last_previous`.
struct Finish {
  Site last_stop = kMaxSites;
  Site last_previous = kMaxSites;
};

struct Swept {
  Site stops = 0;                 ///< How many were reached.
  Reached end{kInfinity, 0, -1};  ///< The way to the last boundary, if the sweep came so far.
  std::int64_t reads = 0;
};

/// Fills `reached` for each stop. Calls `tick(fraction)` now and then.
template <class Steps, class Tick>
Swept sweep(const Steps &steps, const Course &course, double penalty, Finish finish,
            Reached *reached, const Tick &tick) {
  using DividerColumn = typename Steps::DividerColumn;
  const SiteList sinks = course.sinks;
  const SiteList boundaries = course.boundaries;
  const auto to_boundary = [steps, boundaries](const SinkColumn &column, Site row) {
    return steps.to_boundary(column.sink, boundaries[row]);
  };
  const auto to_sink = [steps, sinks](const DividerColumn &column, Site row) {
    return steps.from_divider(column, sinks[row]);
  };
  monge::OnlineMinima<SinkColumn, decltype(to_boundary)> sink_queue(to_boundary, boundaries.size(),
                                                                    penalty);
  monge::OnlineMinima<DividerColumn, decltype(to_sink)> divider_queue(to_sink, sinks.size(),
                                                                      penalty);
  const auto column_of = [&](Site stop) {
    return SinkColumn{reached[stop].cost, reached[stop].count, stop, sinks[stop]};
  };
  Swept swept;
  Site &stop = swept.stops;
  const auto done = [&] {
    swept.reads = sink_queue.reads() + divider_queue.reads();
    return swept;
  };

  Reached way{0, 0, -1};  // To the boundary at hand.
  bool held = false;      // Whether a column that shares the site before already holds that way.
  for (Site row = 0; row + 1 < boundaries.size(); ++row) {
    if (row % 1024 == 0) tick(static_cast<double>(row) / boundaries.size());
    const Site boundary = boundaries[row];
    if (way.cost < kInfinity && !held) {
      divider_queue.add({BoundaryColumn{way.cost, way.count, way.previous, boundary}});
    }
    const Site stops_before = stop;
    for (; stop < sinks.size() && sinks[stop] < boundaries[row + 1]; ++stop) {
      if (stop > finish.last_stop) return done();
      const auto best = divider_queue.at(stop);
      if (best.cost == kInfinity) {
        reached[stop] = {kInfinity, 0, -1};
        continue;
      }
      if (best.column->previous >= finish.last_previous) return done();
      reached[stop] = {best.cost + course.sink_cost(stop), best.column->count + 1,
                       best.column->previous};
      sink_queue.add(column_of(stop));
    }
    const Reached before = way;
    const auto best = sink_queue.at(row + 1);
    way = best.cost < kInfinity ? Reached{best.cost, best.column->count, best.column->stop}
                                : Reached{kInfinity, 0, -1};
    if constexpr (Steps::kSplit) {
      held = false;
      if (before.previous >= 0 && steps.supply(boundary) > 0) {
        held = way.previous >= 0 && way.previous < stops_before;
        const Site last = held ? way.previous : stops_before - 1;
        steps.share_site(boundary, before.previous, last, penalty, column_of,
                         [&](const DividerColumn &column) { divider_queue.add(column); });
      }
    }
  }
  swept.end = way;
  return done();
}

}  // namespace ksink
