// One path over the ground, measured in metres from its start.
#pragma once

#include <vector>

#include "route/join.hpp"
#include "route/nearest.hpp"

namespace ksink::gis {

struct Snap {
  double position = 0;  ///< Of the nearest point of the route, to a centimetre.
  double offset = 0;    ///< The distance to that point.
};

class Route {
 public:
  /// The lines are in path order. A gap between two is crossed at the lesser of their capacities.
  explicit Route(const std::vector<Line> &lines);

  [[nodiscard]] double length() const { return stretches_.back().to; }
  [[nodiscard]] Vector start() const { return points_.front(); }
  [[nodiscard]] Snap snap(Vector point) const;
  /// The least capacity between two positions. Where they are equal and two lines meet there, the
  /// greater of the two: neither line lies between the sites.
  [[nodiscard]] double capacity(double from, double to) const;

 private:
  /// A part with one capacity. Its ends are rounded as positions are, so that a site at a junction
  /// is exactly on it.
  struct Stretch {
    double from;
    double to;
    double capacity;
  };

  void extend(Vector to, double capacity);
  std::vector<Step> lay_out(const std::vector<Line> &lines);

  std::vector<Vector> points_;
  std::vector<double> positions_;  // Of each point.
  std::vector<Stretch> stretches_;
  StepIndex index_;  // Last, since it is built from the others.
};

}  // namespace ksink::gis
