#include "sites/shape.hpp"

#include <fmt/core.h>

#include <utility>

namespace ksink::gis {
namespace {

constexpr std::size_t kMostPoints = 1400;

/// Douglas and Peucker's method, after a first thinning that bounds its work.
std::vector<std::size_t> thinned(const Route &route, double tolerance) {
  const std::vector<Vector> &points = route.points();
  std::vector<std::size_t> spaced{0};
  for (std::size_t i = 1; i < points.size(); ++i) {
    if (i + 1 == points.size() || distance(points[i], points[spaced.back()]) > tolerance)
      spaced.push_back(i);
  }
  std::vector<std::size_t> kept{0};
  std::vector<std::size_t> ends{spaced.size() - 1};
  for (std::size_t from = 0; !ends.empty();) {
    const Step chord{points[spaced[from]], points[spaced[ends.back()]]};
    std::pair<double, std::size_t> furthest{tolerance, 0};
    for (std::size_t i = from + 1; i < ends.back(); ++i)
      furthest = std::max(furthest, {foot_on(chord, 0, points[spaced[i]]).offset, i});
    if (furthest.second > 0) {
      ends.push_back(furthest.second);
      continue;
    }
    kept.push_back(spaced[from = ends.back()]);
    ends.pop_back();
  }
  return kept;
}

}  // namespace

Shape::Shape(const Route &route) : route_(route) {
  double tolerance = std::max(1.0, route.length() / 20'000);
  while ((kept_ = thinned(route, tolerance)).size() > kMostPoints) tolerance *= 1.5;
}

std::string Shape::take_up_to(double position) {
  std::size_t last = given_;
  while (last + 1 < kept_.size() && route_.positions()[kept_[last + 1]] <= position) ++last;
  if (last == given_) return {};
  std::string text;
  for (std::size_t i = std::exchange(given_, last); i <= last; ++i) {
    const LonLat place = to_degrees(route_.points()[kept_[i]]);
    text +=
        fmt::format("{}{:.5f} {:.5f}", text.empty() ? "LINESTRING (" : ", ", place.lon, place.lat);
  }
  return text + ')';
}

}  // namespace ksink::gis
