// The program's habits, and what it makes of a route that is one chain of lines.
#include "gis/program.hpp"

#include <arpa/inet.h>
#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <thread>

namespace ksink::test {
namespace {

TEST_F(Program, MakesTheTableWithNamesAsText) {
  const Outcome outcome = run("road.json homes.json");
  expect_the_table(outcome);
  EXPECT_TRUE(holds(outcome.out, {"'=Farm\uFFFD"}));
  EXPECT_TRUE(holds(outcome.err, {"\"population\": read as", "4 sites with a supply of 60.5",
                                  "feature 3 \"=Farm\uFFFD\", at 686 m"}));
}

TEST_F(Program, TakesEveryFormatInAnyCoordinateSystem) {
  convert("road.json", "road.shp", "-t_srs EPSG:27700");
  convert("homes.json", "homes.gpkg", "-t_srs EPSG:3857");
  expect_the_table(run("road.shp homes.gpkg"));
  convert("road.json", "utm.geojson", "-t_srs EPSG:32630");
  convert("homes.json", "homes.shp", "-t_srs EPSG:4258 -explodecollections -nlt POINT");
  expect_the_table(run("utm.geojson homes.shp"));

  fs::remove(path("road.prj"));
  EXPECT_TRUE(fails("road.shp homes.json", {"road.shp", "--route-crs"}));
  expect_the_table(run("road.shp homes.json --route-crs EPSG:27700"));
  fs::resize_file(path("homes.dbf"), fs::file_size(path("homes.dbf")) - 50);
  EXPECT_TRUE(fails("road.json homes.shp", {"homes.shp: feature 4", "damaged"}));
}

TEST_F(Program, FindsBothLayersInOneFile) {
  convert("road.json", "all.gpkg", "-nln road -nlt MULTILINESTRING");
  convert("homes.json", "all.gpkg", "-update -nln homes -nlt MULTIPOINT");
  expect_the_table(run("all.gpkg all.gpkg"));
  convert("homes.json", "all.gpkg", "-update -nln old -nlt MULTIPOINT -limit 1");
  EXPECT_TRUE(fails("all.gpkg all.gpkg", {"--points-layer", "\"homes\"", "\"old\""}));
  expect_the_table(run("all.gpkg all.gpkg --points-layer homes"));

  write("mixed.json", collection({feature("Point", "[0,0]", R"("people":7)"),
                                  feature("LineString", "[[0,0],[0,1]]", "")}));
  EXPECT_EQ(run("mixed.json mixed.json").out, "position,supply,lon,lat\n0,7,0,0\n");
  EXPECT_TRUE(fails("road.json mixed.json", {"feature 2", "only points"}));
}

TEST_F(Program, TakesCapacityAndDirectionAsAsked) {
  EXPECT_EQ(Reading(run("road.json homes.json --capacity-field BACK --reverse").out)
                .column(KSINK_COLUMN_CAPACITY),
            "6 4 5 nan");
  EXPECT_EQ(Reading(run("road.json homes.json --capacity inf").out).column(KSINK_COLUMN_CAPACITY),
            "inf inf inf nan");
}

TEST_F(Program, CarriesCostsAndStatuses) {
  write("sites.json",
        collection({feature("Point", "[-2,52]", R"("supply":"1","Status":"Required")"),
                    feature("Point", "[-2,52.01]", R"("supply":" 2.5","sink_cost":40)")}));
  EXPECT_EQ(run("road.json sites.json").out,
            "position,supply,capacity,sink_cost,status,lon,lat\n0,1,2,,required,-2,52\n"
            "1112.67,2.5,,40,,-2,52.01\n");
}

TEST_F(Program, ReportsFarPointsAndDropsThemOnlyIfAsked) {
  const Outcome kept = run("road.json homes.json --max-distance 100");
  expect_the_table(kept);
  EXPECT_TRUE(holds(kept.err, {"kept 1 point with a supply of 0.5", "686 m: feature 3"}));
  const Outcome dropped = run("road.json homes.json --max-distance 50 --drop-far");
  EXPECT_EQ(Reading(dropped.out).column(KSINK_COLUMN_SUPPLY), "10 20");
  EXPECT_TRUE(holds(dropped.err, {"left out 2 points with a supply of 30.5"}));
}

TEST_F(Program, RefusesFeaturesThatItWouldMisreadOrLose) {
  const auto refuses = [&](const std::string &second, Parts parts) {
    write("bad.json", collection({feature("Point", "[-2,52]", R"("supply":1)"), second}));
    return fails("road.json bad.json", parts);
  };
  EXPECT_TRUE(refuses(feature("Point", "[-2,52]", R"("supply":null)"), {"feature 2", "empty"}));
  EXPECT_TRUE(refuses(feature("Point", "[-2,52]", R"("supply":"1,234")"), {"\"1,234\""}));
  EXPECT_TRUE(refuses(feature("Point", "[-2,52]", R"("supply":"1.234")"), {"as a number"}));
  EXPECT_TRUE(refuses(feature("Point", "[-2,52]", R"("supply":-9)"), {"\"-9\"", "Give"}));
  EXPECT_TRUE(refuses(feature("Point", "[-2,52]", R"("supply":1,"status":"open")"), {"\"open\""}));
  EXPECT_TRUE(refuses(feature("Point", "[4e5,2e5]", R"("supply":1)"), {"--points-crs"}));
  EXPECT_TRUE(refuses(feature("MultiPoint", "[[0,0],[1,1]]", R"("supply":1)"), {"several"}));
  EXPECT_TRUE(refuses(R"({"type":"Feature","properties":{},"geometry":null})", {"no geometry"}));
}

TEST_F(Program, RefusesFilesThatItWouldMisread) {
  EXPECT_TRUE(fails("road.json homes.json --supply-field pop", {"\"pop\"", "\"population\""}));
  write("bad.json", collection({feature("Point", "[0,0]", R"("pop":1,"weight":2)")}));
  EXPECT_TRUE(fails("road.json bad.json", {"could both be", "--supply-field"}));
  EXPECT_TRUE(fails("bad.json road.json", {"no layer of lines", "route first"}));
  write("bad.json", road(R"("crs":{"type":"name","properties":{"name":"EPSG:999999"}},)"));
  EXPECT_TRUE(fails("bad.json homes.json", {"\"crs\"", "--route-crs"}));
  write("bad.json", replaced(road(), "[[[-2,52],", "[[[-2,51],[-2]],[[-2,52],"));
  EXPECT_TRUE(fails("bad.json homes.json", {"damaged"}));
  write("bad.json", homes().substr(0, homes().size() - 40));
  EXPECT_TRUE(fails("road.json bad.json", {"bad.json"}));
  write("bad.json", replaced(road(), "[-2,52.03],[-2,52.02]", "[-2,52.03],[-2,52.021]"));
  EXPECT_TRUE(fails("bad.json homes.json", {"bad.json", "1 gap", "--max-gap 112"}));
}

TEST_F(Program, ReplacesItsOutputOnlyOnSuccess) {
  write("sites.csv", "old");
  EXPECT_TRUE(fails("road.json missing.json -o sites.csv", {"missing.json", "No such file"}));
  EXPECT_EQ(slurp(path("sites.csv")), "old");
  EXPECT_TRUE(fails("road.json homes.json -o ./homes.json", {"input"}));
  const Outcome outcome = run("road.json homes.json -o sites.csv");
  expect_the_table({outcome.status, outcome.out + slurp(path("sites.csv")), outcome.err});
}

TEST_F(Program, HasTheUsualHabits) {
  EXPECT_TRUE(holds(run("--help").out, {"Examples:", "--max-distance"}));
  EXPECT_EQ(run("--version").out, text("ksink-gis ", ksink_version(), '\n'));
  EXPECT_TRUE(fails("road.json", {"POINTS"}, 2));
  for (const char *option : {"--max-gap nan",
                             "--drop-far",
                             "--route-crs EPSG:1",
                             "--max-gap 1 --max-gap 2",
                             "--from 1,2",
                             "--from 1 --to 1,2",
                             "--from 1,91 --to 1,2",
                             "--where A1",
                             "--merge 0",
                             "--merge 5min",
                             "--access-speed 0",
                             "--access-speed 3km",
                             "--capacity 1,800/h",
                             "--capacity 5km",
                             "--capacity 0x10",
                             "--supply 0x10",
                             "--encoding nope",
                             "--decimal both",
                             "--capacity 1/s --lane-capacity 1/s",
                             "--lanes-field lanes",
                             "--supply -1",
                             "--supply inf",
                             "--default-lanes 1.5 --lane-capacity 1",
                             "--candidates-every inf"}) {
    const std::string_view words = option;

    EXPECT_TRUE(
        fails(text("road.json homes.json ", option), {text(words.substr(0, words.find(' ')))}, 2));
  }
}

/// A server on the loopback address that counts its callers and hangs up on them.
class Listener {
 public:
  Listener() : socket_(socket(AF_INET, SOCK_STREAM, 0)) {
    address_.sin_family = AF_INET;
    address_.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    socklen_t size = sizeof address_;
    auto *address = reinterpret_cast<sockaddr *>(&address_);
    if (bind(socket_, address, size) != 0 || listen(socket_, 8) != 0 ||
        getsockname(socket_, address, &size) != 0) {
      throw std::runtime_error("Cannot listen on the loopback address.");
    }
    thread_ = std::thread([this] {
      for (int caller = 0; (caller = accept(socket_, nullptr, nullptr)) >= 0; close(caller))
        ++calls;
    });
  }
  Listener(const Listener &) = delete;
  Listener &operator=(const Listener &) = delete;
  ~Listener() {
    shutdown(socket_, SHUT_RDWR);
    thread_.join();
    close(socket_);
  }

