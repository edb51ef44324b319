// Tables as census and highway offices lay them out.
#include "reading.hpp"

namespace ksink::test {
namespace {

using Pairs = std::vector<std::pair<std::string, std::string>>;

constexpr const char *kThreeSites = "name,position,supply,capacity\nA,0,10,4\nB,2,30,2\nC,3,25,\n";

Reading with_positions(std::string_view header, std::string_view first, std::string_view second) {
  return Reading(text(header, ";supply;capacity\n", first, ";1;1\n", second, ";1;"));
}

TEST(Stationing, FollowsTheUnitOrElseTheDigits) {
  const auto positions = [](const char *header, const char *first, const char *second) {
    return with_positions(header, first, second).converted(KSINK_COLUMN_POSITION);
  };
  EXPECT_EQ(positions("chainage (km)", "0+000", "12+345"), "0 12.345 km");
  EXPECT_EQ(positions("chainage (km)", "1+200", "12+45,5"), "1.2 12.0455 km");
  EXPECT_EQ(positions("chainage (m)", "-0+050", "Ch. 12 + 345.6"), "-50 12345.6 m");
  EXPECT_EQ(positions("chainage (m)", "500", "12+34"), "500 1234 m");
  EXPECT_EQ(positions("chainage", "K0+50", "Ｋ１２＋３４５"), "50 12345 m");
  EXPECT_EQ(positions("station", "0", "STA 12+34.5"), "0 1234.5 ft");
  EXPECT_EQ(positions("position (mi)", "0+00", "52+80"), "0 1 mi");
  EXPECT_EQ(positions("position", "0", "1e+3"), "0 1000 ");
}

TEST(Stationing, ThatIsUnclearIsRefused) {
  EXPECT_TRUE(refused(with_positions("position", "1+200", "12+34"), {"line 3", "3 digits"}));
  EXPECT_TRUE(refused(with_positions("position", "1+20", "12+345"), {"line 3", "2 digits"}));
  EXPECT_TRUE(refused(with_positions("position (km)", "0", "12+1050"), {"line 3", "3 digits"}));
  EXPECT_TRUE(refused(with_positions("position (km)", "0", "12+34"), {"line 3", "not clear"}));
  EXPECT_TRUE(refused(with_positions("position (mi)", "0", "12+345"), {"line 3", "not clear"}));
  EXPECT_TRUE(
      refused(with_positions("position", "0.5", "12+345"), {"line 3", "both stations and plain"}));
  EXPECT_TRUE(
      refused(with_positions("position", "0+500", "700"), {"line 3", "both stations and plain"}));
  EXPECT_TRUE(refused(with_positions("milepost", "0", "012+00.345"), {"line 3", "not clear"}));
  EXPECT_TRUE(refused(with_positions("position", "0", "No.12+5.0"), {"line 3", "not a number"}));
}

TEST(Segments, EndInOneMoreSite) {
  const std::string expected = Reading(replaced(kThreeSites, "25", "0")).content();
  for (const char *header :
       {"from,to,from_km,to_km", "From Node,To Node,Start (km),End (km)",
        "origin,destination,BMP,EMP", "von,nach,km_von,km_bis",
        "start_name,end_name,BeginMilepost,EndMilepost", "name,end_name,position,end_position"}) {
    const Reading reading(text(header, ",supply,capacity\nA,B,0,2,10,4\nB,C,2,3,30,2\n"));
    EXPECT_EQ(reading.content(), expected) << header;
    EXPECT_TRUE(holds(reading.notes(), {"line 3: the rows are segments"})) << header;
  }
  EXPECT_EQ(Reading("from,to,length,supply,capacity\nA,B,2,10,4\nB,C,1,30,2").content(), expected);
  EXPECT_EQ(
      Reading("from,to,from_km,to_km,length,supply,capacity\nA,B,0,2.04,2,10,4\nB,C,2.04,3,1,30,2")
          .content(),
      expected);
  EXPECT_EQ(Reading("from,to,supply\n9,7,1\n7,4,1", {.capacity = 1}).column(KSINK_COLUMN_POSITION),
            "9 7 4");
  const Reading chosen("a_from,a_to,supply,capacity\n0,2,10,4",
                       {{{KSINK_COLUMN_POSITION, "a_from"}}});
  EXPECT_EQ(chosen.column(KSINK_COLUMN_POSITION), "0 2");
}

TEST(Segments, TakeADistanceForTheirLength) {
  for (const char *header : {"distance (km)", "miles"}) {
    EXPECT_EQ(
        Reading(text("from,to,", header, ",supply,capacity\n1,2,2,1,1\n2,3,12,1,1\n3,4,3,1,1"))
            .column(KSINK_COLUMN_POSITION),
        "0 2 14 17");
  }
  EXPECT_TRUE(holds(Reading("from,to,supply,capacity\n1,2,1,1\n2,3,1,1").notes(),
                    {"Warning: ", "numbers of nodes"}));
  EXPECT_EQ(Reading("name,length,supply,capacity,start,end\nA,1,5,1,8,17\nB,2,6,1,8,17")
                .column(KSINK_COLUMN_SUPPLY),
            "5 6");
}

TEST(Segments, NeedNoMoreSiteIfTheLastRowIsOne) {
  for (const char *last : {"C,,3,,25,", "C,C,3,3,25,2"}) {
    EXPECT_EQ(
        Reading(text("from,to,from_km,to_km,supply,capacity\nA,B,0,2,10,4\nB,C,2,3,30,2\n", last))
            .content(),
        Reading(kThreeSites).content());
  }
}

TEST(Segments, ThatDoNotMeetDrawAWarning) {
  EXPECT_TRUE(holds(Reading("from,to,supply,capacity\n0,2,1,1\n5,6,1,1").notes(),
                    {"Warning: coast.csv, line 2", "ends at 2", "starts at 5"}));
  EXPECT_TRUE(holds(Reading("from,to,length,supply,capacity\nA,B,1,1,1\nC,D,1,1,1").notes(),
                    {"Warning: coast.csv, line 2", "\"B\"", "\"C\""}));
  EXPECT_TRUE(holds(Reading("from,to,supply,capacity\n0,2,1,1\n2,6,1,").notes(),
                    {"Warning: coast.csv, line 3", "left out"}));
}

TEST(Segments, GiveTheFarEndNoFreeSink) {
  EXPECT_TRUE(
      Reading("from,to,supply,capacity,sink_cost\n0,2,1,1,5").content().ends_with(":0|:2|"));
}

TEST(SecondHeader, IsSkippedAndGivesItsUnits) {
  for (const char *rows : {",km,thousands,per hour\n", ",(km),('000),[1/h]\n", "-,km,1000,/h\n",
                           "Area,Distance (km),2020 population in thousands,Flow (per hour)\n",
                           "Area,Distance,Total,Flow\n,km,x1000,/h\n"}) {
    const Reading reading(replaced(kThreeSites, "capacity\n", text("capacity\n", rows)));
    EXPECT_EQ(reading.content(), Reading(kThreeSites).content()) << rows;
    EXPECT_TRUE(reading.converted(KSINK_COLUMN_SUPPLY).starts_with("10000 30000 25000")) << rows;
    EXPECT_EQ(reading.convert(KSINK_QUANTITY_SPEED, "10m/s"), 36) << rows;
    EXPECT_TRUE(holds(reading.notes(), {"line 2: skipped a second header row"}));
  }
  EXPECT_TRUE(refused("position (km),supply\nm,people\n0,1", {"line 2", "contradicts"}));
}

TEST(SecondHeader, IsNeverASiteWithBadFigures) {
  for (const char *row : {"Z,start,400,1800", "Z,n/a,n/a,n/a", "Z,tbd,unknown,?", "Z,,,",
                          "Z,0 km,400 people,9/h", "Z,km 0,about 400,9 cars", "Z,#REF!,#VALUE!,"}) {
    EXPECT_TRUE(
        refused(replaced(kThreeSites, "capacity\n", text("capacity\n", row, '\n')), {"line 2"}))
        << row;
  }
}

TEST(Footnotes, AreSkippedWithANote) {
  for (const char *rows : {"Source: census, 2020", "Census office,,,",
                           "* Rounded, as are a, b, c, d and e\nChecked in May",
                           "\n,出典：国勢調査", "1) Estimate\n\n2) Count"}) {
    const Reading reading(text(kThreeSites, rows));
    EXPECT_EQ(reading.content(), Reading(kThreeSites).content()) << rows;
    EXPECT_TRUE(holds(reading.notes(), {"footnote"}));
  }
  EXPECT_EQ(Reading("length,supply,capacity\n1,5,1\n,6,\nSource: census, 2020")
                .column(KSINK_COLUMN_SUPPLY),
            "5 6");
  EXPECT_TRUE(holds(Reading(text(kThreeSites, "Note: figures in thousands")).notes(),
                    {"Warning: coast.csv, line 5", "\"thousands\""}));
  EXPECT_TRUE(holds(Reading(text("Population (thousands)\n", kThreeSites)).notes(),
                    {"Warning: coast.csv, line 1", "\"thousands\""}));
}

TEST(Footnotes, AndTitlesMayStateAScale) {
  for (const char *title :
       {"Unit: 1000 persons", "Population x1000", "Einwohner in 1 000", "Población en miles"}) {
    EXPECT_TRUE(holds(Reading(text(title, '\n', kThreeSites)).notes(), {"Warning: "})) << title;
  }
  EXPECT_EQ(Reading(text("Thousand Oaks: 12 miles of road\n", kThreeSites)).notes().find("Warning"),
            std::string::npos);
}

TEST(Footnotes, NeverSwallowASite) {
  const std::string open = replaced(kThreeSites, "25,", "25,1");
  EXPECT_TRUE(holds(Reading(open + "St. Mary of the Sea School,,,").notes(),
                    {"Warning: coast.csv, line 5"}));
  for (const char *rows :
       {"Fir", "Fir,9,,", "Fir,,500,", "\nFir,9,n/a,", "Fir,n/a,n/a,", "\nEast county\nFir,9,500,",
        "Source Hill,9,,", "Note: x\nFir,9,,", "\nTotal,,65,", "\nFir,tbd,unknown,"}) {
    EXPECT_TRUE(refused(open + rows, {"line "})) << rows;
  }
}

TEST(Layouts, ARepeatedHeaderIsSkipped) {
  const Reading reading(replaced(kThreeSites, "C,", "name,position,supply,capacity\nC,"));
  EXPECT_EQ(reading.content(), Reading(kThreeSites).content());
  EXPECT_TRUE(holds(reading.notes(), {"line 4", "repeat"}));
}

TEST(Layouts, MarksOfAMissingValueAreEmptyCells) {
  const std::string table =
      "position,supply,capacity,travel_time,status,lon,lat,sink_cost,capacity_back\n0,1,1,@,@,@,@,"
      "3,@\n1,1,@,@,forbidden,1,1,@,@";
  for (const char *mark : {"NULL", "N/A", "na", "#N/A", "-", "—", "\\N", "Ｎ／Ａ"}) {
    const Reading reading(replaced(table, "@", mark));
    EXPECT_EQ(reading.content(), Reading(replaced(table, "@", "")).content()) << mark;
    EXPECT_TRUE(holds(reading.notes(), {"\"lon\": ", "read as an empty cell",
                                        "Warning: coast.csv, line 2, column \"capacity_back\""}));
    EXPECT_TRUE(refused(replaced(kThreeSites, "30", mark), {"line 3, column \"supply\"", mark}));
    EXPECT_TRUE(refused(replaced(kThreeSites, "10,4", text("10,", mark)),
                        {"line 2, column \"capacity\"", mark}));
  }
}

TEST(Layouts, FullWidthCharacters) {
  const char *bytes =
      "ＮＡＭＥ，ｐｏｓｉｔｉｏｎ【ｋｍ】，supply（人），capacity\nA，０，１０，４\nB，２．０，3０"
      "，2\nC，3，２５，\n";
  for (const std::string &form : {std::string(bytes), replaced(bytes, "，", ",")}) {
    EXPECT_EQ(Reading(form).content(), Reading(kThreeSites).content());
    EXPECT_EQ(Reading(form).converted(KSINK_COLUMN_POSITION), "0 2 3 km");
  }
  EXPECT_TRUE(refused("position;supply\n0;１，２３４", {"ambiguous"}));
}

TEST(Totals, DrawAWarningWhereverTheyAre) {
  const auto notes = [](std::initializer_list<double> supplies) {
    std::string bytes = "length,supply\n";
    for (const double supply : supplies) bytes += text("1,", supply, '\n');
    return Reading(bytes, {.capacity = 1}).notes();
  };
  EXPECT_TRUE(holds(notes({60, 10, 20, 30}), {"Warning: coast.csv, line 2", "likely a total"}));
  EXPECT_TRUE(holds(notes({10, 60, 20, 30}), {"Warning: coast.csv, line 3", "likely a total"}));
  EXPECT_TRUE(holds(notes({1001, 200, 150, 250, 100, 300}), {"line 2", "nearly the sum"}));
  EXPECT_TRUE(holds(notes({1, 2, 3, 40, 50, 90}), {"line 4", "subtotals"}));
  EXPECT_TRUE(holds(notes({93, 3, 1, 2, 90, 40, 50}), {"line 3", "subtotals"}));
  for (const std::string &innocent : {notes({5, 5}), notes({0, 0, 0}), notes({1, 2, 3, 40, 50})}) {
    EXPECT_EQ(innocent.find("total"), std::string::npos) << innocent;
  }
}

TEST(Totals, AlsoShowByTheirName) {
  EXPECT_TRUE(holds(Reading(replaced(kThreeSites, "B,", "North subtotal,")).notes(),
                    {"Warning: coast.csv, line 3", "North subtotal"}));
}

TEST(Restarts, AreNamedAndNeverSorted) {
  const Reading county(
      "county,position,supply,capacity\nWest,0,1,1\n,5,1,1\n,9,1,\nEast,4,1,1\n,7,1,");
  EXPECT_TRUE(
      refused(county, {"line 5", "start again", "\"county\" changes here from \"West\" to \"East\"",
                       "{filter county=West}", "\"length\""}));
  const Reading bare("position,length,supply,capacity\n0,5,1,1\n5,1,1,1\n0.5,,1,");
  EXPECT_TRUE(refused(bare, {"line 4", "start again", "{ignore_header position}"}));
  EXPECT_EQ((county.message + bare.message).find("ort"), std::string::npos);
}

TEST(Filters, PickRows) {
  const char *bytes =
      "route,side,position,supply,capacity\nÖst 1,N,0,1,1\nÖst 1,N,5,2,1\nÖst "
      "1,S,6,3,\nB,N,0,?,\nÖst 1,N,9,4,\n\nSource: x";
  const auto picked = [&](const Pairs &filters) { return Reading(bytes, {.filters = filters}); };
  EXPECT_EQ(picked({{"Route", "öst\u00A01"}, {"side", "s"}}).column(KSINK_COLUMN_SUPPLY), "3");
  const Reading north = picked({{"route", "Öst 1"}, {"route", "C"}, {"side", "N"}});
  EXPECT_EQ(north.column(KSINK_COLUMN_SUPPLY), "1 2 4");
  EXPECT_TRUE(holds(north.notes(), {"picked 3 of 5 rows",
                                    "Warning: coast.csv, line 6: rows were left out between"}));
  EXPECT_TRUE(refused(picked({{"route", "C"}}), {"no row", "\"Öst 1\", \"B\""}));
  EXPECT_TRUE(refused(picked({{"road", "B"}}), {"no column \"road\"", "{filter}"}));
  const Reading merged("route,position,supply,capacity\nA,0,1,1\n,1,1,",
                       {.filters = {{"route", "A"}}});
  EXPECT_TRUE(holds(merged.notes(), {"Warning: coast.csv, line 3", "fill in"}));
}

TEST(Ignoring, LeavesAColumnOutQuietly) {
  const char *bytes = "position,people,weight (kg)\n0,1,2";
  const Reading reading(bytes, {.ignored = {"Weight"}});
  EXPECT_EQ(reading.column(KSINK_COLUMN_SUPPLY), "1");
  EXPECT_EQ(reading.notes().find("weight"), std::string::npos);
  EXPECT_TRUE(refused(Reading(bytes, {.ignored = {"wieght"}}),
                      {"no column \"wieght\"", "{ignore_header}"}));
  EXPECT_TRUE(
      refused(Reading(bytes, {.headers = {{KSINK_COLUMN_SUPPLY, "people"}}, .ignored = {"people"}}),
              {"both"}, KSINK_ERROR_INVALID_ARGUMENT));
}

TEST(YesOrNo, GivesStatusesOnlyWhenAskedFor) {
  const char *bytes =
      "length,supply,required,candidate,status\n1,1,Yes,,\n1,1,nein,○,\n1,1,,FALSE,\n1,1,0,x,"
      "forbidden\n,1,NULL,no,Existing";
  Settings settings{.capacity = 1};
  EXPECT_TRUE(Reading(bytes, settings).content().ends_with("|:0|:0|:0|:2|:1|"));
  EXPECT_TRUE(holds(Reading(bytes, settings).notes(), {"{header 13}", "{header 14}"}));
  settings.headers = {{KSINK_COLUMN_REQUIRED, "required"}, {KSINK_COLUMN_CANDIDATE, "candidate"}};
  EXPECT_TRUE(Reading(bytes, settings).content().ends_with("|:1|:0|:2|:2|:1|"));
  EXPECT_TRUE(refused(Reading(replaced(bytes, "nein", "maybe"), settings),
                      {"line 3", "neither yes nor no"}));
  EXPECT_TRUE(refused(Reading(replaced(bytes, "0,x", "1,x"), settings), {"line 5", "forbids"}));
}

TEST(Guesses, NeverDisplaceWhatAHeaderNamesOutright) {
  for (const char *extra :
       {"distance_km,pop_2020", "length_m,capacity_pph", "from,to", "start (km),end (km)",
        "lanes,Lanes", "travel_time_min,travel_time_s", "station,existing"}) {
    const std::string bytes =
        replaced(replaced(kThreeSites, "\n", ",7,8\n"), "capacity,7,8", text("capacity,", extra));
    EXPECT_EQ(Reading(bytes).content(), Reading(kThreeSites).content()) << extra;
  }
  EXPECT_TRUE(refused("position,pop_m\n0,1", {"no column \"supply\""}));
  EXPECT_TRUE(refused("position,Pop 2020,Pop 2030\n0,1,2", {"could both be"}));
}

TEST(CodePages, AreReadByName) {
  const auto name = [](const std::string &encoding, std::string_view bytes) {
    const Reading reading(text("name,position,supply\n", bytes, ",0,1"), {.encoding = encoding});
    return reading.message + ksink_table_site_name(reading.table(), 0);
  };
  // The second byte of the first is a backslash, and only Windows has the last.
  EXPECT_EQ(name("Shift-JIS", "\x94\x5C\x93\x6F\x87\x40"), "能登①");
  EXPECT_EQ(name("GBK", "\xB1\xB1\xBE\xA9"), "北京");
  EXPECT_EQ(name("big5", "\xA5\x78\xA5\x5F"), "台北");
  EXPECT_EQ(name("euc-kr", "\xBA\xCE\xBB\xEA"), "부산");
  EXPECT_EQ(name("windows-1251", "\xD1\xEE\xF7\xE8"), "Сочи");
  EXPECT_EQ(name("ISO-8859-2", "\xA3\xF3\x64\xBC"), "Łódź");
  EXPECT_EQ(name("utf-8", "Łódź"), "Łódź");
  EXPECT_TRUE(holds(name("sjis", "\x94"), {"line 2", "not valid sjis"}));
  EXPECT_TRUE(holds(Reading("name,position,supply\nŁódź,0,1", {.encoding = "latin2"}).notes(),
                    {"Warning: ", "seems to be UTF-8"}));
  EXPECT_TRUE(holds(Reading("\xEF\xBB\xBFposition,supply\n0,1", {.encoding = "gbk"}).notes(),
                    {"not read as gbk"}));
  for (const char *unknown : {"klingon", "sjis//IGNORE", "1"}) {
    EXPECT_TRUE(holds(name(unknown, "A"), {unknown, "shift_jis"}));
  }
}

}  // namespace
}  // namespace ksink::test
