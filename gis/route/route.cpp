#include "route/route.hpp"

#include <algorithm>

#include "route/report.hpp"

namespace ksink::gis {
namespace {

Way worse(Way one, Way other) {
  return {std::min(one.capacity, other.capacity), std::max(one.pace, other.pace)};
}

bool differ(Way one, Way other) { return one.capacity != other.capacity || one.pace != other.pace; }

}  // namespace

double to_centimetre(double metres) { return std::round(metres * 100) / 100; }

Route::Route(const std::vector<RoadLine> &lines)
    : points_{lines.front().points.front()},
      positions_{0},
      stretches_{{0, 0, lines.front().there, lines.front().back}},
      index_(lay_out(lines)) {}

std::vector<Step> Route::lay_out(const std::vector<RoadLine> &lines) {
  const RoadLine *before = &lines.front();
  for (const RoadLine &line : lines) {
    extend(line.points.front(), worse(before->there, line.there), worse(before->back, line.back));
    for (const Vector point : line.points) extend(point, line.there, line.back);
    is_enclosed_.resize(points_.size() - 1, line.traits.is_enclosed);
    has_open_steps_ = has_open_steps_ || !line.traits.is_enclosed;
    before = &line;
  }
  std::vector<Step> steps;
  for (std::size_t i = 1; i < points_.size(); ++i) steps.push_back({points_[i - 1], points_[i]});
  if (steps.empty()) throw InputError("the route has no length. Give it two ends that lie apart.");
  return steps;
}

void Route::extend(Vector to, Way there, Way back) {
  // What rounding leaves between two lines must not give one's capacity to a bit of the other.
  constexpr double kNoDistance = 0.01;
  if (distance(points_.back(), to) <= kNoDistance) return;
  extend_over_ground(points_, to);
  for (std::size_t i = positions_.size(); i < points_.size(); ++i) {
    positions_.push_back(positions_.back() + distance(points_[i - 1], points_[i]));
  }
  const Stretch last = stretches_.back();
  if (differ(there, last.there) || differ(back, last.back))
    stretches_.push_back({last.to, last.to, there, back});
  stretches_.back().to = to_centimetre(positions_.back());
}

std::size_t Route::step_at(double position) const {
  return std::upper_bound(positions_.begin() + 1, positions_.end() - 1, position) -
         positions_.begin() - 1;
}

Vector Route::point_at(double position) const {
  const std::size_t step = step_at(position);
  const double share = (position - positions_[step]) / (positions_[step + 1] - positions_[step]);
  return points_[step] + (points_[step + 1] - points_[step]) * share;
}

Snap Route::snap(Vector point) const {
  constexpr double kOnTheLine = 15;  // In metres.
  const auto snap_to = [this](const Foot &foot) {
    return Snap{std::min(to_centimetre(positions_[foot.step] + foot.along), length()), foot.offset};
  };
  const Foot foot = index_.nearest(point).value();
  if (!is_enclosed_[foot.step] || foot.offset <= kOnTheLine || !has_open_steps_)
    return snap_to(foot);
  const Snap start{0, distance(point, points_.front())};
  const Snap end{length(), distance(point, points_.back())};
  const Snap best = start.offset <= end.offset ? start : end;
  const std::optional<Foot> open =
      index_.nearest(point, best.offset, [this](std::size_t step) { return !is_enclosed_[step]; });
  return open ? snap_to(*open) : best;
}

bool Route::passes(Vector point) const {
  constexpr double kOn = 0.05;
  return index_.nearest(point, kOn) && distance(point, points_.front()) > kOn &&
         distance(point, points_.back()) > kOn;
}

std::optional<std::size_t> Route::open_stretch_at(double position) const {
  const auto stretch = std::partition_point(stretches_.begin(), stretches_.end() - 1,
                                            [&](const Stretch &s) { return s.to < position; });
  if ((position == stretch->to && position < length()) || stretch->there.capacity == 0 ||
      stretch->back.capacity == 0)
    return std::nullopt;
  return stretch - stretches_.begin();
}

bool Route::runs_back_near(double position, double reach) const {
  const auto heading = [this](std::size_t step) {
    return (points_[step + 1] - points_[step]) * (1 / (positions_[step + 1] - positions_[step]));
  };
  const Vector own = heading(step_at(position));
  return index_
      .nearest(point_at(position), reach,
               [&](std::size_t step) { return dot(own, heading(step)) < -0.8; })
      .has_value();
}

Passage Route::passage(double from, double to, bool backward) const {
  auto stretch = std::partition_point(stretches_.begin(), stretches_.end(),
                                      [&](const Stretch &s) { return s.to < from; });
  Passage passage{std::numeric_limits<double>::infinity(), 0};
  double greatest = 0;
  for (; stretch != stretches_.end() && stretch->from <= to; ++stretch) {
    const Way &way = backward ? stretch->back : stretch->there;
    greatest = std::max(greatest, way.capacity);
    if (stretch->from >= to || stretch->to <= from) continue;
    passage.capacity = std::min(passage.capacity, way.capacity);
    passage.time += way.pace * (std::min(stretch->to, to) - std::max(stretch->from, from));
  }
  return from < to ? passage : Passage{greatest, 0};
}

}  // namespace ksink::gis
