// What tags mean, by the OpenStreetMap wiki.
#include "route/tags.hpp"

#include <gtest/gtest.h>

#include "unicode/ascii.hpp"

namespace ksink::gis {
namespace {

/// From "key=value key=value".
Tags tags_in(std::string_view pairs) {
  return [pairs](const std::string &key) {
    for (std::string_view rest = pairs; !rest.empty();) {
      const std::string_view pair = take_word(rest);
      if (pair.starts_with(key + '=')) return std::string(pair.substr(key.size() + 1));
    }
    return std::string();
  };
}

/// For cars and then for walkers: o for open, l for a last resort, c for closed.
std::string access_of(std::string_view pairs) {
  const Tags tags = tags_in(pairs);
  std::string letters;
  for (const Mode mode : {Mode::car, Mode::foot}) {
    const Access access =
        tags("barrier").empty()
            ? access_of_way(tags, mode, class_serves(tags("highway"), mode) == true)
            : access_of_barrier(tags, mode);
    letters += "olc"[static_cast<int>(access)];
  }
  return letters;
}

TEST(Tags, SayWhoMayPass) {
  for (const auto &[pairs, letters] : std::vector<std::pair<const char *, const char *>>{
           {"highway=primary_link", "oo"},
           {"highway=steps", "co"},
           {"highway=service service=emergency_access", "co"},
           {"highway=motorway_link", "oc"},
           {"highway=motorway foot=yes", "oo"},
           {"highway=trunk motorroad=yes", "oc"},
           {"highway=track motor_vehicle=yes", "oo"},
           {"highway=construction motorcar=yes", "cc"},
           {"highway=service access=no motorcar=yes", "oc"},
           {"highway=service access=private", "ll"},
           {"highway=service vehicle=forestry;destination", "oo"},
           {"highway=service access=['yes','no']", "cc"},
           {"highway=['service','footway']", "co"},
           {"barrier=bollard access=yes", "co"},
           {"barrier=bollard motor_vehicle=yes", "oo"},
           {"barrier=lift_gate", "lo"},
           {"barrier=gate access=yes", "oo"},
           {"barrier=gate locked=yes", "ll"},
           {"barrier=gate access=no", "cc"},
           {"barrier=cattle_grid", "oo"},
           {"barrier=wall", "cc"}})
    EXPECT_EQ(access_of(pairs), letters) << pairs;
}

TEST(Tags, SayWhichWay) {
  for (const char *pairs :
       {"junction=roundabout", "highway=motorway", "oneway=FT", "lanes:backward=0",
        "vehicle:backward=no", "oneway=no oneway:motor_vehicle=yes", "oneway=[False,True]"})
    EXPECT_EQ(direction_of(tags_in(pairs)), Direction::forward) << pairs;
  EXPECT_EQ(direction_of(tags_in("oneway=no highway=motorway")), Direction::both);
  EXPECT_TRUE(is_conditional(tags_in("motor_vehicle:conditional=no@(Nov-Apr)"), Mode::car));
  EXPECT_FALSE(is_conditional(tags_in("oneway:conditional=-1@(07:00-09:00)"), Mode::foot));
  EXPECT_EQ(direction_of(tags_in("oneway=T")), Direction::backward);
  EXPECT_EQ(direction_of(tags_in("oneway=reversible highway=motorway")), Direction::unclear);
}

TEST(Tags, SayHowManyLanes) {
  for (const char *two : {"3;2", "(2:3,2)", "{2,4}"}) EXPECT_EQ(lane_count(two), 2) << two;
  for (const char *none : {"", "0", "two", "-1", "2;"}) EXPECT_FALSE(lane_count(none)) << none;
  for (const auto &[pairs, counts] : std::vector<std::pair<const char *, std::vector<double>>>{
           {"lanes=1", {1, 1, 1}},
           {"lanes=4 busway=lane", {1, 1, 3}},
           {"lanes=3 access:lanes=yes|yes|no", {1, 1, 2}},
           {"lanes=5", {2, 2, 5}},
           {"lanes=5 lanes:backward=2", {3, 2, 5}},
           {"lanes=6 lanes:psv:forward=1", {2, 3, 5}},
           {"lanes=6 lanes:bus=1", {2, 2, 5}},
           {"lanes=3 bus:lanes=yes|yes|designated", {1, 1, 2}}}) {
    const Lanes lanes = lanes_of(tags_in(pairs), "lanes").value_or(Lanes{});
    EXPECT_EQ(std::vector({lanes.forward, lanes.backward, lanes.one_way}), counts) << pairs;
  }
}

TEST(Tags, SayHowFast) {
  for (const auto &[value, kmh] :
       std::vector<std::pair<const char *, double>>{{"72;36", 36},
                                                    {"25 mph", 40.2336},
                                                    {"10 knots", 18.52},
                                                    {"DE:zone30", 30},
                                                    {"NL:30", 30},
                                                    {"GB:zone:20", 32.18688},
                                                    {"FR:urban", 50},
                                                    {"AT:walk", 5},
                                                    {"walk", 5}})
    EXPECT_NEAR(speed_limit(value).value_or(0) * 3.6, kmh, 1e-9) << value;
  for (const char *none : {"", "0", "none", "DE:rural", "50 leagues"})
    EXPECT_FALSE(speed_limit(none)) << none;
}

}  // namespace
}  // namespace ksink::gis