  [[nodiscard]] int port() const { return ntohs(address_.sin_port); }
  std::atomic<int> calls = 0;

 private:
  int socket_;
  sockaddr_in address_{};
  std::thread thread_;
};

TEST_F(Program, ReadsOnlyLocalFilesOfItsFormats) {
  const Listener server;
  const std::string url = text("http://127.0.0.1:", server.port(), "/x");
  for (const std::string &source : {url, "/vsicurl/" + url, text("/vsigzip/road.json")}) {
    EXPECT_TRUE(fails(source + " homes.json", {"only local files"}));
  }
  EXPECT_TRUE(fails(text("'PG:host=127.0.0.1 port=", server.port(), "' homes.json"), {"No such"}));
  EXPECT_TRUE(fails("GeoJSON:road.json homes.json", {"No such"}));
  write("road.vrt", text("<OGRVRTDataSource><OGRVRTLayer name='x'><SrcDataSource>", url,
                         "</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>"));
  EXPECT_TRUE(fails("road.vrt homes.json", {"cannot be read as GeoJSON"}));

  for (const std::string &crs : {text(R"("link","properties":{"href":")", url),
                                 text(R"("name","properties":{"name":")", url),
                                 text(R"("name","properties":{"name":"/vsicurl/)", url)}) {
    write("linked.json", road(text(R"("crs":{"type":)", crs, "\"}},")));
    EXPECT_TRUE(fails("linked.json homes.json", {"not followed", "--route-crs"}));
  }
  expect_the_table(run("linked.json homes.json --route-crs EPSG:4326"));
  write("linked.kml",
        text("<kml xmlns='http://www.opengis.net/kml/2.2'><Document><NetworkLink><Link><href>", url,
             "</href></Link></NetworkLink><Placemark><styleUrl>", url,
             "#a</styleUrl><LineString><coordinates>-2,52 -2,52.03</coordinates>"
             "</LineString></Placemark></Document></kml>"));
  EXPECT_EQ(
      run("linked.kml homes.json", "LIBKML_RESOLVE_STYLE=YES LIBKML_EXTERNAL_STYLE=YES").status, 0);

  // The best shift from the British grid needs a file that PROJ would fetch.
  convert("road.json", "road.shp", "-t_srs EPSG:27700");
  expect_the_table(
      run("road.shp homes.json",
          "PROJ_NETWORK=ON PROJ_USER_WRITABLE_DIRECTORY=. PROJ_NETWORK_ENDPOINT=" + url));
  EXPECT_EQ(server.calls, 0);
}

class Corridor : public Program, public testing::WithParamInterface<const char *> {};

TEST_P(Corridor, MatchesItsTable) {
  const std::string stem = text(KSINK_SOURCE_DIR "/../shared/data/", GetParam());
  if (!fs::exists(stem + ".csv")) GTEST_SKIP() << stem << ".csv is absent.";
  const Reading expected(slurp(stem + ".csv"));
  const Reading made(
      run(text("'", stem, ".route.geojson' '", stem, ".sites.geojson' --capacity 1")).out);
  using Row = std::array<double, 4>;
  const auto by_name = [](const Reading &table) {
    const std::array columns{table.values(KSINK_COLUMN_POSITION), table.values(KSINK_COLUMN_SUPPLY),
                             table.values(KSINK_COLUMN_LON), table.values(KSINK_COLUMN_LAT)};
    std::map<std::string, Row> rows;
    for (std::int64_t i = 0; i < std::ssize(columns[0]); ++i) {
      rows[ksink_table_site_name(table.table(), i)] = {columns[0][i], columns[1][i], columns[2][i],
                                                       columns[3][i]};
    }
    return rows;
  };
  const std::map<std::string, Row> rows = by_name(made);
  ASSERT_EQ(std::ssize(rows), ksink_table_site_count(expected.table())) << made.message;
  const double length = expected.values(KSINK_COLUMN_POSITION).back();
  for (auto [name, row] : by_name(expected)) {
    ASSERT_NEAR(rows.at(name)[0], row[0], 0.005 * length) << name;
    row[0] = rows.at(name)[0];
    ASSERT_EQ(rows.at(name), row) << name;
  }
}

INSTANTIATE_TEST_SUITE_P(Census, Corridor, testing::Values("oregon-coast", "atlantic-corridor"));

}  // namespace
}  // namespace ksink::test
