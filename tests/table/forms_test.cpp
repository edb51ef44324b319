// Files as people and spreadsheets write them give the same table as a clean one.
#include <array>
#include <bit>
#include <clocale>
#include <cmath>
#include <cstdlib>
#include <random>

#include "reading.hpp"
#include "support/number.hpp"

namespace ksink::test {
namespace {

using namespace std::string_literals;

constexpr const char *kHeader = "name,position,supply,capacity\n";
constexpr const char *kRows =
    "Harbour,0,640,1.3\n"
    "Café’s,220.5,1150,2.6\n"
    "School,1510,12300,\n";

std::string clean() { return text(kHeader, kRows); }

/// Whether the bytes give the clean table, with just the given note, or with none.
testing::AssertionResult is_clean(std::string_view bytes, Parts note = {},
                                  const Settings &settings = {}) {
  const Reading reading(bytes, settings);
  if (reading.content() != Reading(clean()).content()) {
    return testing::AssertionFailure() << reading.content();
  }
  if (note.size() == 0 && !reading.notes().empty()) {
    return testing::AssertionFailure() << reading.notes();
  }
  return holds(reading.notes(), note);
}

std::string utf16(std::u16string_view units, bool big_endian) {
  std::string bytes;
  for (const unsigned unit : units) {
    const std::array pair{static_cast<char>(unit & 0xFFU), static_cast<char>(unit >> 8U)};
    bytes += text(pair[big_endian ? 1 : 0], pair[big_endian ? 0 : 1]);
  }
  return bytes;
}

TEST(Forms, CleanFile) {
  const Reading reading(clean());
  EXPECT_EQ(reading.content(),
            "|0 220.5 1510|220.5 1289.5 nan|640 1150 12300|1.3 2.6 nan||||||||"
            "Harbour:0|Café’s:0|School:0|");
  EXPECT_EQ(reading.notes(), "");
}

TEST(Forms, ByteOrderMark) { EXPECT_TRUE(is_clean("\xEF\xBB\xBF" + clean())); }

TEST(Forms, Utf16) {
  const std::u16string units =
      u"name\tposition\tsupply\tcapacity\r\nHarbour\t0\t640\t1.3\r\nCafé’s\t220.5\t1150\t2.6\r\n"
      u"School\t1510\t12300\t\r\n";
  for (const bool big : {false, true}) {
    EXPECT_TRUE(is_clean(utf16(u"\uFEFF" + units, big)));
    EXPECT_TRUE(is_clean(utf16(units, big), {"read as UTF-16"}));
    const Reading emoji(utf16(u"\uFEFFname,position,supply\n港\u0A0A🌊,0,1", big));
    EXPECT_STREQ(ksink_table_site_name(emoji.table(), 0), "港\u0A0A🌊");
    EXPECT_TRUE(refused(utf16(u"\uFEFFname\n\xD83Cx", big), {"line 2", "damaged"}));
    EXPECT_TRUE(refused(utf16(u"\uFEFF" + units, big) + "x", {"cut short"}));
  }
}

TEST(Forms, Windows1252) {
  const std::string stray = replaced(clean(), "é", "\xE9");
  EXPECT_TRUE(is_clean(replaced(stray, "’", "\x92"), {"line 3", "read as Windows-1252"}));
  EXPECT_TRUE(is_clean(stray, {"line 3", "some bytes", "Windows-1252"}));
  // The last two bytes of this name happen to be valid UTF-8.
  const Reading chance("name,position,supply\n\x84Gr\xFC\xDF\x93,0,1");
  EXPECT_STREQ(ksink_table_site_name(chance.table(), 0), "„Grüß“");
}

TEST(Forms, LineEnds) {
  EXPECT_TRUE(is_clean(replaced(clean(), "\n", "\r\n")));
  EXPECT_TRUE(is_clean(replaced(clean(), "\n", "\r")));
  EXPECT_TRUE(is_clean(replaced(clean(), "1.3\n", "1.3\r\n")));
  EXPECT_TRUE(is_clean(replaced(clean(), "12300,\n", "12300")));
  EXPECT_TRUE(is_clean(clean() + "\x1A"));
}

TEST(Forms, Separators) {
  for (const char *separator : {";", "\t", ", ", " ; ", ",\t", "\u00A0,"}) {
    EXPECT_TRUE(is_clean(replaced(clean(), ",", separator))) << separator;
  }
  EXPECT_TRUE(is_clean("sep=;\r\n" + replaced(clean(), ",", ";")));
  EXPECT_TRUE(is_clean("\"SEP=|\"\n" + replaced(clean(), ",", "|")));
  EXPECT_TRUE(is_clean("sep=\\t\n" + replaced(clean(), ",", "\t")));
  EXPECT_TRUE(is_clean("\xEF\xBB\xBFsep=,\n" + clean()));
}

TEST(Forms, DecimalCommasAndThousands) {
  const std::string german = replaced(replaced(clean(), ",", ";"), ".", ",");
  EXPECT_TRUE(is_clean(german));
  EXPECT_TRUE(is_clean(replaced(german, "12300", "12.300"),
                       {"line 4", "\"12.300\" was read as 12300", "decimal comma", "220,5"}));
  for (const char *grouped : {"12 300", "12\u00A0300", "12\u202F300", "12'300", "12.300,00"}) {
    EXPECT_TRUE(is_clean(replaced(german, "12300", grouped))) << grouped;
  }
  EXPECT_TRUE(is_clean(replaced(clean(), "1150", "\"1,150\""), {"was read as 1150"}));
  EXPECT_TRUE(is_clean(replaced(clean(), "1150", "\"1,150.0\"")));
  EXPECT_TRUE(is_clean(replaced(clean(), "1150", "+1.15E+03")));
  EXPECT_TRUE(is_clean(
      text(kHeader, "Harbour,0,640,\"1,3\"\nCafé’s,\"220,5\",1.150,\"2,6\"\nSchool,1510,12300,"),
      {"\"1.150\" was read as 1150"}));
}

TEST(Forms, ALaterNumberSettlesAnEarlierOne) {
  const Reading reading("position;supply;capacity\n900;1.200;1\n1.000;5;2\n1.100;5;0,5\n1200;1;");
  EXPECT_EQ(reading.column(KSINK_COLUMN_POSITION), "900 1000 1100 1200");
  EXPECT_EQ(reading.column(KSINK_COLUMN_SUPPLY), "1200 5 5 1");
  EXPECT_TRUE(holds(reading.notes(), {"line 2", "line 4 has \"0,5\""}));
}

TEST(Forms, ThreeDecimalsInTheOwnFormat) {
  const Reading plain("position,supply,capacity\n0,1.5,1.333\n1,1,");
  EXPECT_EQ(plain.column(KSINK_COLUMN_CAPACITY), "1.333 nan");
  EXPECT_EQ(plain.notes(), "");
  const Reading doubtful("position,supply\n0,1.150");
  EXPECT_EQ(doubtful.column(KSINK_COLUMN_SUPPLY), "1.15");
  EXPECT_TRUE(holds(doubtful.notes(), {"read as 1.15", "{decimal_mark 2}"}));
}

TEST(Forms, TheDecimalMarkCanBeGiven) {
  const char *bytes = "position;supply\n0;1,234";
  EXPECT_EQ(Reading(bytes, {.decimal_mark = KSINK_DECIMAL_POINT}).values(KSINK_COLUMN_SUPPLY),
            std::vector{1234.0});
  EXPECT_EQ(Reading(bytes, {.decimal_mark = KSINK_DECIMAL_COMMA}).values(KSINK_COLUMN_SUPPLY),
            std::vector{1.234});
}

TEST(Forms, CoordinatesTakeEitherMarkAndSayNothingOfTheRest) {
  const Reading reading("position;supply;Longitude;Latitude\n0,5;1.200;−4.125;50,250");
  EXPECT_EQ(reading.column(KSINK_COLUMN_SUPPLY), "1200");
  EXPECT_EQ(reading.column(KSINK_COLUMN_LON), "-4.125");
  EXPECT_EQ(reading.column(KSINK_COLUMN_LAT), "50.25");
  EXPECT_TRUE(refused("position;supply;lon;lat\n0;1.200;4.5;50.25", {"ambiguous"}));
}

TEST(Forms, QuotedCells) {
  EXPECT_TRUE(is_clean('"' + replaced(replaced(clean(), ",", "\", \""), "\n", "\"\n\"") + '"'));
  const Reading reading(
      "name,position,supply,capacity\r\n\"Mill, \"\"east\"\"\r\ngate\",0,1,1\r\n6\" pipe,1,1,");
  EXPECT_STREQ(ksink_table_site_name(reading.table(), 0), "Mill, \"east\"\ngate");
  EXPECT_STREQ(ksink_table_site_name(reading.table(), 1), "6\" pipe");
  EXPECT_EQ(reading.notes(), "");
}

TEST(Forms, TitleRows) {
  EXPECT_TRUE(is_clean("\"Coast; population, 2020\n,,,\nSource:,census\n\n" + clean(),
                       {"line 1: skipped 2 title rows", "Coast; population"}));
  EXPECT_TRUE(is_clean("Plan;;;\nSite;;Population;\n" + replaced(clean(), ",", ";"), {"2 title"}));
}

TEST(Forms, EmptyRowsAndUnnamedColumns) {
  EXPECT_TRUE(is_clean("\n\n" + replaced(clean(), "\n", "\n \n,,,\n") + ",,,,,,\n\n"));
  EXPECT_TRUE(is_clean("," + replaced(clean(), "\n", ",,\n,")));
  EXPECT_TRUE(is_clean(kHeader + replaced(kRows, "\n", ",\n")));
  EXPECT_TRUE(is_clean("," + replaced(kHeader, "\n", "\n7,") + replaced(kRows, "\n", "\n,"),
                       {"line 2: ignored column 1", "\"7\""}));
}

TEST(Forms, HeadersInAnyCaseWithSpacesAndUnits) {
  const std::string bytes =
      text(" NAME ,Position (km),\"Supply\n[ people ]\",Capacity(veh/h (pcu))\n", kRows);
  EXPECT_TRUE(is_clean(bytes, {"the unit differs", "Supply"}));
  const Reading reading(bytes);
  EXPECT_STREQ(ksink_table_unit(reading.table(), KSINK_COLUMN_POSITION), "km");
  EXPECT_STREQ(ksink_table_unit(reading.table(), KSINK_COLUMN_SUPPLY), "people");
  EXPECT_STREQ(ksink_table_unit(reading.table(), KSINK_COLUMN_CAPACITY), "veh/h (pcu)");
  EXPECT_STREQ(ksink_table_unit(reading.table(), KSINK_COLUMN_NAME), "");
}

TEST(Forms, BackInBracketsIsNoUnit) {
  const Reading reading(
      "position,supply,Capacity (/s),Capacity (back) (cars/s),Travel-Time (back),Sink Cost\n"
      "0,1,2,3,4,5\n1,1,,,,6");
  EXPECT_EQ(reading.column(KSINK_COLUMN_CAPACITY_BACK), "3 nan");
  EXPECT_EQ(reading.column(KSINK_COLUMN_TRAVEL_TIME_BACK), "4 nan");
  EXPECT_EQ(reading.column(KSINK_COLUMN_SINK_COST), "5 6");
  EXPECT_STREQ(ksink_table_unit(reading.table(), KSINK_COLUMN_CAPACITY_BACK), "cars/s");
  EXPECT_STREQ(ksink_table_unit(reading.table(), KSINK_COLUMN_TRAVEL_TIME_BACK), "");
}

TEST(Forms, Synonyms) {
  for (const char *word : {"Population", "people", "WEIGHT"}) {
    EXPECT_TRUE(is_clean(replaced(clean(), "supply", word), {word, "read as \"supply\""}));
  }
  for (const char *word : {"Chainage (m)", "distance"}) {
    EXPECT_TRUE(is_clean(replaced(clean(), "position", word), {word, "read as \"position\""}));
  }
}

TEST(Forms, AColumnsOwnNameBeatsASynonymAndOtherColumnsAreNamed) {
  const Reading reading("weight,position,supply,capacty_back\n9,0,4,1");
  EXPECT_EQ(reading.column(KSINK_COLUMN_SUPPLY), "4");
  EXPECT_EQ(reading.notes(), "coast.csv, line 1: ignored columns: \"weight\", \"capacty_back\".\n");
}

TEST(Forms, AnyHeaderCanBeGiven) {
  const Settings settings{{{KSINK_COLUMN_SUPPLY, "einwohner"}, {KSINK_COLUMN_POSITION, "Length"}}};
  EXPECT_TRUE(is_clean(text("name,length,Einwohner (2020),capacity\n", kRows), {}, settings));
  const Reading years("position,supply,Pop (2020),Pop (2030)\n0,1,2,3",
                      {{{KSINK_COLUMN_SUPPLY, "Pop (2030)"}}});
  EXPECT_EQ(years.column(KSINK_COLUMN_SUPPLY), "3");
  EXPECT_TRUE(holds(years.notes(), {"ignored columns: \"supply\", \"Pop (2020)\""}));
}

TEST(Forms, LengthsInPlaceOfPositionsOrBesideThem) {
  EXPECT_TRUE(
      is_clean("name,length,supply,capacity\nHarbour,220.5,640,1.3\nCafé’s,1289.5,1150,2.6\nSchool,"
               ",12300,"));
  EXPECT_EQ(
      Reading("position,length,supply,capacity\n0.1,0.2,1,1\n0.3,,1,").column(KSINK_COLUMN_LENGTH),
      "0.2 nan");
}

TEST(Forms, FallingPositionsKeepTheOrderOfTheRows) {
  const Reading reading("position,supply,capacity\n9,1,4\n9,2,5\n-1,4,");
  EXPECT_EQ(reading.column(KSINK_COLUMN_POSITION), "9 9 -1");
  EXPECT_EQ(reading.column(KSINK_COLUMN_LENGTH), "0 10 nan");
  EXPECT_EQ(reading.column(KSINK_COLUMN_SUPPLY), "1 2 4");
}

TEST(Forms, OneCapacityForATableWithout) {
  for (const char *bytes : {"position,supply\n0,1\n1,1", "position,supply,capacity\n0,1,\n1,1,"}) {
    EXPECT_EQ(Reading(bytes, {.capacity = 0.8}).column(KSINK_COLUMN_CAPACITY), "0.8 nan");
  }
}

TEST(Forms, ClosedAndUnlimitedEdges) {
  EXPECT_EQ(Reading("length,supply,capacity\n0,0,0\n0,0,Inf\n0,0,∞\n0,0,unlimited\n,-0,").content(),
            "|0 0 0 0 0|0 0 0 0 nan|0 0 0 0 0|0 inf inf inf nan||||||||:0|:0|:0|:0|:0|");
}

TEST(Forms, PaddingIsNoPartOfAName) {
  EXPECT_TRUE(is_clean(replaced(clean(), "Harbour", "  Harbour\0\0"s)));
}

TEST(Forms, TheHostsLocaleChangesNothing) {
  const std::string bytes = "position,supply\n0.12345678901234567,1.5e3";
  const std::string expected = Reading(bytes).content();
  if (std::setlocale(LC_ALL, "de_DE") == nullptr) GTEST_SKIP() << "No de_DE locale.";
  EXPECT_EQ(Reading(bytes).content(), expected);
  std::setlocale(LC_ALL, "C");
}

TEST(Numbers, AgreeWithStrtodInEveryNotation) {
  std::mt19937_64 random(6);
  const auto digits = [&](std::size_t count) {
    std::string out;
    while (out.size() < count) out += static_cast<char>('0' + random() % 10);
    return out;
  };
  for (int round = 0; round < 20000; ++round) {
    const std::string whole = text(1 + random() % 9, digits(random() % 12));
    const std::string fraction = round % 4 == 0 ? "" : "." + digits(1 + random() % 12);
    const double expected = std::strtod((whole + fraction).c_str(), nullptr);
    std::string grouped = whole;
    for (auto at = std::ssize(whole) - 3; at > 0; at -= 3) grouped.insert(at, "_");
    for (const char mark : {'.', ','}) {
      for (const std::string &separator : {""s, " "s, mark == '.' ? ","s : "."s}) {
        const std::string cell =
            replaced(grouped, "_", separator) + replaced(fraction, ".", text(mark));
        ASSERT_EQ(parse_number(cell, mark), expected) << cell;
      }
    }
    const auto any = std::bit_cast<double>(random());
    if (!std::isnormal(any)) continue;
    ASSERT_EQ(parse_number(text(any), '.'), any);
  }
}

TEST(Numbers, AreAmbiguousJustWhenTheTwoMarksGiveTwoValues) {
  constexpr std::string_view kAlphabet = "01.,-";
  std::vector<std::string> cells{""};
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const std::string cell = cells[i];
    const double point = parse_number(cell, '.');
    const double comma = parse_number(cell, ',');
    ASSERT_EQ(is_ambiguous(cell), point < comma || point > comma) << cell;
    if (cell.size() == 8 || (cell.size() > 1 && cell.back() == '-')) continue;
    for (const char c : kAlphabet) cells.push_back(cell + c);
  }
}

TEST(Numbers, LooseGroupsAreNoNumbers) {
  for (const char *cell : {"1,23", "1,2345", "1234,567", "0,123", "1,234 567", "1 2", "1..2", ".",
                           "-", "1e", "1,234e3", "0x10", "1+250", "--1", "1.2.3", "5%"}) {
    EXPECT_TRUE(std::isnan(parse_number(cell, '.'))) << cell;
  }
}

}  // namespace
}  // namespace ksink::test
