#include "route/route.hpp"

#include <algorithm>

namespace ksink::gis {
namespace {

double to_centimetre(double metres) { return std::round(metres * 100) / 100; }

}  // namespace

Route::Route(const std::vector<Line> &lines)
    : points_{lines.front().points.front()},
      positions_{0},
      stretches_{{0, 0, lines.front().capacity}},
      index_(lay_out(lines)) {}

std::vector<Step> Route::lay_out(const std::vector<Line> &lines) {
  double before = lines.front().capacity;
  for (const Line &line : lines) {
    extend(line.points.front(), std::min(before, line.capacity));
    for (const Vector point : line.points) extend(point, line.capacity);
    before = line.capacity;
  }
  std::vector<Step> steps;
  for (std::size_t i = 1; i < points_.size(); ++i) steps.push_back({points_[i - 1], points_[i]});
  return steps;
}

void Route::extend(Vector to, double capacity) {
  // What rounding leaves between two lines must not give one's capacity to a bit of the other.
  constexpr double kNoDistance = 0.01;
  if (distance(points_.back(), to) <= kNoDistance) return;
  extend_over_ground(points_, to);
  for (std::size_t i = positions_.size(); i < points_.size(); ++i) {
    positions_.push_back(positions_.back() + distance(points_[i - 1], points_[i]));
  }
  const double from = stretches_.back().to;
  if (capacity != stretches_.back().capacity) stretches_.push_back({from, from, capacity});
  stretches_.back().to = to_centimetre(positions_.back());
}

Snap Route::snap(Vector point) const {
  const Foot foot = index_.nearest(point).value();
  return {std::min(to_centimetre(positions_[foot.step] + foot.along), length()), foot.offset};
}

double Route::capacity(double from, double to) const {
  auto stretch = std::partition_point(stretches_.begin(), stretches_.end(),
                                      [&](const Stretch &s) { return s.to < from; });
  double least = std::numeric_limits<double>::infinity();
  double greatest = 0;
  for (; stretch != stretches_.end() && stretch->from <= to; ++stretch) {
    greatest = std::max(greatest, stretch->capacity);
    if (stretch->from < to && stretch->to > from) least = std::min(least, stretch->capacity);
  }
  return from < to ? least : greatest;
}

}  // namespace ksink::gis
