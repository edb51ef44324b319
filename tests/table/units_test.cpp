// The columns, and the spellings of units.
#include <fstream>
#include <sstream>

#include "model/column.hpp"
#include "reading.hpp"
#include "units/lexicon.hpp"
#include "units/unit.hpp"

namespace ksink::test {
namespace {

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

}  // namespace
}  // namespace ksink::test
