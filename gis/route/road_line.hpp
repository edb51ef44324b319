// One line of a road, with what it carries in each direction.
#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <vector>

#include "route/earth.hpp"

namespace ksink::gis {

/// One direction of a line. A figure that the layer does not give is NaN until it is filled in.
struct Way {
  double capacity = std::numeric_limits<double>::infinity();
  double pace = 0;  ///< In seconds a metre.
  bool is_legal = true;
};

struct RoadLine {
  std::vector<Vector> points;  ///< In steps from extend_over_ground.
  Way there;                   ///< In the order of the points.
  Way back;
  std::size_t feature = 0;  ///< From 1, for messages.

  void turn_round() {
    std::reverse(points.begin(), points.end());
    std::swap(there, back);
  }
};

inline double length_of(const RoadLine &line) {
  double length = 0;
  for (std::size_t i = 1; i < line.points.size(); ++i)
    length += distance(line.points[i - 1], line.points[i]);
  return length;
}

}  // namespace ksink::gis
