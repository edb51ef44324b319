#include "search/plain/pass.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "model/threads.hpp"
#include "search/plain/trace.hpp"

namespace ksink {
namespace {

/// With fewer stops than this, one sweep does the whole pass.
constexpr Site kStopsWorthTwoSweeps = 256;

}  // namespace

Pass::Pass(SweepMaker maker, const Course &course, Site count, const Control &control,
           std::int64_t &reads)
    : maker_(std::move(maker)),
      control_(control),
      reads_(reads),
      forward_{{}, {}, course, Ways(course), {}},
      backward_{{}, {}, course, Ways(course), {}},
      // The forward sweep runs on past the middle by about one link.
      middle_(size() < kStopsWorthTwoSweeps ? size() : (size() - size() / count) / 2) {
  assert(count >= 1 && course.boundaries.size() >= 2);
  const Site n = course.numbering.sites();
  backward_.course.sinks = course.sinks.mirrored(n - 1, backward_.sinks);
  backward_.course.boundaries = course.boundaries.mirrored(n, backward_.boundaries);
  backward_.course.numbering = Approach(n, nullptr, nullptr, nullptr, true);
}

monge::Path Pass::run(double penalty) {
  penalty_ = penalty;
  run_both(control_, size(), [&](int job) {
    if (job == 1 && !has_two_sweeps()) return;
    Half &half = job == 0 ? forward_ : backward_;
    half.sweep = maker_.make(job == 0 ? Side::right : Side::left, half.course, penalty, half.ways);
    half.sweep->run(job == 0 ? Finish{kMaxSites, middle_} : Finish{mirror(middle_), kMaxSites},
                    control_);
  });
  reads_ += forward_.sweep->take_reads() + (has_two_sweeps() ? backward_.sweep->take_reads() : 0);
  return join();
}

Shortlist Pass::within(double most, double steepest) {
  assert(has_two_sweeps() && forward_.sweep && backward_.sweep);
  const Budget ahead(backward_.ways, penalty_, most, steepest);
  Shortlist right;
  Shortlist list;
  run_both(control_, size(), [&](int job) {
    if (job == 0) {
      right = forward_.sweep->run_within(ahead, control_);
    } else {
      list = backward_.sweep->run_within(Budget(forward_.ways, penalty_, most, steepest), control_);
    }
  });
  reads_ += forward_.sweep->take_reads() + backward_.sweep->take_reads();
  const auto turn_round = [](std::vector<Site> &places, Site size) {
    std::reverse(places.begin(), places.end());
    for (Site &place : places) place = size - 1 - place;
  };
  turn_round(list.stops, size());
  turn_round(list.rows, forward_.course.boundaries.size());
  list_overlap(ahead, list);
  list.stops.insert(list.stops.end(), right.stops.begin(), right.stops.end());
  list.rows.insert(list.rows.end(), right.rows.begin(), right.rows.end());
  list.rows.erase(std::unique(list.rows.begin(), list.rows.end()), list.rows.end());
  return list;
}

/// Where both sweeps have been, the ways from both ends are known already.
void Pass::list_overlap(const Budget &budget, Shortlist &list) const {
  const Ways &ways = forward_.ways;
  for (Site stop = size() - backward_.ways.stops; stop < ways.stops; ++stop) {
    control_.poll(stop);
    const double own = forward_.course.sink_cost(stop) + penalty_;
    if (budget.allows_stop(stop, ways.to_stops[stop].charged(penalty_) - own)) {
      list.stops.push_back(stop);
    }
  }
  bool was_split = false;
  for (Site row = forward_.course.boundaries.size() - backward_.ways.rows; row < ways.rows; ++row) {
    control_.poll(row);
    const bool splits =
        maker_.is_non_confluent && row + 1 < ways.rows &&
        budget.allows_split(row, ways.to_rows[row], ways.to_rows[row + 1],
                            forward_.course.numbering.supply(forward_.course.boundaries[row]));
    if (splits || was_split || budget.allows_row(row, ways.to_rows[row])) list.rows.push_back(row);
    was_split = splits;
  }
}

/// A cheapest path has no stop from the middle on, or its first is one that both sweeps reached.
monge::Path Pass::join() const {
  const Reached *from_start = forward_.ways.to_stops.data();
  const Reached *from_end = backward_.ways.to_stops.data();
  Reached best = forward_.ways.end;
  Site meeting = -1;
  for (Site stop = middle_; stop < forward_.ways.stops; ++stop) {
    control_.poll(stop);
    const Reached &rest = from_end[mirror(stop)];
    const Reached whole{from_start[stop].cost + (rest.cost - forward_.course.sink_cost(stop)),
                        from_start[stop].count + rest.count - 1, stop};
    if ((whole.cost - best.cost) + penalty_ * (whole.count - best.count) < 0) {
      best = whole;
      meeting = stop;
    }
  }
  monge::Path path = trace(from_start, best, control_);
  if (meeting < 0) return path;
  for (Site back = from_end[mirror(meeting)].previous; back >= 0; back = from_end[back].previous) {
    control_.check();
    path.stops.push_back(mirror(back));
    path.cost_to.push_back(best.cost - from_end[back].cost + backward_.course.sink_cost(back));
  }
  return path;
}

}  // namespace ksink
