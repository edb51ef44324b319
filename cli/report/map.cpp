// The sites where they lie, north up, in an equirectangular projection about their middle.
#include <algorithm>
#include <array>
#include <map>
#include <numbers>
#include <set>
#include <tuple>

#include "format/numbers.hpp"
#include "report/pictures.hpp"
#include "report/svg.hpp"

namespace ksink::cli {
namespace {

constexpr double kMargin = 44;
constexpr double kTallest = 600;
constexpr double kKilometresPerDegree = 111.195;
constexpr std::size_t kMostDots = 3000;
constexpr std::size_t kLightBlue = 3;
constexpr Box kEmpty{INFINITY, INFINITY, -INFINITY, -INFINITY};

/// The sites of one colour in one cell of a grid.
struct Dot {
  Point centre;
  double sites = 0;
  double supply = 0;
  std::size_t colour = 0;
};

Box around(Point centre, double radius) {
  return {centre.x - radius, centre.y - radius, centre.x + radius, centre.y + radius};
}

class Map {
 public:
  explicit Map(const Answer &answer) : sites_(answer.sites), plan_(answer.plan) {}

  Picture draw() {
    if (!project()) return {};
    svg_.rect({0, 0, kPictureWidth, height_}, "paper");
    draw_route();
    draw_dots();
    draw_compass_and_scale();
    draw_sinks();
    label_end(located_.front());
    label_end(located_.back());
    std::string caption =
        numbered()
            ? "A dot's area shows its supply, and its colour the numbered sink that it goes to."
            : "A blue dot's area shows its supply, and the small black dots are sinks.";
    caption += " The line joins the sites in order; it is not the road's true course.";
    if (merged_) caption += " Sites that lie close together share a dot.";
    if (const std::size_t missing = sites_.count - located_.size(); missing > 0) {
      caption += " Left out for want of coordinates: " + counted(missing, "site") + ".";
    }
    return {svg_.finish(height_, "Map of the sites and sinks"), caption};
  }

 private:
  [[nodiscard]] bool numbered() const { return plan_.sinks.size() <= kMostNumberedSinks; }

  /// Fills `points_` in pixels. False if no site has coordinates.
  bool project() {
    if (sites_.lon.empty()) return false;
    points_.resize(sites_.count);
    Box degrees = kEmpty;
    for (Site site = 0; site < sites_.count; ++site) {
      if (!sites_.located(site)) continue;
      // Each step goes the short way round, so that a path may cross the antimeridian.
      const double before = located_.empty() ? sites_.lon[site] : points_[located_.back()].x;
      const Point at{before + std::remainder(sites_.lon[site] - before, 360), -sites_.lat[site]};
      points_[site] = at;
      located_.push_back(site);
      degrees = {std::min(degrees.left, at.x), std::min(degrees.top, at.y),
                 std::max(degrees.right, at.x), std::max(degrees.bottom, at.y)};
    }
    if (located_.empty()) return false;
    const Point middle{(degrees.left + degrees.right) / 2, (degrees.top + degrees.bottom) / 2};
    const double squeeze = std::max(std::cos(middle.y * std::numbers::pi / 180), 0.01);
    const double wide = std::max((degrees.right - degrees.left) * squeeze, 1e-4);
    const double tall = degrees.bottom - degrees.top;
    pixels_per_degree_ = std::min((kPictureWidth - 4 * kMargin) / wide,
                                  (kTallest - 2 * kMargin) / std::max(tall, 1e-4));
    height_ = std::max(tall * pixels_per_degree_ + 2 * kMargin, 220.0);
    for (const Site site : located_) {
      Point &at = points_[site];
      at = {kPictureWidth / 2 + (at.x - middle.x) * squeeze * pixels_per_degree_,
            height_ / 2 + (at.y - middle.y) * pixels_per_degree_};
    }
    return true;
  }

  /// Sites scatter to both sides of a road, so the line goes through the middle of each stretch.
  void draw_route() {
    const double length = std::abs(sites_.position.back() - sites_.position.front());
    const double stretch = length / 150;
    std::vector<Point> route;
    double start = 0;
    double members = 0;
    for (const Site site : located_) {
      if (route.empty() || std::abs(sites_.position[site] - start) > stretch) {
        route.emplace_back();
        start = sites_.position[site];
        members = 0;
      }
      ++members;
      route.back().x += (points_[site].x - route.back().x) / members;
      route.back().y += (points_[site].y - route.back().y) / members;
    }
    svg_.line(route, "route");
  }

  /// Empty if cells of this size give too many dots.
  [[nodiscard]] std::vector<Dot> bin_sites(double cell) const {
    std::map<std::tuple<int, int, std::size_t>, Dot> cells;
    auto move = plan_.moves.begin();
    for (const Site site : located_) {
      const Point at = points_[site];
      Move largest{site, plan_.assignment.sinks[site]};
      for (; move != plan_.moves.end() && move->site <= site; ++move) {
        if (move->site == site && move->amount > largest.amount) largest = *move;
      }
      const Site sink = largest.sink;
      const std::size_t colour = numbered() ? sink_number(plan_, sink) % kColours : kLightBlue;
      Dot &dot = cells[{static_cast<int>(at.x / cell), static_cast<int>(at.y / cell), colour}];
      dot = {{dot.centre.x + at.x, dot.centre.y + at.y},
             dot.sites + 1,
             dot.supply + sites_.supply[site],
             colour};
      if (cells.size() > kMostDots) return {};
    }
    std::vector<Dot> dots;
    for (auto [place, dot] : cells) {
      dot.centre = {dot.centre.x / dot.sites, dot.centre.y / dot.sites};
      dots.push_back(dot);
    }
    return dots;
  }

