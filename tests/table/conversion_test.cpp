// Units in headers and options are converted, and what cannot be converted is told.
#include "model/types.hpp"
#include "reading.hpp"

namespace ksink::test {
namespace {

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
           {"position;supply (people);capacity (vph)", "{occupancy}"},
           {"position;population;capacity (cars/h)", "{occupancy}"},
           {"position;supply;capacity (cars/h)", "{occupancy}"},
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
           {"position;supply;capacity (people/h, both directions)", "{capacity_scale 0.5}"},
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
  EXPECT_TRUE(holds(supply("Vehicles evacuating").notes(), {"Warning: ", "{unit 3 vehicles}"}));
  EXPECT_TRUE(holds(supply("Population / 1000").notes(), {"Warning: ", "{unit 3 thousands}"}));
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
                    {"{capacity_scale}", "no car carries 24"}));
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
              {"no lanes", "{header 12}"}));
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

TEST(Conversion, AGivenUnitAddsToTheHeaderOrOverrulesIt) {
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
    EXPECT_TRUE(holds(given(column, unit).notes(), {unit, "was used, as asked"}));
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
      holds(bare.refusal(KSINK_QUANTITY_TIME, "3h"), {"no unit of time", "{unit 4 people/h}"}));
  EXPECT_TRUE(holds(bare.refusal(KSINK_QUANTITY_LENGTH, "3km"),
                    {"\"blocks\" is not a known", "{unit 1 km}"}));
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
