// Units in headers and options are converted, and what cannot be converted is told.
#include <fstream>
#include <sstream>

#include "model/column.hpp"
#include "reading.hpp"
#include "units/lexicon.hpp"
#include "units/unit.hpp"

namespace ksink::test {
namespace {

using Sized = std::vector<std::pair<std::string, double>>;

/// Two sites 6 apart, with supplies of 2 and 3, a capacity of 60, and 2 in the last column.
Reading with_headers(std::string_view headers, const Settings &settings = {}) {
  const bool has_fourth = std::count(headers.begin(), headers.end(), ';') == 3;
  return Reading(text(headers, has_fourth ? "\n0;2;60;2\n6;3;;" : "\n0;2;60\n6;3;"), settings);
}

TEST(Columns, AreThoseOfTheHeaderFileAndTheManual) {
  const auto file = [](const char *path) {
    std::ostringstream content;
    content << std::ifstream(text(KSINK_SOURCE_DIR, path)).rdbuf();
    return content.str();
  };
  const std::string header = file("/capi/ksink.h");
  const std::string manual = file("/docs/table.md");
  for (const ColumnFacts &facts : kColumns) {
    std::string constant(facts.header);
    for (char &c : constant) c = c == '_' ? c : static_cast<char>(c - 'a' + 'A');
    EXPECT_TRUE(holds(
        header, {text("#define KSINK_COLUMN_", constant, ' ', static_cast<int>(facts.column))}));
    EXPECT_TRUE(holds(manual, {text('`', facts.header, '`')}));
    for (std::string_view names = facts.synonyms; !names.empty();) {
      EXPECT_TRUE(
          holds(replaced(replaced(manual, " ", ""), "_", ""), {text('`', take_word(names), '`')}));
    }
  }
  EXPECT_EQ(
      header.size() - replaced(header, "#define KSINK_COLUMN_", "define KSINK_COLUMN_").size(),
      kColumns.size());
}

TEST(Units, EverySpellingCanBeReached) {
  for (const units::Entry &entry : units::kLexicon) {
    const Dimension dimension = entry.sense == units::Sense::length ? Dimension::length
                                : entry.sense == units::Sense::time ? Dimension::time
                                                                    : Dimension::count;
    for (std::string_view spellings = entry.spellings; !spellings.empty();) {
      const std::string_view spelling = take_word(spellings);
      const std::vector<units::Word> words = units::words_of(spelling, dimension);
      ASSERT_EQ(words.size(), 1) << spelling;
      EXPECT_EQ(words[0].sense, entry.sense) << spelling;
      EXPECT_EQ(words[0].value, entry.value) << spelling;
    }
  }
}

TEST(Units, Lengths) {
  for (const auto &[unit, metres] : Sized{{"KM", 1000},
                                          {"Kilomètres", 1000},
                                          {"in km", 1000},
                                          {"km from start", 1000},
                                          {"km, 2020 survey", 1000},
                                          {"ｋｍ", 1000},
                                          {"㎞", 1000},
                                          {"公里", 1000},
                                          {"千米", 1000},
                                          {"КМ", 1000},
                                          {"mi.", 1609.344},
                                          {"nautical miles", 1852},
                                          {"hundreds of feet", 30.48},
                                          {"100 m", 100},
                                          {"0.1 km", 100},
                                          {"m x 1000", 1000},
                                          {"Swedish miles", 0},
                                          {"km²", 0},
                                          {"km/h", 0},
                                          {"furlongs", 0},
                                          {"km, M1", 1000},
                                          {"km, nearest 100 m", 1000},
                                          {"km from Mile End", 1000},
                                          {"from Mile End", 0},
                                          {"min", 0}}) {
    EXPECT_DOUBLE_EQ(units::read_unit(unit, Dimension::length).length.size, metres) << unit;
  }
}

TEST(Units, Rates) {
  for (const auto &[unit, seconds] : Sized{{"/h", 3600},
                                           {"1/s", 1},
                                           {"per hour", 3600},
                                           {"PPH", 3600},
                                           {"vph", 3600},
                                           {"p.h.", 3600},
                                           {"hourly", 3600},
                                           {"people an hour", 3600},
                                           {"veh h⁻¹", 3600},
                                           {"veh.h-1", 3600},
                                           {"veh/(h·lane)", 3600},
                                           {"Kfz/Std.", 3600},
                                           {"personnes par minute", 60},
                                           {"чел./ч", 3600},
                                           {"人/時", 3600},
                                           {"毎分", 60},
                                           {"人每小时", 3600},
                                           {"시간당", 3600},
                                           {"veh/15 min", 900},
                                           {"15分あたり", 900},
                                           {"per 1.5 h", 5400},
                                           {"veh/h, peak day", 3600},
                                           {"AADT", 86400},
                                           {"people/m/s", 1},
                                           {"people/m", 60},
                                           {"per half hour", 0},
                                           {"people/shift", 0},
                                           {"s/veh", 0},
                                           {"persons", 0},
                                           {"min", 0},
                                           {"people/h/day", 0}}) {
    EXPECT_EQ(units::read_unit(unit, Dimension::rate).time.size, seconds) << unit;
  }
  for (const char *unit :
       {"per lane", "vphpl", "pc/h/ln", "veh/lane-hour", "veh per travel lane per hour",
        "Kfz pro Stunde und Spur", "台/時/車線"}) {
    EXPECT_TRUE(units::read_unit(unit, Dimension::rate).per_lane) << unit;
  }
  for (const char *unit : {"veh/h, all lanes", "veh/h, lane closure", "veh/h, not per lane",
                           "people/h at 100 km/h", "veh/h (2 lanes)", "veh/h per direction"}) {
    const units::Unit rate = units::read_unit(unit, Dimension::rate);
    EXPECT_FALSE(rate.per_lane || rate.doubtful) << unit;
  }
}

TEST(Units, Counts) {
  for (const auto &[unit, scale] : Sized{{"thousands", 1e3},
                                         {"'000", 1e3},
                                         {"’000s", 1e3},
                                         {"000", 1e3},
                                         {"1000s", 1e3},
                                         {"x1,000", 1e3},
                                         {"× 1 000", 1e3},
                                         {"in 1.000 Personen", 1e3},
                                         {"10³", 1e3},
                                         {"10^3", 1e3},
                                         {"k", 1e3},
                                         {"2020, in thousands", 1e3},
                                         {"Tsd.", 1e3},
                                         {"miles de personas", 1e3},
                                         {"千人", 1e3},
                                         {"万人", 1e4},
                                         {"тыс. чел.", 1e3},
                                         {"hundreds", 100},
                                         {"millions", 1e6},
                                         {"2000", 1},
                                         {"under 10", 1},
                                         {"100-year flood", 1},
                                         {"within 1000 m", 1},
                                         {"千葉", 1},
                                         {"per 1000", 1},
                                         {"K-12", 1},
                                         {"rounded to hundreds", 1},
                                         {"people, nearest thousand", 1},
                                         {"thousands, rounded", 1e3},
                                         {"zone K", 1},
                                         {"1 in 100", 1},
                                         {"00s", 100},
                                         {"x 10", 10}}) {
    EXPECT_EQ(units::read_unit(unit, Dimension::count).count.multiple(), scale) << unit;
  }
}

TEST(Units, AYearOrARemarkIsNone) {
  for (const char *remark : {"2020", "2020 census", "est.", "estimated", "night", "mid-2021",
                             "see note 3", "1", "age 65+", "2020年", "as given by the council"}) {
    const Reading reading = with_headers(text("position;supply (", remark, ");capacity"));
    EXPECT_STREQ(ksink_table_unit(reading.table(), KSINK_COLUMN_SUPPLY), "") << remark;
    EXPECT_EQ(reading.notes(), "") << remark;
  }
  for (const char *header : {"Population (2020) (thousands)", "Population (thousands, 2020)",
                             "Population 2020 [thousands]", "population_thousands"}) {
    const Reading reading = with_headers(text("position;", header, ";capacity (/h)"));
    EXPECT_STREQ(ksink_table_unit(reading.table(), KSINK_COLUMN_SUPPLY), "thousands") << header;
    EXPECT_EQ(reading.converted(KSINK_COLUMN_SUPPLY), "2000 3000 people") << header;
  }
}

TEST(Conversion, TimesGoIntoTheUnitOfTheTravelTimes) {
  const Reading reading =
      with_headers("position (km);supply (people);capacity (pph);travel_time (min)");
  EXPECT_STREQ(ksink_table_time_unit(reading.table()), "min");
  EXPECT_EQ(reading.column(KSINK_COLUMN_CAPACITY), "60 nan");
  EXPECT_EQ(reading.converted(KSINK_COLUMN_CAPACITY), "1 nan people/min");
  EXPECT_EQ(with_headers("position;supply;capacity (/s);capacity_back (/min)")
                .converted(KSINK_COLUMN_CAPACITY_BACK),
            text(1 / 30.0, " nan /s"));
  EXPECT_EQ(with_headers("position;supply;capacity_pph;TravelTimeMin")
                .converted(KSINK_COLUMN_TRAVEL_TIME),
            text(1 / 30.0, " nan h"));
  const Reading asked = with_headers("position;supply;capacity (/h);travel_time_back (s)",
                                     {.units = {{KSINK_COLUMN_TRAVEL_TIME, "min"}}});
  EXPECT_EQ(asked.converted(KSINK_COLUMN_TRAVEL_TIME_BACK), text(1 / 30.0, " nan min"));
}

TEST(Conversion, LengthsGoIntoTheUnitOfThePositions) {
  const Reading reading("position (km),length (m),supply,capacity\n0,1200,1,1\n1.2,,1,");
  EXPECT_EQ(reading.column(KSINK_COLUMN_LENGTH), "1200 nan");
  EXPECT_EQ(reading.converted(KSINK_COLUMN_LENGTH), "1.2 nan km");
}

TEST(Conversion, UnitsThatAgreeAreLeftAlone) {
  for (const char *headers :
       {"position;supply (thousands);capacity (1000/h)", "position;supply (cars);capacity (veh/h)",
        "position (blocks);supply (pallets);capacity (pallet/shift);travel_time (shifts)",
        "position;supply (people);capacity (people per Hour);travel_time (hrs)"}) {
    const Reading reading = with_headers(headers);
    EXPECT_TRUE(reading.converted(KSINK_COLUMN_SUPPLY).starts_with("2 3 ")) << headers;
    EXPECT_TRUE(reading.converted(KSINK_COLUMN_CAPACITY).starts_with("60 nan ")) << headers;
    EXPECT_EQ(reading.notes(), "") << headers;
  }
}

TEST(Conversion, WhatCannotBeConvertedIsTold) {
  for (const auto &[headers, words] : std::vector<std::pair<std::string, std::string>>{
           {"position;supply (people);capacity (vph)", "--occupancy"},
           {"position;population;capacity (cars/h)", "--occupancy"},
           {"position;supply;capacity (cars/h)", "--occupancy"},
           {"position;supply (households);capacity (people/h)", "the unit differs"},
           {"position;supply (mil);capacity (/h)", "\"mil\" is not a known unit"},
           {"position;supply (thousands);capacity", "taken to count \"thousands\""},
           {"position;supply (people/km²);capacity", "density"},
           {"position;supply;capacity (people/shift);travel_time (min)",
            "\"shift\" is not a known unit"},
           {"position;supply;capacity (people/h);travel_time", "taken to be in \"h\""},
           {"position;supply;capacity;travel_time (min)", "taken to be per \"min\""},
           {"position;supply;capacity (people/m/s)", "could not be fully understood"},
           {"position;supply;capacity (people/min/lane)", "no lanes"},
           {"position;supply;capacity (beds)", "sink_room"},
           {"position;supply (% of total);capacity", "a share"},
           {"position;supply;capacity (people/h, both directions)", "--scale-capacity 0.5"},
           {"position;supply;capacity (people/h, one lane open);lanes",
            "Warning: coast.csv, line 1, column \"lanes\""},
           {"position (min);supply;capacity", "is a time"},
           {"position (km);supply;capacity (/s);travel_time (s)", "10800 km/h"}}) {
    const Reading reading = with_headers(headers);
    EXPECT_TRUE(holds(reading.notes(), {words})) << headers;
    EXPECT_TRUE(reading.converted(KSINK_COLUMN_SUPPLY).starts_with("2 3 ")) << headers;
    EXPECT_TRUE(reading.converted(KSINK_COLUMN_CAPACITY).starts_with("60 nan ")) << headers;
  }
}

TEST(Conversion, NamesThatHintAtAUnitAreNeverPassedOver) {
  const auto supply = [](const std::string &header) {
    return with_headers(text("position;", header, ";capacity (veh/h)"),
                        {.headers = {{KSINK_COLUMN_SUPPLY, header}}});
  };
  EXPECT_TRUE(
      holds(supply("Vehicles evacuating").notes(), {"Warning: ", "--unit supply=vehicles"}));
  EXPECT_TRUE(holds(supply("Population / 1000").notes(), {"Warning: ", "--unit supply=thousands"}));
  EXPECT_TRUE(supply("pop_1_in_1000").converted(KSINK_COLUMN_SUPPLY).starts_with("2 3"));
  const Reading lanes = with_headers("position;supply;Per-lane capacity (/min);lanes",
                                     {.headers = {{KSINK_COLUMN_CAPACITY, "Per-lane capacity"}}});
  EXPECT_EQ(lanes.converted(KSINK_COLUMN_CAPACITY), "120 nan /min");
  EXPECT_EQ(Reading("milepost,length (km),supply,capacity\n0,6,1,1\n6,,1,")
                .converted(KSINK_COLUMN_POSITION),
            "0 6 km");
  EXPECT_EQ(with_headers("position;supply (m3);capacity (m3/h)").converted(KSINK_COLUMN_SUPPLY),
            "2 3 m3");
}

TEST(Conversion, LikelySlipsInFactorsDrawAWarning) {
  const char *headers = "position;supply (people);capacity (veh/h)";
  EXPECT_TRUE(holds(with_headers(headers, {.capacity_scale = 80, .occupancy = 24}).notes(),
                    {"--scale-capacity", "no car carries 24"}));
  EXPECT_TRUE(holds(with_headers("position;supply (thousands);capacity (/h)").notes(),
                    {"Warning: ", "only 60 an hour"}));
}

TEST(Conversion, OccupancyTurnsVehiclesIntoPeople) {
  const auto both = [](std::string_view headers) {
    const Reading reading = with_headers(text("position;", headers), {.occupancy = 2.5});
    return text(reading.converted(KSINK_COLUMN_SUPPLY), ';',
                reading.converted(KSINK_COLUMN_CAPACITY));
  };
  for (const char *headers :
       {"supply (people);capacity (vph)", "supply;capacity (veh/h)", "population;capacity (/h)"}) {
    EXPECT_EQ(both(headers), "2 3 people;150 nan people/h") << headers;
  }
  EXPECT_EQ(both("supply (cars);capacity (vph)"), "5 7.5 people;150 nan people/h");
  EXPECT_EQ(both("supply (1000 cars);capacity (people/h)"), "5000 7500 people;60 nan people/h");
  EXPECT_TRUE(
      holds(with_headers("position;supply (people);capacity (pph)", {.occupancy = 2}).notes(),
            {"Warning: ", "no effect"}));
  EXPECT_TRUE(refused(with_headers("position;supply;capacity (pph)", {.occupancy = 2}),
                      {"supply (vehicles)"}, KSINK_ERROR_INVALID_ARGUMENT));
}

TEST(Conversion, LanesMultiplyOnlyACapacityPerLane) {
  for (const char *header : {"capacity (/min/lane)", "Capacity per lane", "lane_capacity (/min)"}) {
    const Reading reading = with_headers(text("position;supply;", header, ";Lanes"));
    EXPECT_EQ(reading.column(KSINK_COLUMN_CAPACITY), "60 nan") << header;
    EXPECT_TRUE(reading.converted(KSINK_COLUMN_CAPACITY).starts_with("120 nan")) << header;
  }
  const Reading whole("position,supply,capacity (/h),lanes\n0,1,900,two or three\n1,1,,");
  EXPECT_EQ(whole.converted(KSINK_COLUMN_CAPACITY), "900 nan /h");
  EXPECT_TRUE(holds(whole.notes(), {"\"lanes\": ignored", "not per lane"}));
  EXPECT_EQ(Reading("position,supply,capacity (/h/lane),lanes\n0,1,inf,0\n1,1,,")
                .converted(KSINK_COLUMN_CAPACITY),
            "0 nan /h");
  EXPECT_TRUE(refused("position,supply,capacity (/h/lane),lanes\n0,1,900,\n1,1,,",
                      {"line 2, column \"lanes\"", "empty"}));
  EXPECT_TRUE(
      refused(Reading("position,supply\n0,1\n1,1", {.capacity = 1, .capacity_unit = "/lane"}),
              {"no lanes", "--column lanes="}));
}

TEST(Conversion, AGivenCapacityKeepsItsOwnUnit) {
  const char *bytes = "position,supply (people),capacity (people/min),capacity_back\n0,1,,7\n1,1,,";
  EXPECT_EQ(Reading(bytes, {.capacity = 90}).converted(KSINK_COLUMN_CAPACITY), "90 nan people/min");
  const Reading hourly(bytes, {.capacity = 90, .capacity_unit = "/h", .capacity_scale = 2});
  EXPECT_EQ(hourly.converted(KSINK_COLUMN_CAPACITY), "3 nan people/min");
  EXPECT_EQ(hourly.converted(KSINK_COLUMN_CAPACITY_BACK), "14 nan people/min");
}

TEST(Conversion, ALanesFlowThatNobodyHasDrawsAWarning) {
  const auto notes = [](double flow, const char *unit) {
    return Reading("position,supply (veh),lanes\n0,1,2\n1,1,",
                   {.capacity = flow, .capacity_unit = unit})
        .notes();
  };
  EXPECT_TRUE(holds(notes(1800, "veh/s/lane"), {"Warning: ", "more than a lane"}));
  EXPECT_TRUE(holds(notes(0.5, "/h/lane"), {"Warning: ", "less than a lane"}));
  EXPECT_EQ(notes(0.5, "veh/s/lane").find("Warning"), std::string::npos);
}

TEST(Conversion, SinkCostsConvertIfTheyAreATotalTime) {
  const auto costs = [](const char *unit) {
    return Reading(text("position,supply (people),capacity (people/min),sink_cost (", unit,
                        ")\n0,1,1,2\n1,1,,3"));
  };
  EXPECT_EQ(costs("person-hours").converted(KSINK_COLUMN_SINK_COST), "120 180 person-min");
  EXPECT_EQ(costs("1000 person-min").converted(KSINK_COLUMN_SINK_COST), "2000 3000 person-min");
  EXPECT_EQ(costs("EUR").converted(KSINK_COLUMN_SINK_COST), "2 3 EUR");
  EXPECT_TRUE(holds(costs("EUR").notes(), {"1 EUR weighs as much as 1 person-min"}));
}

TEST(Conversion, StaysWithinTheLimits) {
  EXPECT_TRUE(refused("position,supply (millions),capacity (/h)\n0,1e59,1\n1,1,",
                      {"line 2", "once converted"}, KSINK_ERROR_LIMIT));
  EXPECT_TRUE(
      refused(Reading("position,supply,capacity\n0,1,1e-59\n1,1,", {.capacity_scale = 1e-9}),
              {"small"}, KSINK_ERROR_LIMIT));
}

TEST(Conversion, AGivenUnitAddsToTheHeaderButCannotGoAgainstIt) {
  const auto given = [](std::int32_t column, const char *unit) {
    return with_headers("position (km);supply (thousands);capacity (per hour)",
                        {.units = {{column, unit}}});
  };
  EXPECT_EQ(given(KSINK_COLUMN_POSITION, "kilometres").converted(KSINK_COLUMN_POSITION), "0 6 km");
  EXPECT_EQ(given(KSINK_COLUMN_SUPPLY, "people").converted(KSINK_COLUMN_SUPPLY),
            "2000 3000 people");
  for (const auto &[column, unit] :
       std::map<std::int32_t, const char *>{{KSINK_COLUMN_POSITION, "m"},
                                            {KSINK_COLUMN_LENGTH, "blocks"},
                                            {KSINK_COLUMN_SUPPLY, "millions"},
                                            {KSINK_COLUMN_CAPACITY, "/s"}}) {
    EXPECT_TRUE(refused(given(column, unit), {unit, "--unit"}, KSINK_ERROR_INVALID_ARGUMENT));
  }
}

TEST(Quantities, ComeInTheTablesUnits) {
  const Reading reading = with_headers("position (m);supply (people);capacity (people/s)");
  for (const auto &[kind, cases] : std::map<std::int32_t, Sized>{
           {KSINK_QUANTITY_TIME,
            {{"7", 7},
             {"45min", 2700},
             {"45m", 2700},
             {"1.5 hours", 5400},
             {"1h30min", 5400},
             {"1 h 30 min 5 s", 5405},
             {"1h30", 5400},
             {"1:30:05", 5405},
             {"1e2s", 100},
             {"１時間３０分", 5400},
             {"2d", 172800},
             {"inf", kInfinity}}},
           {KSINK_QUANTITY_LENGTH, {{"1.2km", 1200}, {"2500 ft", 762}}},
           {KSINK_QUANTITY_SPEED,
            {{"72km/h", 20},
             {"72 kph", 20},
             {"2 mph", 0.89408},
             {"1.2m/s", 1.2},
             {"1.2 m s-1", 1.2},
             {"60 metres per minute", 1},
             {"72 km/u", 20}}},
           {KSINK_QUANTITY_TAU, {{"1.5min/km", 0.09}}},
           {KSINK_QUANTITY_SUPPLY, {{"500 people", 500}, {"2k", 2000}}}}) {
    for (const auto &[given, value] : cases)
      EXPECT_DOUBLE_EQ(reading.convert(kind, given), value) << given;
  }
}

TEST(Quantities, ThatAreUnclearAreRefused) {
  const Reading reading = with_headers("position (m);supply (people);capacity (people/s)");
  for (const char *time : {"", "h", "-1h", "1,5h", "1 500 s", "30min1h", "1h75", "1h-5min", "3km",
                           "3 weeks", "1½h", "1:75:00", "1e999h", "2h estimated"}) {
    EXPECT_TRUE(holds(reading.refusal(KSINK_QUANTITY_TIME, time), {"will not do", "1h30min"}))
        << time;
  }
  for (const char *speed :
       {"0km/h", "40km", "40/h", "40 h/km", "inf", "40 leagues/h", "40 km/h/lane", "5 km/15 min"}) {
    EXPECT_TRUE(holds(reading.refusal(KSINK_QUANTITY_SPEED, speed), {"will not do", "40km/h"}))
        << speed;
  }
  EXPECT_TRUE(holds(reading.refusal(KSINK_QUANTITY_SUPPLY, "5 cars"), {"counts \"people\""}));
  const Reading bare = with_headers("position (blocks);supply;capacity");
  EXPECT_TRUE(
      holds(bare.refusal(KSINK_QUANTITY_TIME, "3h"), {"no unit of time", "--unit capacity="}));
  EXPECT_TRUE(holds(bare.refusal(KSINK_QUANTITY_LENGTH, "3km"),
                    {"\"blocks\" is not a known", "--unit position="}));
  EXPECT_EQ(bare.convert(KSINK_QUANTITY_LENGTH, "3 blocks"), 3);
  EXPECT_STREQ(ksink_table_speed_warning(bare.table(), 1e9), "");
}

TEST(Quantities, ASpeedThatNobodyHasDrawsAWarning) {
  const Reading reading = with_headers("position (m);supply;capacity (/s)");
  EXPECT_TRUE(holds(ksink_table_speed_warning(reading.table(), 1 / 72.0), {"Warning: ", "faster"}));
  EXPECT_TRUE(holds(ksink_table_speed_warning(reading.table(), 11), {"Warning: ", "slower"}));
  for (const double speed : {0.2, 1.2, 36.0})
    EXPECT_STREQ(ksink_table_speed_warning(reading.table(), 1 / speed), "");
}

}  // namespace
}  // namespace ksink::test
