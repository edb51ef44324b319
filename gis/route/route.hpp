// One path over the ground, measured in metres from its start.
#pragma once

#include <vector>

#include "route/nearest.hpp"
#include "route/road_line.hpp"

namespace ksink::gis {

struct Snap {
  double position = 0;  ///< Of the nearest point of the route, to a centimetre.
  double offset = 0;    ///< The distance to that point.
};

/// What one direction of the route offers between two positions.
struct Passage {
  double capacity = 0;
  double time = 0;  ///< In seconds.
};

class Route {
 public:
  /// The lines are in path order. A gap between two is crossed with the worse figures of the two.
  explicit Route(const std::vector<RoadLine> &lines);

  [[nodiscard]] double length() const { return stretches_.back().to; }
  [[nodiscard]] const std::vector<Vector> &points() const { return points_; }
  /// One for each of the points.
  [[nodiscard]] const std::vector<double> &positions() const { return positions_; }
  [[nodiscard]] Vector point_at(double position) const;
  /// Nobody gets onto a bridge or into a tunnel from the side, unless the point is right on its
  /// line.
  [[nodiscard]] Snap snap(Vector point) const;
  /// Whether a point is on the route, and not at an end of it.
  [[nodiscard]] bool passes(Vector point) const;
  /// The same number for two positions only if one open stretch, with one set of figures, has both
  /// inside it. Nothing at the end of a stretch, or in a closed one.
  [[nodiscard]] std::optional<std::size_t> open_stretch_at(double position) const;
  /// Whether a part that heads the opposite way comes within `reach` of a position.
  [[nodiscard]] bool runs_back_near(double position, double reach) const;
  /// The capacity is the least between the two, of which `from` is the lower. Where they are equal
  /// and two lines meet there, it is the greater of the two: neither line lies between the sites.
  [[nodiscard]] Passage passage(double from, double to, bool backward) const;

 private:
  /// A part with one set of figures. Its ends are rounded as positions are, so that a site at a
  /// junction is exactly on it.
  struct Stretch {
    double from;
    double to;
    Way there;
    Way back;
  };

  void extend(Vector to, Way there, Way back);
  std::vector<Step> lay_out(const std::vector<RoadLine> &lines);
  [[nodiscard]] std::size_t step_at(double position) const;

  std::vector<Vector> points_;
  std::vector<double> positions_;
  std::vector<bool> is_enclosed_;  // For each step.
  bool has_open_steps_ = false;
  std::vector<Stretch> stretches_;
  StepIndex index_;  // Last, since it is built from the others.
};

/// To a centimetre, as every position is.
double to_centimetre(double metres);

}  // namespace ksink::gis
