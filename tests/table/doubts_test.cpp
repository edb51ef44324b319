// A guess that could change the plan draws a warning or a refusal, and an option settles it.
#include <fstream>
#include <sstream>

#include "table/reading.hpp"

namespace ksink::test {
namespace {

Reading input(std::string_view name, const Settings &settings = {}) {
  std::ostringstream bytes;
  bytes << std::ifstream(text(KSINK_SOURCE_DIR "/tests/table/inputs/", name, ".csv")).rdbuf();
  return Reading(bytes.str(), settings);
}

testing::AssertionResult is_calm(const Reading &reading) {
  if (reading.status == KSINK_OK && reading.notes().find("Warning") == std::string::npos)
    return testing::AssertionSuccess();
  return testing::AssertionFailure() << reading.message << reading.notes();
}

testing::AssertionResult warns(const Reading &reading, Parts parts) {
  std::istringstream notes(reading.notes());
  for (std::string line; std::getline(notes, line);) {
    if (line.starts_with("Warning: ") && holds(line, parts)) return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << reading.message << reading.notes();
}

TEST(Doubts, OfAUnitThatGoesAgainstItsNameAreSettledByAnOption) {
  EXPECT_TRUE(warns(input("mile-marker"), {"\"MM\"", "{unit 1 mi}"}));
  const Reading miles = input("mile-marker", {.units = {{KSINK_COLUMN_POSITION, "mi"}}});
  EXPECT_TRUE(is_calm(miles));
  EXPECT_EQ(miles.convert(KSINK_QUANTITY_SPEED, "45mph"), 45);
  EXPECT_TRUE(warns(with_headers("position;supply;capacity_vph (people/s)"), {"suggests", "vph"}));
  EXPECT_TRUE(warns(with_headers("distance (km from previous);supply;capacity"), {"row before"}));
  EXPECT_TRUE(is_calm(with_headers("milepost (km);supply;capacity")));
}

TEST(Doubts, AGivenUnitAlwaysWins) {
  const auto given = [](std::string_view headers, int column, const char *unit) {
    return with_headers(headers, {.units = {{column, unit}}}).converted(column);
  };
  EXPECT_EQ(given("position (km);supply;capacity", KSINK_COLUMN_POSITION, "furlongs"),
            "0 6 furlongs");
  EXPECT_EQ(given("position;supply (thousand people);capacity", KSINK_COLUMN_SUPPLY, "people"),
            "2 3 people");
  EXPECT_EQ(given("position;supply (thousands);capacity (/h)", KSINK_COLUMN_SUPPLY, "people"),
            "2000 3000 people");
  EXPECT_EQ(given("position;supply (people);capacity (people/h)", KSINK_COLUMN_CAPACITY, "/min"),
            "60 nan people/min");
  EXPECT_EQ(given("position;supply (people);capacity (1000/h)", KSINK_COLUMN_CAPACITY, "/min"),
            "60000 nan people/min");
  EXPECT_TRUE(is_calm(input("specific-flow", {.units = {{KSINK_COLUMN_CAPACITY, "people/s"}}})));
}

TEST(Doubts, AreNoneWhereTheWordsAreSure) {
  EXPECT_EQ(input("mil").converted(KSINK_COLUMN_SUPPLY), "0 3600 people");
  EXPECT_TRUE(input("renci").converted(KSINK_COLUMN_CAPACITY).starts_with("3600 nan"));
  EXPECT_EQ(input("nautical").convert(KSINK_QUANTITY_LENGTH, "1852m"), 1);
  EXPECT_STREQ(ksink_table_time_unit(input("specific-flow").table()), "s");
  EXPECT_TRUE(warns(input("specific-flow"), {"\"P/ms\"", "whole flow"}));
}

TEST(Doubts, ComeFromEveryWordThatIsNotKnown) {
  for (const auto &[headers, word] : std::vector<std::pair<const char *, const char *>>{
           {"position (millas suecas);supply;capacity", "suecas"},
           {"position (miles, Irish);supply;capacity", "Irish"},
           {"position;supply (personas mil);capacity", "mil"},
           {"position;supply (tienduizend);capacity", "tienduizend"},
           {"position;supply;capacity (亿人次/小时)", "亿人次"},
           {"position;supply;capacity (people/m)", "minutes"},
           {"position;supply;capacity (veh/h)", "veh"},
           {"position;supply;capacity (/h);travel_time", "no unit"},
           {"position;supply;capacity;travel_time (s)", "no unit of time"}})
    EXPECT_TRUE(warns(with_headers(headers), {word, "{unit "})) << headers;
}

TEST(Doubts, ComeFromFiguresThatNoPlaceHas) {
  EXPECT_TRUE(warns(with_headers("position (cm);supply;capacity"), {"0.06 m long"}));
  EXPECT_TRUE(warns(Reading("position (km),supply,capacity\n0,1,1\n50000,1,\n"), {"whole path"}));
  EXPECT_TRUE(warns(with_headers("position;supply (veh);capacity (veh/s)"), {"216000 an hour"}));
  EXPECT_TRUE(warns(with_headers("position;supply;capacity (/day)"), {"only 2.5 an hour"}));
  EXPECT_TRUE(is_calm(Reading("position,supply,capacity (/h)\n0,1,1e9\n1,1,inf\n2,1,\n")));
  const std::string rows = ",supply,capacity,lon,lat\n0,1,1,10,50\n2900,1,,10.04,50\n";
  EXPECT_TRUE(is_calm(Reading("position (m)" + rows)));
  for (const char *header : {"position (ft)", "position (km)"})
    EXPECT_TRUE(warns(Reading(header + rows), {"coordinates, which give 2859 m"})) << header;
}

TEST(Doubts, OfWhoIsCountedNameBothColumns) {
  EXPECT_TRUE(refused(input("elderly-table"), {"Population (65+)", "Total population"}));
  const Reading total =
      input("elderly-table", {.headers = {{KSINK_COLUMN_SUPPLY, "Total population"}}});
  EXPECT_TRUE(is_calm(total));
  EXPECT_EQ(total.column(KSINK_COLUMN_SUPPLY), "400 2600 1000");
  EXPECT_TRUE(
      refused(with_headers("position;Residents (women);capacity;Total"), {"women", "\"Total\""}));
  EXPECT_TRUE(warns(with_headers("position;population;capacity;pop_total"), {"\"pop_total\""}));
  EXPECT_TRUE(warns(with_headers("position;POP65;capacity"), {"some ages"}));
  EXPECT_TRUE(is_calm(with_headers("position;POP20;capacity")));
  EXPECT_TRUE(is_calm(with_headers("position;population;capacity;POP65")));
}

TEST(Doubts, OfRepeatedPlacesNameTheColumnThatPartsThem) {
  EXPECT_TRUE(warns(input("two-years"), {"\"Alder\"", "\"year\"", "{filter year=2020}"}));
  for (const char *year : {"2010", "2020"})
    EXPECT_TRUE(is_calm(input("two-years", {.filters = {{"year", year}}})));
  EXPECT_EQ(input("two-years", {.filters = {{"year", "2020"}}}).column(KSINK_COLUMN_SUPPLY),
            "420 2700 950");
  EXPECT_TRUE(
      warns(Reading("name,Jahr,length,supply,capacity\nA,1,2,1,1\nB,1,2,4,1\nA,2,2,9,1\nB,2,,7,\n"),
            {"\"Jahr\""}));
  EXPECT_TRUE(warns(Reading("sex,position,supply,capacity\nf,0,1,1\nm,0,4,1\nf,2,9,1\nm,2,7,\n"),
                    {"\"sex\""}));
  EXPECT_TRUE(warns(Reading("name,position,supply,capacity\nA,0,1,1\nB,1,5,1\nB,1,5,\n"),
                    {"\"B\"", "twice"}));
  EXPECT_TRUE(is_calm(Reading("name,position,supply,capacity\nA,0,1,1\nB,1,5,1\nC,1,5,\n")));
}

TEST(Doubts, OfSeveralYearsNeedNoRepeatedPlace) {
  EXPECT_TRUE(warns(Reading("year,position,supply,capacity\n2010,0,1,1\n2020,1,5,\n"),
                    {"{filter year=2020}"}));
  EXPECT_TRUE(is_calm(Reading("year,position,supply,capacity\n2020,0,1,1\n2020,1,5,\n")));
}

TEST(Doubts, OfAnImportArePassedOn) {
  EXPECT_TRUE(warns(Reading("name,position,supply,capacity,import_warnings\nA,0,1,1,x\nA,0,1,,\n"),
                    {"delete one row"}));
  EXPECT_EQ(
      Reading("position,supply,capacity,import_warnings\n0,1,1,\"one, \x1b. | two.\"\n1,1,,\n")
          .notes(),
      "Warning: coast.csv: when it was imported: one, \xEF\xBF\xBD.\n"
      "Warning: coast.csv: when it was imported: two.\n");
}

TEST(Quantities, OfTravelTakeALoneMForMetres) {
  const auto travel = [](const Reading &reading, const char *given) {
    double time = -1;
    ksink_table_convert_travel(reading.table(), given, 0.5, &time, nullptr);
    return time;
  };
  const Reading table = with_headers("position (m);supply;capacity (/s)");
  EXPECT_EQ(travel(table, "762m"), 381);
  EXPECT_EQ(travel(table, "10min"), 600);
  EXPECT_EQ(travel(table, "7"), 7);
  EXPECT_EQ(travel(with_headers("position (m);supply;capacity (/s);travel_time (s)"), "762m"), -1);
}

TEST(Quantities, AreNeverHexadecimal) {
  EXPECT_TRUE(holds(with_headers("position;supply;capacity").refusal(KSINK_QUANTITY_SUPPLY, "0x10"),
                    {"will not do"}));
}

}  // namespace
}  // namespace ksink::test
