#include "solve/pass.hpp"

#include "solve/trace.hpp"

namespace ksink {
namespace {

/// With fewer stops than this, one sweep does the whole pass.
constexpr Site kStopsWorthTwoSweeps = 256;

}  // namespace

Pass::Pass(const Kernel &kernel, const Sides &sides, const Course &course, Site count,
           const Control &control)
    : kernel_(kernel),
      control_(control),
      forward_{{}, {}, course, Buffer<Reached>(course.sinks.size()), {}},
      backward_{{}, {}, course, Buffer<Reached>(course.sinks.size()), {}},

      // The forward sweep runs on past the middle by about one link.
      middle_(size() < kStopsWorthTwoSweeps ? size() : (size() - size() / count) / 2) {
  const Site n = course.numbering.sites();
  backward_.course.sinks = course.sinks.mirrored(n - 1, backward_.sinks);
  backward_.course.boundaries = course.boundaries.mirrored(n, backward_.boundaries);
  backward_.course.numbering = sides[static_cast<unsigned>(Side::left)].chain->approach();
}

monge::Path Pass::run(double penalty, const std::function<void(double)> &tick,
                      std::int64_t &reads) {
  control_.run_both(size(), [&](int job) {
    const auto half_tick = [&](double fraction) { tick(2 * fraction); };
    if (job == 0) {
      forward_.swept = kernel_.sweep(Side::right, forward_.course, penalty, {kMaxSites, middle_},
                                     forward_.reached.data(), half_tick);
    } else if (middle_ < size()) {
      backward_.swept =
          kernel_.sweep(Side::left, backward_.course, penalty, {mirror(middle_), kMaxSites},
                        backward_.reached.data(), half_tick);
    }
  });
  reads += forward_.swept.reads + backward_.swept.reads;
  return join(penalty);
}

/// A cheapest path has no stop from the middle on, or its first is one that both sweeps reached.
monge::Path Pass::join(double penalty) const {
  const Reached *from_start = forward_.reached.data();
  const Reached *from_end = backward_.reached.data();
  Reached best = forward_.swept.end;
  Site meeting = -1;
  for (Site stop = middle_; stop < forward_.swept.stops; ++stop) {
    control_.poll(stop);
    const Reached &rest = from_end[mirror(stop)];
    const Reached whole{from_start[stop].cost + (rest.cost - forward_.course.sink_cost(stop)),
                        from_start[stop].count + rest.count - 1, stop};
    if ((whole.cost - best.cost) + penalty * (whole.count - best.count) < 0) {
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