  void draw_dots() {
    std::vector<Dot> dots;
    for (int cell = sites_.count <= 60 ? 1 : 6; dots.empty(); cell *= 2) dots = bin_sites(cell);
    merged_ = dots.size() < located_.size();
    std::stable_sort(dots.begin(), dots.end(),
                     [](const Dot &a, const Dot &b) { return a.supply > b.supply; });
    const double largest = dots.front().supply;
    for (const Dot &dot : dots) {
      const double size = largest > 0 ? std::sqrt(dot.supply / largest) : 0;
      const double radius = std::max(size * (dots.size() <= 60 || !numbered() ? 22 : 13), 2.0);
      svg_.circle(dot.centre, radius, "dot " + colour_class(dot.colour));
      taken_.push_back(around(dot.centre, radius * 0.85));
    }
  }

  void draw_compass_and_scale() {
    svg_.line({{30, 58}, {30, 32}, {25, 42}, {30, 32}, {35, 42}}, "stem");
    svg_.text({30, 26}, "N", "title middle");
    const double pixels_per_kilometre = pixels_per_degree_ / kKilometresPerDegree;
    const double kilometres = round_step(60 / pixels_per_kilometre, 1);
    const double right = kPictureWidth - 24;
    const double left = right - kilometres * pixels_per_kilometre;
    const double y = height_ - 16;
    svg_.line({{left, y - 5}, {left, y}, {right, y}, {right, y - 5}}, "stem");
    svg_.text({(left + right) / 2, y - 7}, grouped(brief(kilometres)) + " km", "tick middle");
    taken_.push_back({10, 10, 50, 62});
    taken_.push_back({left, y - 20, right, y});
  }

  /// Puts a sink's number, and its name if that fits, in the nearest free place.
  void label_sink(std::size_t number, Point at, const std::string &name) {
    constexpr std::array<Point, 8> kDirections{
        {{1, 0}, {-1, 0}, {0.8, 0.6}, {-0.8, -0.6}, {0.8, -0.6}, {-0.8, 0.6}, {0, 1}, {0, -1}}};
    for (const double room : {name.empty() ? 0 : label_width(name) + 6, 0.0}) {
      for (int distance = 30; distance <= 120; distance += 15) {
        for (const Point &way : kDirections) {
          const Point centre{at.x + way.x * distance, at.y + way.y * distance};
          Box box = around(centre, 12);
          (way.x < 0 ? box.left : box.right) += way.x < 0 ? -room : room;
          if (!is_free(box)) continue;
          taken_.push_back(box);
          svg_.line({at, centre}, "hair");
          svg_.marker(centre, number);
          if (room > 0) {
            svg_.text({centre.x + (way.x < 0 ? -16 : 16), centre.y + 4}, name,
                      way.x < 0 ? "name end" : "name");
          }
          return;
        }
      }
    }
    svg_.marker(at, number);
  }

  /// Names an end of the corridor, if it has no label yet and there is room beside it.
  void label_end(Site site) {
    const std::string name = clipped(sites_.name(site), 30);
    if (name.empty() ||
        (numbered() && std::binary_search(plan_.sinks.begin(), plan_.sinks.end(), site)))
      return;
    const Point at = points_[site];
    for (int distance = 10; distance <= 28; distance += 6) {
      for (const int side : {-1, 1}) {
        const double near_x = at.x + side * distance;
        const double far_x = near_x + side * label_width(name);
        if (!is_free({std::min(near_x, far_x), at.y - 8, std::max(near_x, far_x), at.y + 8}))
          continue;
        svg_.text({near_x, at.y + 4}, name, side < 0 ? "tick end" : "tick");
        return;
      }
    }
  }

  [[nodiscard]] bool is_free(const Box &box) const {
    return box.left > 0 && box.top > 0 && box.right < kPictureWidth && box.bottom < height_ &&
           std::none_of(taken_.begin(), taken_.end(),
                        [&box](const Box &other) { return box.overlaps(other); });
  }

  void draw_sinks() {
    std::set<std::pair<int, int>> drawn;
    const double cell = plan_.sinks.size() > kMostDots ? 12 : 4;
    for (std::size_t i = 0; i < plan_.sinks.size(); ++i) {
      const Site sink = plan_.sinks[i];
      if (!sites_.located(sink)) continue;
      const Point at = points_[sink];
      if (numbered()) label_sink(i, at, clipped(sites_.name(sink), 30));
      if (drawn.emplace(static_cast<int>(at.x / cell), static_cast<int>(at.y / cell)).second) {
        svg_.circle(at, numbered() ? 3.5 : 1.1, numbered() ? "sink ringed" : "sink");
      }
    }
  }

  const Sites &sites_;
  const Plan &plan_;
  std::vector<Site> located_;
  std::vector<Point> points_;
  double pixels_per_degree_ = 1;
  double height_ = 0;
  bool merged_ = false;
  std::vector<Box> taken_;  ///< Where no label may go.
  Svg svg_;
};

}  // namespace

Picture draw_map(const Answer &answer) { return Map(answer).draw(); }

}  // namespace ksink::cli
