// The small maps in maps/, and real layers where they are at hand. The road is 7,170 m long.
#include "gis/program.hpp"
#include "route/earth.hpp"

namespace ksink::test {
namespace {

class Maps : public Program {
 protected:
  [[nodiscard]] static std::string files(std::string_view route, std::string_view points) {
    const auto file = [](std::string_view name) {
      return text("'" KSINK_SOURCE_DIR "/tests/gis/maps/", name,
                  name.find('.') == std::string_view::npos ? ".geojson' " : "' ");
    };
    return file(route) + file(points);
  }
  [[nodiscard]] Outcome map(std::string_view route, std::string_view points,
                            std::string_view options = "") const {
    return run(text(files(route, points), "--capacity 1 ", options));
  }
};

constexpr const char *kEnds = "--from 10,50 --to 10.1,50 ";

TEST_F(Maps, CountTheWayToAFarShelterOrWarn) {
  EXPECT_TRUE(
      holds(map("road", "far-shelter").err, {"Warning: the way to and from the route is not"}));
  const Outcome counted = map("road", "far-shelter", "--access-speed 1.2m/s");
  EXPECT_EQ(counted.err.find("Warning"), std::string::npos);
  EXPECT_NEAR(Reading(counted.out).values(KSINK_COLUMN_ENTRY_TIME)[1], 3336 / 1.2, 1);
  EXPECT_TRUE(holds(solve("-k 1 --speed 1.2 --format csv"), {",School,"}));
}

TEST_F(Maps, NeverDoubleBackSilently) {
  EXPECT_TRUE(fails(files("dual-u", "homes"), {"doubles back", "--from"}));
  EXPECT_TRUE(holds(map("dual-u", "homes", kEnds).err, {"on 7170 m of route"}));
  EXPECT_TRUE(holds(map("dual-u", "homes", "--from 10.02,50 --via 10.05,50 --to 10.01,50").err,
                    {"Warning: ", "doubles back"}));
}

TEST_F(Maps, LoseNoPartOfALine) {
  EXPECT_TRUE(fails(files("broken-part", "homes"), {"feature 1", "null"}));
}

TEST_F(Maps, OfferAndReadRooms) {
  EXPECT_TRUE(holds(map("road", "shelter-room").err, {"--room-field \"capacity\""}));
  ASSERT_EQ(map("road", "shelter-room", "--room-field capacity").status, 0);
  EXPECT_TRUE(holds(solve("-k 1 --format csv"), {",Arena,"}));
}

TEST_F(Maps, GiveTheRoadOutOfANetwork) {
  EXPECT_TRUE(fails(files("network", "homes"), {"branches", "--from", "--where"}));
  EXPECT_TRUE(holds(map("network", "homes", kEnds).err, {"on 7170 m of route"}));
  EXPECT_TRUE(holds(map("network", "homes", "--where ref=a1,B2").err, {"on 7170 m of route"}));
  EXPECT_TRUE(holds(map("roundabout", "homes", kEnds).err, {"on 7177 m of route"}));
  EXPECT_TRUE(fails(files("network", "homes") + "--where ref=A2", {"no line", "\"A1\""}));
  EXPECT_TRUE(
      fails(files("network", "homes") + "--from 50,10 --to 50,10.1", {"longitude and then"}));
  EXPECT_TRUE(fails(files("network", "homes") + "--from 10,50 --to 10,50", {"lie apart"}));
}

TEST_F(Maps, TakeLanesAndSpeeds) {
  const Outcome lanes = run(files("lanes", "two-towns") +
                            "--lanes-field lanes --lane-capacity 1200veh/h --speed-field maxspeed "
                            "--candidates-every 3584.79");
  EXPECT_TRUE(
      holds(lanes.out, {"position (m),supply (people),capacity (veh/h)", "travel_time (s)"}));
  const Reading table(lanes.out);
  EXPECT_EQ(table.column(KSINK_COLUMN_CAPACITY), "1200 1200 2400 2400 nan");
  EXPECT_NEAR(table.values(KSINK_COLUMN_TRAVEL_TIME)[1], 3584.79 / 80 * 3.6, 0.01);
  EXPECT_NEAR(table.values(KSINK_COLUMN_TRAVEL_TIME)[2], 3584.79 / 30 * 3.6, 0.01);
  const std::string missing = files("lanes-missing", "two-towns") + "--lane-capacity 1800/h ";
  EXPECT_TRUE(fails(missing, {"feature 2", "--default-lanes"}));
  EXPECT_TRUE(holds(run(missing + "--default-lanes 1").err, {"3585 m of road took"}));
  EXPECT_TRUE(fails(missing + "--default-lanes 1 --speed-field maxspeed", {"\"maxspeed\""}));
}

TEST_F(Maps, OfferPlacesBetweenTheTowns) {
  ASSERT_EQ(map("road", "two-towns", "--candidates-every 100m").status, 0);
  EXPECT_TRUE(holds(solve("-k 1 --objective max --format csv"), {",3600,200,"}));
  EXPECT_TRUE(fails(files("road", "two-towns") + "--candidates-every 0.002", {"past the limit"}));
}

TEST_F(Maps, ReadAreasGridsAndTracks) {
  EXPECT_TRUE(holds(map("road", "blocks").out, {",120,,10.015,50.005,"}));
  EXPECT_EQ(Reading(map("road", "grid.csv").out).column(KSINK_COLUMN_SUPPLY), "120 80");
  EXPECT_EQ(map("route.gpx", "homes").out, map("road", "homes").out);
}

TEST_F(Maps, CountPersonsAndFillWithheldCounts) {
  EXPECT_TRUE(fails(files("road", "persons"), {"--supply 1"}));
  EXPECT_EQ(Reading(map("road", "persons", "--supply 1").out).column(KSINK_COLUMN_SUPPLY), "1 1");
  EXPECT_TRUE(fails(files("road", "suppressed"), {"feature 2", "--missing-supply"}));
  const Outcome filled = map("road", "suppressed", "--missing-supply 3");
  EXPECT_EQ(Reading(filled.out).column(KSINK_COLUMN_SUPPLY), "10 3 3");
  EXPECT_TRUE(holds(filled.err, {"supply of 3 to 2 points"}));
}

TEST_F(Maps, WarnOfPointsThatAreFarOff) {
  EXPECT_TRUE(holds(map("road", "swapped").err, {"Warning: 100% of the supply", "look swapped"}));
  const std::string beyond = map("road", "beyond", "--access-speed 1").err;
  EXPECT_TRUE(holds(beyond, {"Warning: 98% of the supply", "beyond an end"}));
  EXPECT_EQ(beyond.find("swapped"), std::string::npos);
}

TEST_F(Maps, TakeSheltersFromALayerAndDropNoneSilently) {
  write("halls.csv",
        "name,lon,lat,beds,status\nNear,10.02,50.001,3000,\nFar,10.08,50.02,900,existing\n");
  const Outcome both = map("road", "two-towns", "--shelters halls.csv --room-field beds");
  EXPECT_EQ(Reading(both.out).column(KSINK_COLUMN_SINK_ROOM), "nan 3000 900 nan");
  EXPECT_TRUE(holds(both.out, {"West,0,100,1,forbidden,", ",required,"}));
  EXPECT_TRUE(
      holds(map("road", "two-towns", "--shelters halls.csv --max-distance 1km --drop-far").err,
            {"Warning: --drop-far left out 1 shelter", "shelter 2 \"Far\", required"}));
  EXPECT_TRUE(holds(map("road", "far-shelter", "--max-distance 1000 --drop-far").err,
                    {"Warning: --drop-far left out 1 shelter", "\"Hill\""}));
  EXPECT_TRUE(fails(files("road", "two-towns") + "--shelters halls.csv --max-distance 5 --drop-far",
                    {"no shelter is within"}));
}

TEST_F(Maps, HaveUnitsAndTheRoadOnlyWithANewOptionOrUnit) {
  EXPECT_EQ(
      map("road", "two-towns", "--max-gap 2 --max-distance 9 --reverse").out,
      "name,position,supply,capacity,lon,lat\nEast,0,100,1,10.1,50\nWest,7169.57,100,,10,50\n");
  EXPECT_TRUE(holds(run(files("road", "two-towns") + "--capacity 1.3/s").out,
                    {"position (m),supply (people),capacity (people/s),lon,lat,road_shape\n",
                     "\"LINESTRING (10.00000 50.00000, "}));
  EXPECT_TRUE(holds(solve("-k 1 --speed 1 --format html"), {"class=\"route\""}));
}

TEST_F(Maps, OfTheManualGiveWhatItShows) {
  fs::copy(KSINK_SOURCE_DIR "/examples/maps", path(""));
  const std::string page = slurp(KSINK_SOURCE_DIR "/docs/gis.md");
  const auto after = [&page](std::string_view start, std::string_view end) {
    const std::size_t from = page.find(start) + start.size();
    return page.substr(from, page.find(end, from) - from);
  };
  const Outcome outcome = run(after("$ ksink-gis ", " -o sites.csv"));
  EXPECT_EQ(outcome.err, after(" -o sites.csv\n", "$ ksink solve"));
  EXPECT_TRUE(holds(
      solve(after("$ ksink solve sites.csv", " -o report.html") + " --format html"),
      {text(">Everyone is safe by</dt><dd>", after("everyone is safe by ", ".")), "Mill School"}));
}

TEST_F(Maps, OfTheN240GiveItsLengthOnce) {
  const std::string file = KSINK_SOURCE_DIR "/../shared/data/n240.geojson";
  if (!fs::exists(file)) GTEST_SKIP() << file << " is absent.";
  write("home.csv", "lon,lat,people\n5.15,52.7,1\n5.09,52.76,1\n");
  const std::string way =
      text("'", file, "' home.csv --from 5.15004,52.69521 --to 5.08644,52.76558 ");
  EXPECT_TRUE(fails(way, {"5 gaps", "--max-gap 33"}));
  for (const char *lanes : {"", "--lane-capacity 1 --default-lanes 1 --speed-field maxspeed"}) {
    const Outcome outcome = run(way + "--max-gap 33 " + lanes);
    EXPECT_TRUE(holds(outcome.err, {"on 9188 m of route"}));
    EXPECT_EQ(outcome.err.find("Warning"), std::string::npos);
  }
}

/// Everyone of a merged site is as far as its delay allows, at most.
TEST_F(Maps, OfSeasideGiveNoOneLessThanTheirStraightWalk) {
  const std::string folder = KSINK_SOURCE_DIR "/../shared/data/seaside/";
  if (!fs::exists(folder)) GTEST_SKIP() << folder << " is absent.";
  const std::string command = text("'", folder, "road_network.shp' '", folder,
                                   "population_distribution.shp' --shelters '", folder,
                                   "shelter_locations.shp' --supply 1 --from -123.955,45.974 --to "
                                   "-123.894,46.012 --capacity 5/s "
                                   "--access-speed 1.2m/s");
  const Reading table(run(command).out);
  const std::vector<double> supply = table.values(KSINK_COLUMN_SUPPLY);
  const std::vector<double> position = table.values(KSINK_COLUMN_POSITION);
  const std::vector<double> delay = table.values(KSINK_COLUMN_START_DELAY);
  const std::vector<double> entry = table.values(KSINK_COLUMN_ENTRY_TIME);
  const auto place = [lon = table.values(KSINK_COLUMN_LON),
                      lat = table.values(KSINK_COLUMN_LAT)](std::size_t site) {
    return gis::to_space({lon[site], lat[site]});
  };
  ASSERT_EQ(supply.size(), 4510);
  for (std::size_t shelter = 0; shelter < supply.size(); ++shelter) {
    for (std::size_t home = 0; home < supply.size() && supply[shelter] == 0; ++home) {
      if (supply[home] == 0) continue;
      ASSERT_GE(delay[home] + std::abs(position[home] - position[shelter]) / 1.2 + entry[shelter],
                distance(place(home), place(shelter)) / 1.2);
    }
  }
  EXPECT_TRUE(holds(run(command + " --merge 50m").err, {"merged 4502 homes", "none too short"}));
  EXPECT_TRUE(
      holds(solve("-k 4 --speed 1.2m/s --format html"), {"4,502 people", "class=\"route\""}));
}

}  // namespace
}  // namespace ksink::test
