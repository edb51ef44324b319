// Tables and options as planners write them. The files in tables/ are made up, and all but a few
// hold the network of clean.csv, which is also the sample of site table format 1.
#include <filesystem>

#include "cli/fixture.hpp"

namespace ksink::test {
namespace {

constexpr const char *kUsual = " -k 2 --speed 40";
constexpr const char *kJapanese =
    "japanese-sjis.csv --column name=地区名 --column position=距離 --column supply=人口 --column "
    "capacity=容量";

class Planners : public Command {
 protected:
  Planners() { out("cp \"$SOURCE\"/tests/cli/tables/* ."); }

  /// All the notes of a plan, one on each line.
  static std::string notes(const Json &plan) {
    std::string all;
    for (const Json &note : plan.at("notes")) all += note.get<std::string>() + '\n';
    return all;
  }

  static testing::AssertionResult is_clean(const Json &plan, const std::string &note = "") {
    const bool same = each(plan["sinks"], "index") == Json({1, 4}) &&
                      std::abs(plan["total_time"].get<double>() - 1368.757) < 1e-3 &&
                      std::abs(plan["completion_time"].get<double>() - 1.14806) < 1e-5;
    if (same && notes(plan).find("Warning") == std::string::npos) return holds(notes(plan), note);
    return testing::AssertionFailure() << plan.dump();
  }
};

TEST_F(Planners, TheirTablesGiveTheCleanResult) {
  for (const auto &[arguments, note] : std::vector<std::pair<std::string, std::string>>{
           {"clean.csv", ""},
           {"thousands.csv", "multiplied by 1000"},
           {"per-lane.csv", "multiplied by the lanes"},
           {"lanes.csv --lane-capacity 1800/h", ""},
           {"lanes.csv --lane-capacity 900veh/h --occupancy 2.5 --scale-capacity 80%", ""},
           {"year-unit.csv", ""},
           {"stationing.csv", "stations"},
           {"other-status.csv --ignore Status", ""},
           {"rounded-length.csv --ignore Length", ""},
           {"null-coordinates.csv", "\"NULL\""},
           {"footnote.csv", "Source: county census"},
           {"fullwidth-brackets.csv", ""},
           {"two-headers.csv --column position=KM --column supply=POP_TOT --column capacity=CAP",
            "line 2: skipped a second header"},
           {std::string(kJapanese) + " --encoding shift_jis", ""}}) {
    EXPECT_TRUE(is_clean(json("solve " + arguments + kUsual), note)) << arguments;
  }
  EXPECT_EQ(json(std::string("solve year-unit.csv") + kUsual)["units"]["supply"], "people");
}

TEST_F(Planners, ResultsKeepTheTablesUnitOfTime) {
  const Json minutes = json("solve pph-minutes.csv -k fewest --deadline 45");
  EXPECT_EQ(minutes["k"], 3);
  EXPECT_EQ(minutes["units"]["time"], "min");
  EXPECT_NEAR(minutes["total_time"].get<double>() / 60, 164.979, 1e-3);
  const Json hours =
      json("solve clean.csv -k fewest --speed 40 --deadline 45min --arrived-by 1h30min,6min");
  EXPECT_EQ(hours["k"], 3);
  EXPECT_EQ(hours["settings"]["deadline"], 0.75);
  EXPECT_EQ(each(hours["arrived_by"], "time"), Json({1.5, 0.1}));
  EXPECT_NEAR(
      json("solve clean.csv -k 2 --speed 40km/h --unit time=min")["total_time"].get<double>() / 60,
      1368.757, 1e-3);
}

TEST_F(Planners, ABareSpeedIsInTheTablesUnits) {
  const Json slow = json(std::string("solve metres.csv") + kUsual);
  EXPECT_EQ(slow["settings"]["tau"], 0.025);
  EXPECT_TRUE(holds(notes(slow), "Warning: the speed"));
  EXPECT_TRUE(holds(notes(slow), "40 m/h"));
  EXPECT_TRUE(is_clean(json("solve metres.csv -k 2 --speed 40km/h")));
  EXPECT_TRUE(is_clean(json("solve metres.csv -k 2 --tau '1.5 min/km'")));
}

TEST_F(Planners, LikelySlipsAreNamed) {
  const auto said = [&](const std::string &arguments) {
    return notes(json("solve " + arguments + kUsual));
  };
  EXPECT_TRUE(holds(said("total-first.csv"), "Warning: total-first.csv, line 2"));
  EXPECT_TRUE(holds(said("total-first.csv"), "likely a total"));
  EXPECT_TRUE(holds(said("shelter-room.csv"), "\"persons\" is no rate"));
  EXPECT_TRUE(holds(said("shelter-room.csv"), "sink_room"));
  const Json comma = json(std::string("solve clean.csv --arrived-by 0,5") + kUsual);
  EXPECT_EQ(each(comma["arrived_by"], "time"), Json({0, 5}));
  EXPECT_TRUE(holds(notes(comma), "decimal comma"));
  EXPECT_TRUE(holds(said("clean.csv --arrived-by 1,5h"), "write 1.5h"));
  EXPECT_TRUE(holds(said("clean.csv --percentiles 99,9"), "write 99.9"));
  EXPECT_EQ(said("clean.csv --arrived-by 1,2,5 --percentiles 50,75"), "");
}

TEST_F(Planners, RefusalsSayWhatToDo) {
  const auto solve = [](const std::string &arguments) {
    return "ksink solve " + arguments + kUsual;
  };
  EXPECT_TRUE(refused(solve("clean.csv --deadline 1:30"), 2, "1h30min or 1min30s"));
  EXPECT_TRUE(refused(solve("hand.csv --deadline 1h"), 2, "--unit capacity="));
  EXPECT_TRUE(refused(solve("lanes.csv --lane-capacity 1,800/h"), 2, "thousands separator"));
  EXPECT_TRUE(refused(solve("lanes.csv --lane-capacity 1800people"), 2, "is no rate"));
  EXPECT_TRUE(refused(solve("lanes.csv --lane-capacity 1 --capacity 1"), 2, "not both"));
  EXPECT_TRUE(refused(solve("clean.csv --scale-capacity 0"), 2, "above 0"));
  EXPECT_TRUE(refused(solve("clean.csv --encoding klingon"), 2, "--encoding"));
  EXPECT_TRUE(refused(solve("other-status.csv"), 1, "--ignore \"Status\""));
  EXPECT_TRUE(refused(solve(kJapanese), 1, "likely cause is the encoding"));
  EXPECT_TRUE(refused(solve("japanese-sjis.csv"), 1, "--encoding"));
  const std::string reset = run(solve("milepost-reset.csv")).err;
  for (const char *words :
       {"start again", "\"county\" changes", "\"length\"", "--where \"county=West\""}) {
    EXPECT_TRUE(holds(reset, words));
  }
  EXPECT_EQ(reset.find("ort"), std::string::npos);
  EXPECT_EQ(
      json(std::string("solve milepost-reset.csv --where county=West") + kUsual)["total_supply"],
      3300);
}

TEST_F(Planners, SegmentsKeepTheirLastOne) {
  const Json sites = json(std::string("solve from-to.csv --assignment") + kUsual)["assignment"];
  ASSERT_EQ(sites.size(), 6);
  EXPECT_EQ(sites[5]["name"], "Fir");
  EXPECT_EQ(sites[5]["position"], 12.345);
  EXPECT_EQ(sites[5]["supply"], 0);
}

TEST_F(Planners, ExistingSheltersComeFromAColumnOfYesOrNo) {
  const Json plan =
      json(std::string("solve existing-yes-no.csv --column required=existing") + kUsual);
  EXPECT_EQ(each(plan["sinks"], "name"), Json({"Alder", "Elm"}));
  EXPECT_NEAR(plan["total_time"].get<double>(), 3595.26, 0.01);
}

TEST_F(Planners, SavedPlansOpenInUtf16AndOnOtherUnits) {
  EXPECT_TRUE(is_clean(json("evaluate clean.csv --plan plan-utf16.json")));
  EXPECT_TRUE(is_clean(json("evaluate metres.csv --plan plan-utf16.json"), "from km to m"));
  out("tr a-z A-Z <clean.csv >upper.csv; ksink solve clean.csv -k 2 --scale-capacity 0.5 -o "
      "half.json");
  EXPECT_TRUE(is_clean(json("evaluate upper.csv --plan plan-utf16.json"), "\"BIRCH\""));
  EXPECT_TRUE(holds(notes(json("evaluate clean.csv --plan half.json")), "--scale-capacity 0.5"));
}

TEST_F(Planners, NamesMatchLooselyWhereThatLeavesOneSite) {
  EXPECT_TRUE(is_clean(json("evaluate clean.csv --sinks birch,elm --speed 40")));
  write("t.csv",
        "name,length,supply,capacity\nMill,1,9,1\n\"Mill, "
        "east\",1,9,1\nÉcole\u00A0Nord,1,9,1\neast,1,9,1\nEAST,1,9,1\n\"Quay, 2\",,9,\n");
  const auto sinks = [&](const std::string &list) {
    return each(json("evaluate t.csv --sinks '" + list + "'")["sinks"], "index");
  };
  EXPECT_EQ(sinks("ÉCOLE  NORD,EAST"), Json({2, 4}));
  EXPECT_EQ(sinks("\"Mill, east\",0"), Json({0, 1}));
  EXPECT_EQ(sinks("quay, 2,mill, east"), Json({1, 5}));
  EXPECT_EQ(sinks("Mill, east"), Json({0, 3}));
  EXPECT_TRUE(holds(run("ksink evaluate t.csv --sinks 'Mill, east'").err, "double quotes"));
  EXPECT_TRUE(refused("ksink evaluate t.csv --sinks East", 1, "2 sites are called"));
  const Json split =
      json("evaluate t.csv --sinks 0,5 --flow non-confluent --dividers '\"Mill, east\":4 people'");
  EXPECT_EQ(split["dividers"][0]["site"], 1);
  EXPECT_EQ(split["dividers"][0]["amount"], 4);
}

TEST_F(Planners, NotesTravelWithTheResultButFoldersDoNot) {
  out("mkdir secret; sed 's/^name/<i>,name/; 2,$s/^/,/' total-first.csv >secret/t.csv");
  const std::string page = out("ksink solve secret/t.csv -k 2 --format html");
  EXPECT_TRUE(holds(page, "<ul class=\"warnings\">\n<li>Warning: t.csv, line 2"));
  EXPECT_TRUE(holds(page, "&lt;i&gt;"));
  const Json curve = json("curve secret/t.csv --max-k 2");
  EXPECT_TRUE(holds(notes(curve), "likely a total"));
  EXPECT_EQ((page + curve.dump()).find("secret"), std::string::npos);
}

TEST_F(Planners, CensusCorridorsReportInHoursAndMinutes) {
  const std::string data = KSINK_SOURCE_DIR "/../shared/data/";
  if (!std::filesystem::exists(data)) GTEST_SKIP() << "The census corridors are absent.";
  for (const char *name : {"florida-keys", "oregon-coast", "atlantic-corridor"}) {
    const std::string solve = "solve '" + data + name + ".csv' -k fewest ";
    const std::string units =
        "--unit position=m --unit capacity=people/s --speed 72km/h --deadline 3h";
    EXPECT_EQ(json(solve + units)["total_time"],
              json(solve + "--speed 20 --deadline 10800")["total_time"]);
    const std::string text = out(std::string("ksink ").append(solve).append(units));
    EXPECT_TRUE(holds(text, "10800 s (3 h)"));
    EXPECT_TRUE(holds(text, " 2 h 5"));
  }
}

}  // namespace
}  // namespace ksink::test
