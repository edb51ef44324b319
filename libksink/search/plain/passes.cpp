#include "search/plain/passes.hpp"

#include <cassert>
#include <cmath>
#include <utility>

#include "monge/penalty.hpp"
#include "search/plain/blocks.hpp"
#include "search/precision.hpp"

namespace ksink {
namespace {

/// Within a larger share of the penalty, too few sites would be left out.
constexpr double kWidestPart = 0.15;
/// The search often has to go farther, so a shortlist serves so many times its next step.
constexpr double kRadiusMargin = 3;

}  // namespace

Passes::Passes(const HalfStepCosts &costs, Flow flow, const Course &course, Site count,
               const Task &task)
    : costs_(costs),
      sweeps_(half_step_sweeps(costs, flow)),
      course_(course),
      count_(count),
      task_(task),
      // A path through blocks would pass over a required site, and so give no upper bound.
      tries_blocks_(task.sites.required().size() == 0) {}

monge::Path Passes::cheapest(double penalty) {
  if (!part_ || penalty < part_->low || penalty > part_->high) choose_part(penalty);
  if (part_) {
    monge::Path path = part_->pass->run(penalty);
    for (Site &stop : path.stops)
      stop = course_.sinks.count_before(part_->sinks[static_cast<std::size_t>(stop)]);
    return path;
  }
  if (!whole_) whole_.emplace(sweeps_, course_, count_, task_.control, task_.work.reads);
  ++task_.work.whole_passes;
  monge::Path path = whole_->run(penalty);
  paused_.reset();
  if (whole_->has_two_sweeps() && !path.stops.empty() &&
      std::abs(penalty) < monge::kOverwhelmingPenalty) {
    paused_ = {penalty, path.cost, path.count()};
  }
  return path;
}

void Passes::choose_part(double penalty) {
  part_.reset();
  if (const std::optional<Paused> last = std::exchange(paused_, std::nullopt)) {
    // One more stop moves the penalty by about 2 / count.
    const double radius = kRadiusMargin * (std::abs(penalty - last->penalty) +
                                           2 * std::abs(last->penalty) / last->count);
    const double penalties = last->penalty * last->count;
    if (radius <= kWidestPart * std::abs(last->penalty)) {
      const double rounding = room_for_rounding(costs_.noise(), costs_.sites(),
                                                std::abs(last->cost) + std::abs(penalties));
      return set_part(
          whole_->within(last->cost + penalties + radius + rounding, costs_.steepest_rise()),
          last->penalty - radius, last->penalty + radius);
    }
  }
  if (!tries_blocks_) return;
  std::optional<Shortlist> list =
      shortlist_by_blocks({costs_, course_, count_, task_.control, task_.work.reads}, penalty);
  tries_blocks_ = list.has_value();
  if (list) set_part(std::move(*list), penalty, penalty);
}

void Passes::set_part(Shortlist list, double low, double high) {
  assert(low <= high && std::is_sorted(list.stops.begin(), list.stops.end()));
  assert(std::is_sorted(list.rows.begin(), list.rows.end()));
  whole_.reset();
  for (Site &stop : list.stops) stop = course_.sinks[stop];
  Part &part = part_.emplace(Part{low, high, std::move(list.stops), std::move(list.rows), {}});
  Course course = course_;
  course.sinks = SiteList::of(part.sinks);
  course.boundaries = SiteList::of(part.boundaries);  // Of the whole course, a row is a boundary.
  part.pass.emplace(sweeps_, course, count_, task_.control, task_.work.reads);
}

}  // namespace ksink
