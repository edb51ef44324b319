// The sites where they lie, north up, in an equirectangular projection about their middle.
#include <algorithm>
#include <map>
#include <numbers>
#include <set>
#include <tuple>

#include "format/numbers.hpp"
#include "report/labels.hpp"
#include "report/pictures.hpp"
#include "report/road.hpp"

namespace ksink::cli {
namespace {

constexpr double kKilometresPerDegree = 111.195;
constexpr std::size_t kMostDots = 2400;
constexpr std::size_t kLightBlue = 3;
constexpr Box kEmpty{INFINITY, INFINITY, -INFINITY, -INFINITY};

/// The sites of one colour in one cell of a grid.
struct Dot {
  Spot centre;
  double sites = 0;
  double supply = 0;
  std::size_t colour = 0;
};

/// Admits one point in each cell of a grid.
class Thinning {
 public:
  explicit Thinning(double cell) : cell_(cell) {}

  bool admits(Spot at) {
    return cells_.emplace(static_cast<int>(at.x / cell_), static_cast<int>(at.y / cell_)).second;
  }

 private:
  double cell_;
  std::set<std::pair<int, int>> cells_;
};

class Map {
 public:
  Map(const Answer &answer, const Canvas &canvas)
      : answer_(answer),
        sites_(answer.sites),
        plan_(answer.plan),
        road_(read_road(sites_)),
        svg_(canvas) {}

  Picture draw() {
    if (!project()) return {};
    Labels labels(svg_, height_);
    svg_.rect({0, 0, svg_.canvas().width, height_}, "paper");
    draw_dots(labels);
    draw_road(road_, svg_);
    const bool has_unused = draw_candidates(labels);
    draw_compass_and_scale(labels);
    svg_.cover();
    draw_sinks(labels);
    for (const Site end : {located_.front(), located_.back()}) {
      if (!sites_.name(end).empty() &&
          !(numbered() && std::binary_search(plan_.sinks.begin(), plan_.sinks.end(), end)))
        labels.add_name(points_[end], clipped(sites_.name(end), 30));
    }
    return {svg_.finish(height_, "Map of the homes and shelters"), caption(has_unused)};
  }

 private:
  [[nodiscard]] bool numbered() const { return plan_.sinks.size() <= kMostNumberedSinks; }

  [[nodiscard]] std::string caption(bool has_unused) const {
    std::string text = numbered() ? "A dot's area shows how many start there, and its colour the "
                                    "numbered shelter that they go to."
                                  : "A blue dot's area shows how many start there, and the small "
                                    "black dots are shelters.";
    if (has_unused) text += " A small square is a possible shelter that is not used.";
    text += road_.lines.empty() ? " The course of the route is not in the table."
                                : " The grey line is the route.";
    if (road_.unread_cells > 0)
      text += " Missing from it, since they are no LINESTRING of longitudes and latitudes: " +
              grouped(counted(road_.unread_cells, "piece")) + ".";
    if (const std::size_t missing = sites_.count - located_.size(); missing > 0)
      text += " Left out for want of coordinates: " + grouped(counted(missing, "place")) + ".";
    return text + (sites_.count > 60 ? " Places that lie close together share a dot." : "");
  }

  /// Turns `points_` and the road into pixels. False if no site has coordinates.
  bool project() {
    std::vector<Spot *> all;
    points_.resize(sites_.count);
    for (Site site = 0; site < sites_.count; ++site) {
      if (!sites_.located(site)) continue;
      located_.push_back(site);
      all.push_back(&(points_[site] = {sites_.lon[site], sites_.lat[site]}));
    }
    if (all.empty()) return false;
    for (std::vector<Spot> &line : road_.lines) {
      for (Spot &point : line) all.push_back(&point);
    }
    Box degrees = kEmpty;
    for (std::size_t i = 0; i < all.size(); ++i) {
      // Each step goes the short way round, so that a path may cross the antimeridian.
      const double before = all[i == 0 || i == located_.size() ? 0 : i - 1]->x;
      const Spot at = *all[i] = {before + std::remainder(all[i]->x - before, 360), -all[i]->y};
      degrees = {std::min(degrees.left, at.x), std::min(degrees.top, at.y),
                 std::max(degrees.right, at.x), std::max(degrees.bottom, at.y)};
    }
    const Canvas &canvas = svg_.canvas();
    const Spot middle{(degrees.left + degrees.right) / 2, (degrees.top + degrees.bottom) / 2};
    const double squeeze = std::max(std::cos(middle.y * std::numbers::pi / 180), 0.01);
    const double wide = std::max((degrees.right - degrees.left) * squeeze, 1e-4);
    const double tall = degrees.bottom - degrees.top;
    constexpr double kMargin = 44;
    pixels_per_degree_ = std::min((canvas.width - (canvas.is_narrow ? 1.4 : 4) * kMargin) / wide,
                                  (600 - 2 * kMargin) / std::max(tall, 1e-4));
    // Many labels need room, even beside a route that runs straight across.
    const double for_labels =
        numbered() ? 2000 * static_cast<double>(plan_.sinks.size()) / canvas.width : 0;
    height_ = std::max({tall * pixels_per_degree_ + 2 * kMargin, 220.0, for_labels});
    for (Spot *at : all) {
      *at = {canvas.width / 2 + (at->x - middle.x) * squeeze * pixels_per_degree_,
             height_ / 2 + (at->y - middle.y) * pixels_per_degree_};
    }
    return true;
  }

