// One road in random formats, units and tag forms gives the clean table, or is told why not.
#include <random>

#include "gis/program.hpp"

namespace ksink::test {
namespace {

using Tags = std::vector<std::pair<std::string, std::string>>;

/// One way to write a fact. `cause` is empty if it must be read, and else is what the message
/// names.
struct Form {
  Tags tags;
  std::string options = {};
  std::string cause = {};
};

// The road carries 1,800 people an hour there and 3,600 back, at 36 km/h. Its homes hold 1,200 and
// 3,000.
const std::vector<Form> kCapacities{
    {{{"lanes", "3"}, {"lanes:forward", "1"}}, "--lane-capacity 1800/h"},
    {{{"lanes:forward", "1"}, {"lanes:backward", "2"}}, "--lane-capacity 0.5/s --default-lanes 1"},
    {{{"lanes", "4"}, {"lanes:backward", "2"}, {"lanes:both_ways", "1"}}, "--lane-capacity 30/min"},
    {{{"lanes", "['5', '6']"}, {"lanes:forward", "2"}, {"lanes:bus", "2"}},
     "--lane-capacity 1800/h"},
    {{{"lanes", "3;4"}, {"lanes:forward", "1"}, {"cap_pphpl", "1800"}},
     "--capacity-field cap_pphpl"},
    {{{"lanes", "3"}, {"lanes:forward", "1"}, {"cap", "0.5"}},
     "--capacity-field cap --unit capacity=people/s/lane"},
    {{{"lanes", "three"}}, "--lane-capacity 1800/h", "\"three\""},
    {{{"lanes", "3"}, {"oneway", "reversible"}}, "--lane-capacity 1800/h", "\"oneway\""},
    {{{"cap", "1800"}}, "--capacity-field cap", "no unit of time"},
    {{{"cap_vph", "1800"}}, "--capacity-field cap_vph", "\"vehicles\""}};

const std::vector<Form> kSpeeds{
    {{{"maxspeed", "36"}}, "--speed-field maxspeed"},
    {{{"maxspeed", "['50', '36']"}}, "--speed-field maxspeed"},
    {{{"maxspeed", "DE:zone:36"}}, "--speed-field maxspeed"},
    {{{"maxspeed", "19.438445 knots"}}, "--speed-field maxspeed"},
    {{{"maxspeed", "22.369363 mph"}}, "--speed-field maxspeed"},
    {{{"speed_mps", "10"}}, "--speed-field speed_mps"},
    {{{"v_m_s", "10"}}, "--speed-field v_m_s"},
    {{{"SpeedMPH", "22.369363"}}, "--speed-field SpeedMPH"},
    {{{"freespeed", "10"}}, "--speed-field freespeed --unit speed=m/s"},
    {{{"freespeed", "10"}}, "--speed-field freespeed", "--unit speed="},
    {{{"maxspeed", "signals"}}, "--speed-field maxspeed", "has a speed"}};

/// Each has the name of an attribute, and its value at both homes.
const std::vector<Form> kSupplies{
    {{{"population", "1200"}, {"", "3000"}}},
    {{{"TOTPOP", "1200"}, {"", "3000"}}},
    {{{"pop (thousands)", "1.2"}, {"", "3"}}},
    {{{"人口(万人)", "0.12"}, {"", "0.3"}}, "--supply-field '人口(万人)'"},
    {{{"count", "12"}, {"", "30"}}, "--supply-field count --unit supply=hundreds"},
    {{{"pop (mil)", "1.2"}, {"", "3"}}, "", "\"mil\""},
    {{{"POP65", "200"}, {"", "500"}}, "", "some ages"},
    {{{"cars_owned", "500"}, {"", "1250"}}, "--supply-field cars_owned", "vehicles"},
    {{{"pop_density", "40"}, {"", "100"}}, "--supply-field pop_density", "density"}};

class Forms : public Program {
 protected:
  template <class Write>
  static std::string each(const Tags &tags, std::string_view between, const Write &write) {
    std::string out;
    for (const auto &[key, value] : tags)
      out += text(out.empty() ? "" : between, write(key, value));
    return out;
  }

