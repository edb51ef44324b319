#include "route/earth.hpp"

#include <fmt/core.h>

#include <numbers>

namespace ksink::gis {
namespace {

constexpr double kEquatorRadius = 6378137;
constexpr double kFlattening = 1 / 298.257223563;
/// The square of the polar radius over that of the equator.
constexpr double kSquash = (1 - kFlattening) * (1 - kFlattening);
constexpr double kDegree = std::numbers::pi / 180;
/// The middle of such a step lies a millimetre under the ground.
constexpr double kLongestStep = 250;

Vector on_ground(Vector v) {
  return v * (kEquatorRadius / std::sqrt(v.x * v.x + v.y * v.y + v.z * v.z / kSquash));
}

}  // namespace

Vector to_space(LonLat place) {
  const double lon = place.lon * kDegree;
  const double lat = place.lat * kDegree;
  return on_ground(
      {std::cos(lat) * std::cos(lon), std::cos(lat) * std::sin(lon), kSquash * std::sin(lat)});
}

LonLat to_degrees(Vector point) {
  return {std::atan2(point.y, point.x) / kDegree,
          std::atan2(point.z, kSquash * std::hypot(point.x, point.y)) / kDegree};
}

std::string describe(Vector point) {
  const LonLat place = to_degrees(point);
  return fmt::format("lon {:.5f}, lat {:.5f}", place.lon, place.lat);
}

void extend_over_ground(std::vector<Vector> &path, Vector to) {
  if (distance(path.back(), to) <= kLongestStep) {
    path.push_back(to);
    return;
  }
  extend_over_ground(path, on_ground(path.back() + to));
  extend_over_ground(path, to);
}

}  // namespace ksink::gis