  /// Nothing if cells of this size give too many dots.
  [[nodiscard]] std::optional<std::vector<Dot>> bin_sites(double cell) const {
    std::map<std::tuple<int, int, std::size_t>, Dot> cells;
    auto move = plan_.moves.begin();
    for (const Site site : located_) {
      if (sites_.supply[site] == 0) continue;
      const Spot at = points_[site];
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
      if (cells.size() > kMostDots) return std::nullopt;
    }
    std::vector<Dot> dots;
    for (auto [place, dot] : cells) {
      dot.centre = {dot.centre.x / dot.sites, dot.centre.y / dot.sites};
      dots.push_back(dot);
    }
    return dots;
  }

  void draw_dots(Labels &labels) {
    std::optional<std::vector<Dot>> dots;
    for (int cell = sites_.count <= 60 ? 1 : 6; !dots; cell *= 2) dots = bin_sites(cell);
    std::stable_sort(dots->begin(), dots->end(),
                     [](const Dot &a, const Dot &b) { return a.supply > b.supply; });
    const double widest = (dots->size() <= 60 || !numbered() ? 22
                           : dots->size() <= 400             ? 13
                                                             : 8) *
                          (svg_.canvas().is_narrow ? 0.7 : 1);
    for (const Dot &dot : *dots) {
      const double radius = std::max(std::sqrt(dot.supply / dots->front().supply) * widest, 2.0);
      svg_.circle(dot.centre, radius, "dot " + colour_class(dot.colour));
      labels.avoid(around(dot.centre, radius * 0.85));
    }
  }

  /// Returns whether there are any.
  bool draw_candidates(Labels &labels) {
    const std::vector<Site> unused = unused_candidates(answer_);
    Thinning thinning(unused.size() > kMostDots / 3 ? 24 : 3);
    bool any = false;
    for (const Site site : unused) {
      if (!sites_.located(site) || !thinning.admits(points_[site])) continue;
      svg_.rect(around(points_[site], 3.5), "unused");
      labels.avoid(around(points_[site], 4));
      any = true;
    }
    return any;
  }

  void draw_compass_and_scale(Labels &labels) {
    svg_.line({{16, 34}, {16, 10}, {11, 19}, {16, 10}, {21, 19}}, "stem");
    svg_.text({31, 26}, "N", "title middle");
    const bool in_miles = sites_.distances.is_imperial;
    const double pixels_per_unit =
        pixels_per_degree_ / kKilometresPerDegree * (in_miles ? 1.609344 : 1);
    const double length = round_step(50 / pixels_per_unit, 1);
    const double right = svg_.canvas().width - 24;
    const double left = right - length * pixels_per_unit;
    const double y = height_ - 16;
    svg_.line({{left, y - 5}, {left, y}, {right, y}, {right, y - 5}}, "stem");
    svg_.text({(left + right) / 2, y - 7}, grouped(brief(length)) + (in_miles ? " mi" : " km"),
              "tick middle");
    labels.reserve({8, 8, 40, 36});
    labels.reserve({left, y - 20, right, y});
  }

  void draw_sinks(Labels &labels) {
    Thinning thinning(plan_.sinks.size() > kMostDots ? 12 : 4);
    for (const Site sink : plan_.sinks) {
      if (!sites_.located(sink) || !thinning.admits(points_[sink])) continue;
      svg_.circle(points_[sink], numbered() ? 3.5 : 1.1, numbered() ? "sink ringed" : "sink");
      if (numbered()) labels.reserve(around(points_[sink], 3));
    }
    // Among many, the numbers come first, and a name follows only where there is room left.
    const bool are_few = static_cast<double>(plan_.sinks.size()) <= svg_.canvas().width / 45;
    std::vector<std::pair<Spot, std::string>> names;
    for (std::size_t i = 0; i < plan_.sinks.size() && numbered(); ++i) {
      const Site sink = plan_.sinks[i];
      if (!sites_.located(sink)) continue;
      const std::string name = clipped(sites_.name(sink), 24);
      const Spot centre = labels.add_sink(i, points_[sink], are_few ? name : "");
      if (!are_few && !name.empty()) names.emplace_back(centre, name);
    }
    for (const auto &[centre, name] : names) labels.add_name(centre, name);
  }

  const Answer &answer_;
  const Sites &sites_;
  const Plan &plan_;
  Road road_;
  std::vector<Site> located_;
  std::vector<Spot> points_;
  double pixels_per_degree_ = 1;
  double height_ = 0;
  Svg svg_;
};

}  // namespace

Picture draw_map(const Answer &answer, const Canvas &canvas) { return Map(answer, canvas).draw(); }

}  // namespace ksink::cli
