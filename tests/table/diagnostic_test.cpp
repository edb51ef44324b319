// Errors and notes as records, and the rule that the library's words name no flag.
#include <filesystem>
#include <fstream>
#include <regex>

#include "model/column.hpp"
#include "table/reading.hpp"

namespace ksink::test {
namespace {

TEST(Diagnostics, OfANoteHaveItsPlaceAndRemedy) {
  const Reading read("position,supply (people),capacity (veh/h),colour\n0,1,90,red\n1,1,,\n");
  ASSERT_EQ(ksink_table_note_count(read.table()), 2);
  const ksink_diagnostic *note = ksink_table_diagnostic(read.table(), 0);
  EXPECT_EQ(ksink_diagnostic_reason(note), KSINK_REASON_IGNORED);
  EXPECT_EQ(ksink_diagnostic_severity(note), KSINK_SEVERITY_NOTE);
  EXPECT_EQ(ksink_diagnostic_column(note), -1);
  EXPECT_EQ(ksink_diagnostic_remedy_count(note), 0);
  EXPECT_EQ(ksink_diagnostic_change_count(note, 0), -1);
  const ksink_diagnostic *warning = ksink_table_diagnostic(read.table(), 1);
  EXPECT_EQ(ksink_diagnostic_reason(warning), KSINK_REASON_CONFLICT);
  EXPECT_EQ(ksink_diagnostic_severity(warning), KSINK_SEVERITY_WARNING);
  EXPECT_EQ(ksink_diagnostic_line(warning), 1);
  EXPECT_EQ(ksink_diagnostic_column(warning), KSINK_COLUMN_CAPACITY);
  EXPECT_STREQ(ksink_diagnostic_change_option(warning, 0, 0), "occupancy");
  EXPECT_STREQ(ksink_diagnostic_change_option(warning, 0, 1), "");
  EXPECT_EQ(ksink_table_note(read.table(), 1),
            text("Warning: coast.csv, line 1, column \"capacity (veh/h)\": ",
                 ksink_diagnostic_cause(warning)));
  EXPECT_EQ(ksink_table_diagnostic(read.table(), 2), nullptr);
}

TEST(Diagnostics, OfAnErrorHaveItsArgumentAndFigures) {
  const std::vector<double> supply{1, 2, 1e70};
  ksink_network *network = nullptr;
  ksink_error *error = nullptr;
  EXPECT_EQ(
      ksink_network_create(3, supply.data(), supply.data(), supply.data(), 1, &network, &error),
      KSINK_ERROR_LIMIT);
  const ksink_diagnostic *record = ksink_error_diagnostic(error);
  EXPECT_EQ(ksink_diagnostic_reason(record), KSINK_REASON_PAST_LIMIT);
  EXPECT_EQ(ksink_diagnostic_severity(record), KSINK_SEVERITY_ERROR);
  EXPECT_STREQ(ksink_diagnostic_argument(record), "supply");
  EXPECT_EQ(ksink_diagnostic_index(record), 2);
  EXPECT_EQ(ksink_diagnostic_line(record), -1);
  EXPECT_EQ(ksink_diagnostic_value(record), 1e70);
  EXPECT_EQ(ksink_diagnostic_limit(record), 1e60);
  EXPECT_EQ(ksink_error_message(error), text("supply[2]: ", ksink_diagnostic_cause(record)));
  ksink_error_free(error);
}

TEST(Diagnostics, NameNoFlagOfACommand) {
  const std::regex flag(R"((^|[ (])--?[a-z])");
  int files = 0;
  for (const char *folder : {KSINK_SOURCE_DIR "/libksink", KSINK_SOURCE_DIR "/capi"}) {
    for (const auto &entry : std::filesystem::recursive_directory_iterator(folder)) {
      if (!entry.path().extension().string().ends_with("pp")) continue;
      ++files;
      std::ifstream file(entry.path());
      for (std::string line; std::getline(file, line);) {
        const std::size_t quote = line.find('"');
        if (quote == std::string::npos) continue;
        EXPECT_FALSE(std::regex_search(line.substr(quote + 1, line.rfind('"') - quote), flag))
            << line;
      }
    }
  }
  EXPECT_GT(files, 100);
}

TEST(Conversion, ServesEveryColumnThatHasAUnit) {
  const std::map<Dimension, std::pair<const char *, double>> given{
      {Dimension::time, {"min", 1.0 / 60}},
      {Dimension::count, {"thousands", 1000}},
      {Dimension::rate, {"people/min", 60}},
      {Dimension::cost, {"person-min", 1.0 / 60}},
      {Dimension::length, {"m", 0.001}}};
  for (const ColumnFacts &facts : kColumns) {
    // These four set the units.
    if (!facts.has_unit() || is_among(facts.header, "position supply capacity travel_time"))
      continue;
    const auto [unit, factor] = given.at(facts.dimension);
    const Reading read(text("position (km),supply (people),capacity (people/h),travel_time (h),",
                            facts.header, " (", unit, ")\n0,1,1,1,3000\n3,1,,,",
                            facts.subject == Subject::site ? "1" : "", '\n'));
    std::vector<double> values(2);
    ASSERT_EQ(ksink_table_converted_values(read.table(), static_cast<int>(facts.column),
                                           values.data(), 2, nullptr),
              KSINK_OK)
        << read.message;
    EXPECT_DOUBLE_EQ(values[0], 3000 * factor) << facts.header;
  }
}

}  // namespace
}  // namespace ksink::test
