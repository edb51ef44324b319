// What is wrong or ambiguous is refused with its place and a remedy, and nothing is lost silently.
#include <algorithm>
#include <random>

#include "reading.hpp"
#include "table/limits.hpp"
#include "unicode/utf8.hpp"

namespace ksink::test {
namespace {

using namespace std::string_literals;
using namespace std::string_view_literals;

std::string with_rows(std::string_view rows) {
  return text("name,position,supply,capacity\n", rows);
}

/// A good table of all columns but length, with one cell of line 2 replaced.
std::string with_cell(std::string_view column, std::string_view value) {
  std::string header = "name";
  std::string row = "A";
  for (const std::string_view name :
       {"position", "supply", "capacity", "sink_cost", "lon", "lat", "travel_time",
        "travel_time_back", "capacity_back", "status"}) {
    header += text(',', name);
    const std::string_view good = name == "status" ? "" : "1";
    row += text(',', name == column ? value : good);
  }
  return text(header, '\n', row, "\nB,2,1,,1,1,1,,,,\n");
}

std::string place(std::string_view column) { return text("line 2, column \"", column, "\": "); }

TEST(Refusals, SayWhereWhatAndWhatToDo) {
  EXPECT_EQ(Reading(with_rows("A,0,1,1\n\n\"B\r\nb\",1,1,1\r\nC,2,1,-2\nD,3,1,")).message,
            "coast.csv, line 6, column \"capacity\": -2 is negative. Give the flow per unit time, "
            "\"inf\" for no limit, or 0 if closed.");
}

TEST(Refusals, BadValuesInEveryColumn) {
  ASSERT_EQ(Reading(with_cell("", "")).status, KSINK_OK);
  for (const char *column : {"position", "supply", "capacity", "sink_cost", "lon", "lat",
                             "travel_time", "travel_time_back", "capacity_back", "status"}) {
    for (const char *value : {"NaN", "none yet", "#DIV/0!", "12 km", "-inf", "(4)"}) {
      EXPECT_TRUE(refused(with_cell(column, value), {place(column), value, "Give"}));
    }
  }
  for (const char *column :
       {"supply", "capacity", "sink_cost", "travel_time", "travel_time_back", "capacity_back"}) {
    EXPECT_TRUE(refused(with_cell(column, "-0.5"), {place(column), "negative"}));
  }
  for (const char *column : {"position", "supply", "sink_cost", "travel_time"}) {
    EXPECT_TRUE(refused(with_cell(column, "inf"), {place(column), "not finite"}));
  }
  for (const char *column : {"position", "supply", "capacity", "sink_cost", "lon", "lat"}) {
    EXPECT_TRUE(refused(with_cell(column, ""), {place(column), "empty", "Give"}));
  }
  EXPECT_TRUE(refused(with_cell("lat", "90.5"), {place("lat"), "-90 to 90"}));
  EXPECT_TRUE(refused(with_cell("lon", "-181"), {place("lon"), "-180 to 180"}));
  EXPECT_TRUE(refused("length,supply,capacity\n-1,1,1\n,1,", {place("length"), "negative"}));
  EXPECT_TRUE(refused("length,supply,capacity\n,1,1\n,1,", {place("length"), "empty"}));
}

TEST(Refusals, MagnitudesPastTheLimits) {
  for (const char *column : {"position", "supply", "sink_cost", "travel_time"}) {
    for (const char *value : {"1e251", "1e999"}) {
      EXPECT_TRUE(refused(with_cell(column, value), {place(column), "large"}, KSINK_ERROR_LIMIT));
    }
  }
  // Read as 0, the second would close an edge.
  for (const char *column : {"supply", "capacity", "capacity_back", "travel_time_back"}) {
    for (const char *value : {"1e-61", "1e-999"}) {
      EXPECT_TRUE(refused(with_cell(column, value), {place(column), "small"}, KSINK_ERROR_LIMIT));
    }
  }
  for (const char *rows : {"A,0,1,1\nB,1e-70,1,", "A,-9e59,1,1\nB,9e59,1,"}) {
    EXPECT_TRUE(refused(with_rows(rows), {"line 3, column \"position\""}, KSINK_ERROR_LIMIT));
  }
}

TEST(Refusals, AmbiguousNumbers) {
  EXPECT_TRUE(
      refused(with_rows("A,0,\"1,234\",1\nB,1,1,"),
              {place("supply"), "1234 with a decimal point", "1.234 with a", "{decimal_mark 1}"}));
  EXPECT_TRUE(refused("position;supply\n0;1.234", {place("supply"), "ambiguous"}));
  EXPECT_TRUE(refused("position\tsupply\n0\t1,234", {place("supply"), "ambiguous"}));
  EXPECT_TRUE(refused(with_rows("A,0,1.234,1\nB,1,\"1,234\","), {"line 3", "ambiguous"}));
  EXPECT_TRUE(refused("position;supply;capacity\n0;1.5;1\n1;2,5;",
                      {"line 3, column \"supply\"", "\"1.5\" on line 2"}));
  EXPECT_TRUE(refused(Reading("position,supply\n0,1.5", {.decimal_mark = KSINK_DECIMAL_COMMA}),
                      {place("supply"), "decimal comma, which was asked for"}));
}

TEST(Refusals, ABareThousandsCommaNeverShiftsCells) {
  EXPECT_TRUE(refused(with_rows("A,0,1,234,5\nB,1,1,"), {"line 2", "column 5", "quotes"}));
  EXPECT_TRUE(refused(with_rows("A,0,1,5\nB,1,1,234,"), {"line 3", "column 5"}));
  const std::string header = "position,supply,capacity,remark\n";
  EXPECT_TRUE(refused(header + "0,1,234,5,\n1,1,,", {"line 2", "column 5"}));
  EXPECT_TRUE(refused(header + "0,1,234,5,\n1,1,234,5,\n2,7,5,\n3,7,,", {"line 2", "column 5"}));
  EXPECT_TRUE(refused(header + "0,7,5,\n1,1,234,5,\n2,1,,", {"line 3", "column 5"}));
}

TEST(Refusals, RowsOutOfOrder) {
  EXPECT_TRUE(refused(with_rows("A,0,1,1\nB,5,1,1\nC,3,1,"),
                      {"line 4, column \"position\"", "rise to 5 on line 3", "Sort"}));
  EXPECT_TRUE(refused(with_rows("A,5,1,1\nB,3,1,1\nC,4,1,"), {"line 4", "fall to 3"}));
  EXPECT_TRUE(
      refused("position,length,supply,capacity\n0,5,1,1\n6,,1,", {place("length"), "disagrees"}));
  EXPECT_TRUE(refused("length,supply,capacity\n0,1,1\n5,1,", {"line 3", "from the row before"}));
}

TEST(Refusals, TotalsRows) {
  const std::string sites = with_rows("A,0,10,1\nB,5,20,\n");
  EXPECT_TRUE(refused(sites + "TOTAL:,5,30,", {"line 4, column \"name\"", "totals row", "Delete"}));
  EXPECT_TRUE(refused(sites + ",,30,", {"line 4, column \"position\"", "total", "delete"}));
  EXPECT_TRUE(refused(with_rows("A,0,10,1\nSubtotal,0,10,1\nB,5,1,"), {"line 3", "totals row"}));
  EXPECT_TRUE(refused("id,length,supply,capacity\n1,5,10,1\n2,,20,\nSum,5,30,", {"totals row"}));
  const std::string filled = with_rows("A,0,10,1\nB,5,20,1\n");
  EXPECT_TRUE(refused(filled + "Coast total,5,30,", {"line 4", "totals row"}));
  EXPECT_TRUE(holds(Reading(filled + "All,5,30,").notes(), {"line 4", "sum of the rows above"}));
  EXPECT_EQ(Reading(filled + "Total garage,9,4,").column(KSINK_COLUMN_SUPPLY), "10 20 4");
}

TEST(Refusals, MissingOrDoubleCapacity) {
  EXPECT_TRUE(refused("position,supply\n0,1\n1,1", {"line 1", "\"capacity\"", "{capacity}"}));
  EXPECT_TRUE(refused(Reading(with_rows("A,0,1,2\nB,1,1,"), {.capacity = 1}),
                      {place("capacity"), "{capacity}"}));
}

TEST(Refusals, Headers) {
  EXPECT_TRUE(refused("Title\nname;position;Einwohner\nA;0;1",
                      {"line 2", "\"supply\"", "\"Einwohner\"", "{header 3}"}));
  EXPECT_TRUE(refused("km,supply\n0,1", {"line 1", "\"position\"", "\"length\""}));
  EXPECT_TRUE(refused("0;640;1,3\n5;1;", {"line 1", "\"640\""}));
  EXPECT_TRUE(refused("position supply\n0 1", {"Separate the columns"}));
  EXPECT_TRUE(refused("position,supply,lon\n0,1,1", {"\"lat\""}));
  EXPECT_TRUE(refused("position,people,weight\n0,1,2", {"\"people\"", "\"weight\"", "{header 3}"}));
  EXPECT_TRUE(refused("position,supply,Supply\n0,1,2", {"columns 2", "and 3"}));
  EXPECT_TRUE(refused("sep=5\nposition5supply", {"line 1", "separator"}));
  EXPECT_TRUE(refused("A,0,1,1\n" + with_rows("B,1,1,"), {"line 1", "looks like a site"}));
  EXPECT_TRUE(refused(with_rows("A,0 m,1,"), {place("position"), "unit belongs"}));
  const char *bytes = "position,supply\n0,1";
  EXPECT_TRUE(refused(Reading(bytes, {{{KSINK_COLUMN_SINK_COST, "Cost"}}}), {"\"Cost\""}));
  EXPECT_TRUE(refused(
      Reading(bytes, {{{KSINK_COLUMN_SINK_COST, "supply"}, {KSINK_COLUMN_SUPPLY, "supply"}}}),
      {"both supply and sink_cost"}));
}

TEST(Refusals, NoSites) {
  for (const char *bytes : {"", "\n \n", "\xEF\xBB\xBF", "\xFF\xFE", "sep=;", ",,\n"}) {
    EXPECT_TRUE(refused(bytes, {"coast.csv", "empty"}));
  }
  EXPECT_TRUE(refused(with_rows(",,,\n"), {"no sites"}));
}

TEST(Refusals, OtherKindsOfFile) {
  EXPECT_TRUE(refused("PK\x03\x04\x14\0\x06"sv, {"workbook", "Save", "CSV"}));
  EXPECT_TRUE(refused("\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", {"workbook", "Save", "CSV"}));
  EXPECT_TRUE(refused("<?xml version=\"1.0\"?>\n<Workbook/>", {"XML", "CSV"}));
  EXPECT_TRUE(refused("\xFF\xFE\0\0n\0\0\0"sv, {"UTF-32"}));
  EXPECT_TRUE(refused("SQLite format 3\0"sv, {"ksink-gis"}));
  EXPECT_TRUE(refused("{\n\"type\": \"FeatureCollection\",\n\"name\", 1}", {"ksink-gis"}));
}

TEST(Refusals, BrokenCells) {
  EXPECT_TRUE(refused(with_rows("\"A,0,1,1\nB,1,1,"), {"line 2", "column 1", "never closed"}));
  EXPECT_TRUE(refused(with_rows("A,0,\"1\"0,1\nB,1,1,"), {"line 2", "column 3"}));
  EXPECT_TRUE(refused(with_rows("A\0B,0,1,"s), {place("name"), "NUL"}));
}

TEST(Notes, TellOfWhatWasNotUsed) {
  EXPECT_TRUE(holds(Reading(with_rows("A,0,1,1\nB,1,1,2.5")).notes(),
                    {"line 3, column \"capacity\": \"2.5\" was not used"}));
  EXPECT_TRUE(holds(Reading(with_rows("\"A,0,1,1\nB\",1,1,1\nC,2,1,")).notes(),
                    {"line 2", "stray quotes"}));
  EXPECT_TRUE(holds(Reading("position,supply,capacity,status\n0,1,1\n1,1,1,required\n2,1").notes(),
                    {"line 2", "3 cells", "1 more"}));
}

TEST(Limits, SizesPastThemAreRefused) {
  ksink_table *table = nullptr;
  EXPECT_EQ(ksink_table_read(nullptr, "x", table::kMaxBytes + 1, &table, nullptr),
            KSINK_ERROR_LIMIT);

  const std::string longest = std::string(table::kMaxLineLength - 5, 'x') + ",0,1,";
  EXPECT_EQ(Reading(with_rows(longest + "\r\n")).status, KSINK_OK);
  EXPECT_TRUE(refused(with_rows("x" + longest), {"line 2", "1000000 bytes"}, KSINK_ERROR_LIMIT));
  EXPECT_TRUE(refused(with_rows('"' + std::string(table::kMaxLineLength + 2, '\n')),
                      {"line 2", "not closed"}, KSINK_ERROR_LIMIT));

  const std::string widest = "position,supply" + std::string(table::kMaxColumns - 2, ',');
  EXPECT_EQ(Reading(widest + "\n0,1").status, KSINK_OK);
  EXPECT_TRUE(refused(widest + ",\n0,1", {"line 1", "16384 columns"}, KSINK_ERROR_LIMIT));

  EXPECT_TRUE(
      refused(std::string(table::kMaxLines + 1, '\r'), {"20000000 lines"}, KSINK_ERROR_LIMIT));
  const std::string lowest = std::string(table::kMaxHeaderLine - 1, '\n') + with_rows("A,0,1,");
  EXPECT_EQ(Reading(lowest).status, KSINK_OK);
  EXPECT_TRUE(refused('\n' + lowest, {"line 101"}, KSINK_ERROR_LIMIT));
}

bool is_safe(std::string_view message) {
  while (!message.empty()) {
    const auto [code, bytes] = first_character(message);
    if (bytes == 0 || (code < 0x20 && code != '\n') || (code >= 0x7F && code < 0xA0)) return false;
    message.remove_prefix(bytes);
  }
  return true;
}

TEST(Messages, QuoteTheFileShortlyAndSafely) {
  const Reading reading(
      with_cell("supply", "\x1B[2J\u009B\u202E" + replaced(std::string(900, 'e'), "e", "é")));
  EXPECT_TRUE(refused(reading, {"\"\uFFFD[2J\uFFFD\uFFFDéé", "é...\""}));
  EXPECT_LT(reading.message.size(), 300U);
}

TEST(Messages, AreSafeForAnyBytes) {
  std::mt19937 random(7);
  constexpr std::string_view kBytes = "\",;\t\r\n\0\x1B\x9B\xC3\xFF 0.-(e"sv;
  int accepted = 0;
  for (int round = 0; round < 2000; ++round) {
    std::string bytes = with_cell("", "");
    for (auto edits = 1 + random() % 3; edits > 0; --edits) {
      bytes.replace(random() % bytes.size(), random() % 2, 1, kBytes[random() % kBytes.size()]);
    }
    const Reading reading(bytes);
    ASSERT_TRUE(is_safe(reading.message + reading.notes())) << reading.message;
    ASSERT_NE(reading.status, KSINK_ERROR_INTERNAL) << reading.message;
    accepted += reading.status == KSINK_OK ? 1 : 0;
  }
  EXPECT_GT(accepted, 100);
}

}  // namespace
}  // namespace ksink::test
