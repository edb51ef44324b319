// Files as planners have them, in inputs/. Each stands for a kind that is easy to misread.
#include "gis/program.hpp"

namespace ksink::test {
namespace {

class Inputs : public Program {
 protected:
  void use(const char *folder) const {
    fs::copy(fs::path(KSINK_SOURCE_DIR "/tests/gis/inputs") / folder, path(""));
  }
  [[nodiscard]] std::string column(const std::string &arguments, int index) const {
    const Outcome outcome = run(arguments);
    return outcome.status == 0 ? Reading(outcome.out).column(index) : outcome.err;
  }
  [[nodiscard]] testing::AssertionResult says(const std::string &arguments, Parts parts) const {
    const Outcome outcome = run(arguments);
    return holds(text("status ", outcome.status, ' ', outcome.err), parts);
  }
};

class Layers : public Inputs {
  void SetUp() override {
    Program::SetUp();
    use("layers");
  }
};

class OpenStreetMap : public Inputs {
 protected:
  void SetUp() override {
    Program::SetUp();
    use("osm");
  }
  [[nodiscard]] testing::AssertionResult is_long(std::string_view file, int metres,
                                                 std::string_view options = "") const {
    return says(text(file, " homes.csv --from 10,50 --to 10.01,50 --capacity 1/s ", options),
                {text("on ", metres, " m of route")});
  }
  void rewrite(const char *name, std::string_view from, std::string_view to) const {
    write("new.osm", replaced(slurp(path(name)), from, to));
  }
};

const std::string kAlong = " --from 10,50 --to 10.04,50 ";
const std::string kFlow = " --capacity 1/s ";

TEST_F(Layers, HaveTheUnitsOfTheirAttributes) {
  ASSERT_EQ(
      run("hourly.geojson homes.csv --capacity-field capacity_vph --speed-field maxspeed").status,
      0);
  EXPECT_TRUE(holds(solve("-k 1"), {"7103.3 s"}));
  write("bare.geojson", replaced(slurp(path("hourly.geojson")), "_vph", ""));
  ASSERT_EQ(run("bare.geojson homes.csv --speed-field maxspeed").status, 0);
  EXPECT_TRUE(holds(solve("-k 1"),
                    {"Warning: out, line 1, column \"capacity\": the capacity has no unit"}));
  EXPECT_TRUE(holds(run("bare.geojson homes.csv --unit capacity=/h").out, {"capacity (people/h)"}));
  EXPECT_EQ(
      column("mps.geojson homes.csv --speed-field speed_mps" + kFlow, KSINK_COLUMN_TRAVEL_TIME),
      "103.16 103.16 nan");
  EXPECT_TRUE(holds(run("road.geojson cars.csv --supply-field vehicles --capacity 1800veh/h").out,
                    {"supply (vehicles),capacity (veh/h)"}));
  EXPECT_TRUE(holds(run("road.geojson cars.csv --supply-field vehicles" + kFlow).out,
                    {"capacity (vehicles/s)"}));
  write("below.csv", "lon,lat,population\n,,thousands\n10,50,1.1\n10.04,50,3\n");
  EXPECT_EQ(column("road.geojson below.csv" + kFlow, KSINK_COLUMN_SUPPLY), "1100 3000");
}

TEST_F(Layers, GiveRoomsFromAnAreaOnlyWhenAsked) {
  const std::string area =
      "road.geojson homes.csv --shelters area.csv --room-field 'area (m2)'" + kFlow;
  EXPECT_TRUE(fails(area, {"is an area", "--area-per-person"}));
  EXPECT_EQ(column(area + "--area-per-person 3.5", KSINK_COLUMN_SINK_ROOM), "nan nan 2000 nan");
  EXPECT_EQ(column(area + "--area-per-person 20ft2", KSINK_COLUMN_SINK_ROOM), "nan nan 3767 nan");
  write("area.csv", "lon,lat,area (ha),area,shelter_status\n10.01,50,3,3,CLOSED\n");
  const std::string other =
      "road.geojson homes.csv --shelters area.csv --area-per-person 2m2" + kFlow;
  EXPECT_EQ(column(other + "--room-field 'area (ha)'", KSINK_COLUMN_SINK_ROOM),
            "nan 15000 nan nan");
  EXPECT_TRUE(says(other + "--room-field area",
                   {"Warning: ", "--unit sink_room=m2", "--status-field \"shelter_status\""}));
  const std::string unknown =
      "road.geojson homes.csv --shelters unknown-room.csv --room-field room" + kFlow;
  EXPECT_EQ(column(unknown, KSINK_COLUMN_SINK_ROOM), "nan nan nan 7000 nan");
  EXPECT_TRUE(says(unknown, {"the room is unknown", "1 shelter"}));
}

TEST_F(Layers, CountEveryoneOnce) {
  EXPECT_EQ(column("road.geojson elderly.csv" + kFlow, KSINK_COLUMN_SUPPLY), "3000 3000");
  EXPECT_EQ(
      column("road.geojson elderly.csv --supply-field POP65,TOTPOP" + kFlow, KSINK_COLUMN_SUPPLY),
      "3600 3500");
  EXPECT_TRUE(says("road.geojson homes.csv --shelters twice.csv" + kFlow,
                   {"Warning: ", "more than once", "\"School\""}));
  write("years.csv",
        "lon,lat,year,people\n10,50,2010,1\n10,50,2020,2\n10.04,50,2010,4\n10.04,50,2020,8\n");
  EXPECT_TRUE(
      says("road.geojson years.csv" + kFlow, {"Warning: ", "--points-where \"year=2020\""}));
  EXPECT_EQ(column("road.geojson years.csv --points-where year=2020" + kFlow, KSINK_COLUMN_SUPPLY),
            "2 8");
  write("years.csv", "lon,lat,year,people\n10,50,2010,1\n10.0001,50,2020,2\n");
  EXPECT_TRUE(
      says("road.geojson years.csv" + kFlow, {"Warning: ", "--points-where \"year=2020\""}));
  write("parts.csv", "lon,lat,population,men,women,visitors_k\n10,50,9,4,5,1\n");
  EXPECT_EQ(
      column("road.geojson parts.csv --supply-field population,men" + kFlow, KSINK_COLUMN_SUPPLY),
      "13");
  EXPECT_TRUE(fails("road.geojson parts.csv --supply-field population_2030", {"no attribute"}));
  EXPECT_TRUE(says("road.geojson parts.csv --supply-field population,men,women",
                   {"Warning: ", "count twice"}));
  EXPECT_TRUE(says("road.geojson parts.csv --supply-field men,visitors_k",
                   {"Warning: ", "supply=thousands"}));
  write("twice.csv", "lon,lat,people,people\n10,50,1,100\n");
  EXPECT_TRUE(fails("road.geojson twice.csv", {"could both be the supply"}));
  write("twice.csv", "lon,lat,people,lon\n10,50,1,10.01\n");
  EXPECT_TRUE(fails("road.geojson twice.csv", {"several columns are called \"lon\""}));
  write("mixed.csv", "lon,lat,people,cars\n10,50,1,2\n");
  EXPECT_TRUE(fails("road.geojson mixed.csv --supply-field people,cars", {"cannot be added"}));
}

TEST_F(Layers, HaveEachDirectionFromItsOwnLineOrAttribute) {
  EXPECT_EQ(column("contraflow.geojson homes.csv" + kAlong, KSINK_COLUMN_CAPACITY_BACK), "0 0 nan");
  const std::string twins = "twin-lanes.geojson homes.csv --lane-capacity 1000veh/h" + kAlong;
  EXPECT_EQ(column(twins, KSINK_COLUMN_CAPACITY), "2000 2000 nan");
  EXPECT_EQ(column(twins, KSINK_COLUMN_CAPACITY_BACK), "");
  for (const auto &[there, back] : {std::pair("capacity (veh/h)", "capacity_back (veh/h)"),
                                    {"cap_vph", "cap_back"},
                                    {"AB_CAP", "BA_CAP"},
                                    {"cap:forward", "cap:backward"}}) {
    write("pair.json", collection({feature("LineString", "[[10,50],[10.04,50]]",
                                           text('"', there, "\":18,\"", back, "\":9"))}));
    EXPECT_EQ(column(text("pair.json homes.csv --capacity-field '", there, "'"),
                     KSINK_COLUMN_CAPACITY_BACK),
              "9 9 nan")
        << back;
  }
  write("pair.json", collection({feature("LineString", "[[10,50],[10.04,50]]",
                                         R"("lanes_per_direction":2,"ONE_WAY":"N/A")")}));
  const std::string each_way =
      "pair.json homes.csv --lane-capacity 1 --lanes-field lanes_per_direction";
  EXPECT_EQ(column(each_way, KSINK_COLUMN_CAPACITY), "2 2 nan");
  EXPECT_TRUE(says(each_way, {"Warning: ", "\"oneway\""}));
  const std::string split = "split-lanes.shp homes.csv --lane-capacity 1000veh/h";
  EXPECT_EQ(column(split, KSINK_COLUMN_CAPACITY), "1000 1000 nan");
  EXPECT_EQ(column(split, KSINK_COLUMN_CAPACITY_BACK), "3000 3000 nan");
}

TEST_F(Layers, ThatWereExportedKeepTheMeaningOfTheirTags) {
  EXPECT_TRUE(says("stream.geojson homes.csv" + kAlong + kFlow, {"on 4081 m"}));
  EXPECT_EQ(column("osmnx.geojson homes.csv --where highway=residential,unclassified --speed-field "
                   "maxspeed" +
                       kAlong + kFlow,
                   KSINK_COLUMN_TRAVEL_TIME),
            "258.11 86.04 nan");
}

TEST_F(Layers, LoseNoPointAndListAllThatAreBad) {
  EXPECT_TRUE(fails("nolat.gpx nolat.gpx --supply 1", {"point 2", "lat is missing"}));
  EXPECT_TRUE(fails("comma.gpx comma.gpx --supply 1", {"point 2", "\"50,0001\""}));
  write("bad.csv", "lon,lat,people\n10,50,1\nx,50,1\n10,50,1\n10,50,many\n10,99,1\n");
  EXPECT_TRUE(fails("road.geojson bad.csv", {"3 features", "on line 3", "on line 5", "on line 6"}));
}

TEST_F(Layers, AreReadAsPeopleSaveThem) {
  for (const auto &[file, supply] :
       Sized{{"grid", 16.65934}, {"titled", 6500}, {"numhead", 24}, {"x-y-lon-lat", 100}})
    EXPECT_TRUE(
        says(text("road.geojson ", file, ".csv", kFlow), {text("a supply of ", supply, ',')}));
  EXPECT_TRUE(says("onecolumn.csv homes.csv --from 10,50 --to 10.03,50 --route-crs EPSG:4326",
                   {"on 2151 m"}));
  const std::string picked = " --shelters-where 津波=1 --name-field 名称" + kFlow;
  const std::string table = run("road.geojson homes.csv --shelters japan.csv" + picked).out;
  EXPECT_TRUE(holds(table, {"一小"}));
  EXPECT_FALSE(holds(table, {"二小"}));
  write("other.csv",
        replaced(replaced(slurp(path("japan.csv")), "緯度", "vĩ độ"), "経度", "kinh độ"));
  EXPECT_TRUE(
      fails("road.geojson homes.csv --shelters other.csv", {"\"kinh độ\"", "--shelters-xy"}));
  EXPECT_EQ(
      run("road.geojson homes.csv --shelters other.csv --shelters-xy 'kinh độ,vĩ độ'" + picked).out,
      table);
  for (const std::string book : {"japan.xlsx", "japan.ods"}) {
    convert("japan.csv", book, "-oo AUTODETECT_TYPE=YES");
    EXPECT_EQ(run(text("road.geojson homes.csv --shelters ", book, picked)).out, table);
  }
  write("words.csv", "lon,lat,status\n10.01,50,Open\n10.02,50,geschlossen\n10.03,50,proposed\n");
  EXPECT_TRUE(
      fails("road.geojson homes.csv --shelters words.csv", {"2 features", "--status-words"}));
  EXPECT_TRUE(holds(run("road.geojson homes.csv --shelters words.csv --status-words "
                        "open=required,Geschlossen=forbidden")
                        .out,
                    {",0,required,10.01", ",0,forbidden,10.02", ",0,,10.03"}));
}

TEST_F(Layers, OfAPlaceThatIsNoCorridorWarnInTheReportToo) {
  const std::string round =
      " ring-homes.csv --from 10,50 --via 10.05,50 --via 10.05,50.03 --via 10,50.03 --to 10,50 "
      "--capacity 100/s";
  for (const auto &[command, words] : std::vector<std::pair<std::string, std::string>>{
           {"stem-roads.csv stem-homes.csv --shelters exits.csv --from 10,50 --to 10.1,50 "
            "--access-speed 40km/h --unit capacity=/h",
            "no corridor: 100%"},
           {"river-roads.csv river-homes.csv --shelters hill.csv --from 10,50 --to 10.03,50 "
            "--capacity 100/s --access-speed 1.2m/s",
            "no corridor: 100%"},
           {"ring-roads.csv" + round, "is a ring"},
           {"gap-roads.csv" + round, "--max-gap 8: "}}) {
    const Outcome outcome = run(command + " --route-crs EPSG:4326");
    EXPECT_TRUE(holds(replaced(outcome.err, "\n", " "), {"Warning: ", words}));
    const std::string report = solve("-k 1 --speed 1.2m/s --format html");
    EXPECT_TRUE(holds(report.substr(report.find("class=\"warnings\"")), {words}));
    EXPECT_EQ(bool(holds(report, {"a straight line without queues"})),
              words.starts_with("no corridor"));
  }
}

TEST_F(OpenStreetMap, KeepsOffWhatIsClosedOrDeleted) {
  EXPECT_TRUE(is_long("access-no.osm", 1323, "--where highway=residential"));
  for (const char *file : {"bollard.osm", "agri-forestry.osm", "josm-deleted.osm"})
    EXPECT_TRUE(is_long(file, 1323)) << file;
  EXPECT_TRUE(is_long("bollard.osm", 717, "--mode foot"));
  EXPECT_TRUE(fails("clipped.osm homes.csv --from 10,50 --to 10.01,50", {"gaps", "way 1001"}));
}

TEST_F(OpenStreetMap, TakesAGateOrAPrivateRoadAsALastResort) {
  for (const auto &[file, from, to] : {std::tuple("bollard.osm", "bollard", "gate"),
                                       std::tuple("access-no.osm", "v=\"no\"", "v=\"private\"")}) {
    rewrite(file, from, to);
    EXPECT_TRUE(is_long("new.osm", 1323)) << to;
    rewrite("new.osm", "<way id=\"2\"", "<way id=\"2\" visible=\"false\"");
    EXPECT_TRUE(says("new.osm homes.csv --from 10,50 --to 10.01,50",
                     {"on 717 m", "Warning: ", "no other way"}));
    EXPECT_TRUE(says("new.osm homes.csv", {"on 717 m", "Warning: ", "no other way"}));
  }
}

TEST_F(OpenStreetMap, HasOtherWaysForWalkers) {
  EXPECT_TRUE(is_long("motorway.osm", 1323, "--mode foot"));
  EXPECT_TRUE(is_long("square.osm", 743, "--mode foot"));
  rewrite("square.osm", R"(<tag k="highway" v="pedestrian"/><tag k="area" v="yes"/>)", "");
  EXPECT_TRUE(is_long("new.osm", 1323, "--mode foot"));
  rewrite(
      "new.osm", "</osm>",
      R"(<relation id="1"><member type="way" ref="1002" role="outer"/><tag k="type" v="multipolygon"/><tag k="highway" v="pedestrian"/></relation></osm>)");
  EXPECT_TRUE(is_long("new.osm", 743, "--mode foot"));
  EXPECT_TRUE(
      says("back0.osm homes.csv" + kFlow, {"Warning: ", "one-way", "--mode car or --mode foot"}));
  EXPECT_EQ(column("back0.osm homes.csv --mode foot" + kFlow, KSINK_COLUMN_CAPACITY_BACK), "");
  EXPECT_EQ(column("back0.osm homes.csv --mode car" + kFlow, KSINK_COLUMN_CAPACITY_BACK), "0 nan");
}

TEST_F(OpenStreetMap, JoinsNoLevelToAnother) {
  EXPECT_TRUE(is_long("tunnel.osm", 2942));
  EXPECT_TRUE(says("under-bridge.osm homes.csv --from 10.005,49.995 --to 10.01,50", {"on 1632 m"}));
  rewrite("under-bridge.osm", "noexit", "note");
  write("beside.csv", "lon,lat,people\n10.002,50.0005,1\n");
  EXPECT_EQ(column("new.osm beside.csv --from 10.005,49.995 --to 10.01,50", KSINK_COLUMN_POSITION),
            "914.66");
}

TEST_F(OpenStreetMap, CountsOnlyTheLanesOfAllTraffic) {
  EXPECT_EQ(
      column("speed-zone30.osm homes.csv --speed-field maxspeed" + kFlow, KSINK_COLUMN_TRAVEL_TIME),
      "63.1 nan");
  for (const auto &[file, there, back] :
       {std::tuple("both-ways.osm", "1000 nan", ""), std::tuple("bus-lanes.osm", "1000 nan", ""),
        std::tuple("back0.osm", "2000 nan", "0 nan"),
        std::tuple("export.gpkg", "1000 nan", "0 nan")}) {
    const Reading table(
        run(text(file, " homes.csv --lane-capacity 1000veh/h --default-lanes 1")).out);
    EXPECT_EQ(table.column(KSINK_COLUMN_CAPACITY), there) << file;
    EXPECT_EQ(table.column(KSINK_COLUMN_CAPACITY_BACK), back) << file;
  }
}

}  // namespace
}  // namespace ksink::test
