// The geometry, against known distances and slow twins.
#include "route/route.hpp"

#include <algorithm>
#include <random>

#include "route/steps.hpp"
#include "table/reading.hpp"

namespace ksink::gis {
namespace {

using test::holds;

/// Metres in a degree of the equator: 6,378,137 m times pi / 180.
constexpr double kDegree = 111319.49079327357;

RoadLine line(const std::vector<LonLat> &vertices, double capacity = 1) {
  RoadLine made{{to_space(vertices.front())}, {capacity}, {capacity}};
  for (std::size_t i = 1; i < vertices.size(); ++i) {
    extend_over_ground(made.points, to_space(vertices[i]));
  }
  return made;
}

/// Metres east and north of longitude and latitude 0, roughly so for the north.
LonLat at(double east, double north = 0) { return {east / kDegree, north / kDegree}; }

/// The notes of joining the lines, or why it failed.
std::string outcome(std::vector<RoadLine> lines, double max_gap = 1) {
  for (std::size_t i = 0; i < lines.size(); ++i) lines[i].feature = i + 1;
  try {
    Notes notes;
    const Route route(join(lines, max_gap, notes));
    std::string out = text("length ", route.length());
    for (const cli::Note &note : notes.all) out += "\n  " + note.message;
    return out;
  } catch (const InputError &error) {
    return error.what();
  }
}

TEST(Route, HasTrueLengths) {
  EXPECT_NEAR(Route({line({{0, 0}, {10, 0}})}).length(), 10 * kDegree, 0.01);
  EXPECT_NEAR(Route({line({{179.5, 0}, {-179.5, 0}})}).length(), kDegree, 0.01);
  // The quarter meridian of WGS 84.
  EXPECT_NEAR(Route({line({{7, 0}, {7, 45}, {7, 90}})}).length(), 10001965.729, 0.02);
}

TEST(Route, SnapsSquareToItAndStopsAtItsEnds) {
  const Route route({line({{0, 0}, {1, 0}})});
  const Snap beside = route.snap(to_space({0.3, 0.01}));
  EXPECT_NEAR(beside.position, 0.3 * kDegree, 0.01);
  EXPECT_NEAR(beside.offset, 1105.74, 0.01);  // A degree of latitude is 110,574 m there.
  EXPECT_EQ(route.snap(to_space({-0.1, 0})).position, 0);
  EXPECT_EQ(route.snap(to_space({1.1, 0.1})).position, route.length());
}

TEST(Route, AnEdgeHasTheLeastCapacityOnIt) {
  const Route route(
      {line({at(0), at(100)}, 3), line({at(100), at(200)}, 0), line({at(250), at(400)}, 2)});
  EXPECT_EQ(route.passage(0, 100, false).capacity, 3);
  EXPECT_EQ(route.passage(50, 300, false).capacity, 0);
  EXPECT_EQ(route.passage(210, 240, false).capacity, 0);
  EXPECT_EQ(route.passage(250, 400, false).capacity, 2);
  EXPECT_EQ(route.passage(150, 150, false).capacity, 0);
  EXPECT_EQ(route.passage(100, 100, false).capacity, 3);
  EXPECT_EQ(route.passage(400, 400, false).capacity, 2);
}

TEST(StepIndex, AgreesWithTryingEveryStep) {
  std::mt19937 random(3);
  std::uniform_real_distribution<double> spread(-100, 100);
  const auto any = [&] { return Vector{spread(random), spread(random), spread(random)}; };
  for (const std::size_t count : {1, 8, 9, 17, 33, 300}) {
    std::vector<Step> steps(count);
    for (Step &step : steps) step.to = (step.from = any()) + any() * 0.2;
    steps.back() = steps.front();  // A tie.
    const StepIndex index(steps);
    for (int round = 0; round < 100; ++round) {
      const Vector point = any();
      std::vector<double> offsets;
      offsets.reserve(count);
      for (const Step &step : steps) offsets.push_back(StepIndex({step}).nearest(point)->offset);
      const auto best = std::min_element(offsets.begin(), offsets.end());
      ASSERT_EQ(index.nearest(point)->step, static_cast<std::size_t>(best - offsets.begin()));
      ASSERT_FALSE(index.nearest(point, *best * 0.99));
    }
  }
}

TEST(Join, RestoresAnyOrderAndDirection) {
  std::mt19937 random(5);
  for (int round = 0; round < 100; ++round) {
    std::vector<RoadLine> lines;
    double east = 0;
    for (int i = 0; i < 2 + round; ++i) {
      const double from = east + (random() % 4 == 0 ? 0.1 : 0);
      east = from + (random() % 4 == 0 ? 0.3 : 20);
      lines.push_back(random() % 2 == 0 ? line({at(from), at(east)}, i)
                                        : line({at(east), at(from)}, i));
    }
    std::shuffle(lines.begin(), lines.end(), random);
    const bool eastward = lines[0].points.back().y > lines[0].points.front().y;
    Notes notes;
    lines = join(lines, 1, notes);
    if (!eastward) std::reverse(lines.begin(), lines.end());
    for (std::size_t i = 0; i < lines.size(); ++i) {
      ASSERT_EQ(lines[i].there.capacity, static_cast<double>(i));
      ASSERT_EQ(lines[i].points.back().y > lines[i].points.front().y, eastward);
    }
  }
}

TEST(Join, ReportsGaps) {
  const std::vector lines{line({at(0), at(100)}), line({at(300), at(140.5)}),
                          line({at(300.5), at(400)})};
  EXPECT_TRUE(holds(outcome(lines), {"1 gap wider than 1 m", "--max-gap 41",
                                     "40.50 m from feature 1 at lon 0.00090", "to feature 2"}));
  EXPECT_TRUE(holds(outcome(lines, 41), {"length 400\n", "crossed 2 gaps"}));
  EXPECT_TRUE(holds(outcome(lines, 0), {"2 gaps wider than 0 m"}));
}

TEST(Join, RefusesBranchesHoweverWideAGapMayBe) {
  const RoadLine west = line({at(0), at(100)});
  const RoadLine east = line({at(100), at(200)});
  EXPECT_TRUE(holds(outcome({west, east, line({at(100), at(100, 50)})}, 1e4),
                    {"branches", "1 place", "features 1, 2 and 3 meet at lon 0.00090"}));
  EXPECT_TRUE(holds(outcome({west, east, line({at(150, 0.5), at(150, 50)})}, 1e4),
                    {"feature 3 ends on the side of feature 2"}));
  EXPECT_TRUE(holds(outcome({west, line({at(70), at(200)})}, 1e4), {"overlaps"}));
  EXPECT_TRUE(holds(outcome({west, east, east}), {"branches"}));
  EXPECT_TRUE(holds(outcome({west, west}), {"loop"}));
  EXPECT_TRUE(holds(outcome({line({at(0), at(9), at(9, 9), at(0)})}), {"loop"}));
}

TEST(Join, ALineMayPassOverAnotherOrHaveNoLength) {
  EXPECT_TRUE(holds(outcome({line({at(0), at(100)}), line({at(100), at(100)}),
                             line({at(100), at(50, 50), at(50, -50)})}),
                    {"length 269", "1 line of no length"}));
  EXPECT_TRUE(holds(outcome({line({at(0)})}), {"the route has no length"}));
}

}  // namespace
}  // namespace ksink::gis