  /// Returns the file's name and its options.
  std::string write_road(Tags tags, unsigned format) const {
    tags.emplace_back("highway", "primary");
    if (format == 0) {
      write(
          "r.osm",
          text(
              R"(<osm version="0.6"><node id="1" lat="50" lon="10"/><node id="2" lat="50" lon="10.04"/>)",
              R"(<way id="1"><nd ref="1"/><nd ref="2"/>)",
              each(tags, "",
                   [](auto &k, auto &v) { return text("<tag k=\"", k, "\" v=\"", v, "\"/>"); }),
              "</way></osm>"));
      return "r.osm";
    }
    if (format == 1) {
      write("r.csv", text("Roads\nWKT;",
                          each(tags, ";", [](auto &k, auto &) { return replaced(k, ":", "_"); }),
                          "\nLINESTRING (10 50,10.04 50);",
                          each(tags, ";", [](auto &, auto &v) { return text('"', v, '"'); })));
      return "r.csv --route-crs EPSG:4326";
    }
    const std::string own =
        each(tags, ",", [](auto &k, auto &v) { return text('"', k, "\":\"", v, '"'); });
    const std::string packed =
        each(tags, ",", [](auto &k, auto &v) { return text("\\\"", k, "\\\"=>\\\"", v, "\\\""); });
    write("r.json", collection({feature("LineString", "[[10,50],[10.04,50]]",
                                        format == 2   ? text(R"("other_tags":")", packed, '"')
                                        : format == 3 ? text("\"tags\":{", own, '}')
                                                      : own)}));
    if (format <= 4) return "r.json";
    std::string name = text("r.", std::array{"shp", "gpkg", "fgb"}[format - 5]);
    fs::remove(path(name));
    convert("r.json", name, "-t_srs EPSG:32632");
    return name;
  }

  std::string write_homes(const Tags &tags, unsigned format) const {
    const std::string &name = tags[0].first;
    if (format == 0) {
      write("h.csv", text("lon;lat;", name, "\n10;50;", replaced(tags[0].second, ".", ","),
                          "\n10,04;50;", replaced(tags[1].second, ".", ",")));
      return "h.csv";
    }
    const auto home = [&](std::string_view lon, const std::string &value) {
      return feature("Point", text('[', lon, ",50]"),
                     text("\"lon\":", lon, ",\"lat\":50,\"", name, "\":", value));
    };
    write("h.json", collection({home("10", tags[0].second), home("10.04", tags[1].second)}));
    if (format == 1) return "h.json";
    fs::remove(path("h.xlsx"));
    convert("h.json", "h.xlsx", "");
    return "h.xlsx";
  }
};

TEST_F(Forms, GiveTheCleanTableOrNameTheCause) {
  int clean = 0;
  for (unsigned seed = 0; seed < 80; ++seed) {
    std::mt19937 random(seed);
    const Form &capacity = kCapacities[random() % kCapacities.size()];
    const Form &speed = kSpeeds[random() % kSpeeds.size()];
    const Form &supply = kSupplies[random() % kSupplies.size()];
    Tags tags = capacity.tags;
    tags.insert(tags.end(), speed.tags.begin(), speed.tags.end());
    const std::string road = write_road(tags, random() % 8);
    const std::string command = text(road, ' ', write_homes(supply.tags, random() % 3), ' ',
                                     capacity.options, ' ', speed.options, ' ', supply.options);
    SCOPED_TRACE(text("seed ", seed, ": ", command));
    const Outcome outcome = run(command);
    const Reading table(outcome.out,
                        {.units = {{KSINK_COLUMN_TRAVEL_TIME, capacity.cause.empty() ? "s" : ""}}});
    // Only what reaches the report counts, unless there is no table.
    std::string told = outcome.status == 0 ? "" : outcome.err;
    std::istringstream notes(table.notes());
    for (std::string note; std::getline(notes, note);)
      told += note.starts_with("Warning") ? note : "";
    int named = 0;
    int causes = 0;
    for (const Form *form : {&capacity, &speed, &supply}) {
      causes += form->cause.empty() ? 0 : 1;
      named += !form->cause.empty() && holds(told, {form->cause}) ? 1 : 0;
    }
    EXPECT_GE(named, outcome.status == 0 ? causes : 1) << told;
    if (causes > 0) continue;
    ++clean;
    ASSERT_EQ(told, "");
    EXPECT_EQ(table.converted(KSINK_COLUMN_SUPPLY), "1200 3000 people");
    EXPECT_EQ(table.converted(KSINK_COLUMN_CAPACITY), "0.5 nan people/s");
    EXPECT_EQ(table.converted(KSINK_COLUMN_CAPACITY_BACK), "1 nan people/s");
    EXPECT_NEAR(table.values(KSINK_COLUMN_TRAVEL_TIME).at(0), 286.78, 0.02);
  }
  EXPECT_GE(clean, 15);
}

}  // namespace
}  // namespace ksink::test
