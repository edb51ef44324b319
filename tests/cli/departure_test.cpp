// Start delays and departure curves, as the command offers them. Twelve people at a town are
// 2 km from a shelter, at 1 km a minute, on a road that takes 2 a minute.
#include "cli/fixture.hpp"

namespace ksink::test {
namespace {

class Departing : public Command {
 protected:
  Departing() {
    const std::string header = "name,position (km),supply (people),capacity (people/min),status";
    write("town.csv", header + "\nTown,0,12,2,forbidden\nShelter,2,0,,\n");
    write("late.csv", header + ",start_delay (s)\nTown,0,12,2,forbidden,180\nShelter,2,0,,,\n");
  }

  [[nodiscard]] Json leaving(const std::string &table, const std::string &departure) const {
    return json("solve " + table + " -k 1 --speed 1 --departure " + departure);
  }
};

TEST_F(Departing, TakesPointsOrRayleighInAnyUnit) {
  for (const char *curve :
       {"10:0,22:1", "10min:0,16min:50%,1320s:100%", "'10 min : 0, 22min: 1'"}) {
    const Json plan = leaving("town.csv", curve);
    EXPECT_EQ(plan["mean_time"], 18) << curve;
    EXPECT_EQ(plan["completion_time"], 24) << curve;
    EXPECT_EQ(plan["format_version"], 2);
  }
  EXPECT_EQ(leaving("late.csv", "10:0,22:1")["completion_time"], 27);
  EXPECT_EQ(leaving("late.csv", "none")["completion_time"], 3 + 6 + 2);
  const Json rayleigh = leaving("town.csv", "rayleigh:1min,600s");
  EXPECT_EQ(rayleigh["completion_time"], 1 + 40 + 2);
  EXPECT_EQ(rayleigh["settings"]["departure"], Json::parse(R"({"start": 1, "sigma": 10})"));
  EXPECT_EQ(leaving("town.csv", "0:0,0:1")["format_version"], 1);
  EXPECT_TRUE(holds(leaving("town.csv", "10:0,1h:1")["notes"].dump(), "10 has no unit"));
}

TEST_F(Departing, ABadCurveIsRefusedByItsPoint) {
  const std::vector<std::pair<std::string, std::string>> curves{
      {"0:0,5:0.6,9:0.5,20:1", "point 3 of 4: the share falls"},
      {"0:0.2,5:1", "point 1 of 2: the curve starts"},
      {"0:0,5:0.9", "point 2 of 2: the curve ends"},
      {"0:0,1h:0.5,30min:1", "point 3 of 3: its time"},
      {"0:0,5:50,9:100", "point 2 of 3"},
      {"0:0,5km:1", "point 2 of 2"},
      {"0:0,0:30:1", "point 2 of 2"},
      {"0:0,5:%", "point 2 of 2"},
      {"10min", "point 1 of 1"},
      {"rayleigh", "rayleigh:START,SIGMA"},
      {"rayleigh:5", "rayleigh:START,SIGMA"},
      {"rayleigh:5,0", "sigma"}};
  for (const auto &[curve, words] : curves)
    EXPECT_TRUE(refused("ksink solve town.csv -k 1 --departure " + curve, 2, words));
  EXPECT_TRUE(
      refused("ksink solve town.csv -k 1 --departure $(seq -s:0, 1001):1", 1, "point 1001"));
  out("sed s/180/-1/ late.csv > bad.csv");
  EXPECT_TRUE(refused("ksink solve bad.csv -k 1", 1, "line 2, column \"start_delay"));
}

TEST_F(Departing, ADeadlineHoldsForTheTrueArrivals) {
  const std::string options = " town.csv --speed 1 --deadline 20 --departure 10:0,22:1 ";
  EXPECT_TRUE(refused("ksink solve -k 1" + options, 3, "Use --deadline 24,"));
  out("ksink solve town.csv -k 1 --speed 1 --deadline 20 -o common.json");
  EXPECT_NEAR(json("evaluate --plan common.json" + options)["late_supply"].get<double>(), 4, 1e-6);
}

TEST_F(Departing, PastTheLimitGivesAWayOnThatWorks) {
  out("(echo 'position,supply,capacity,start_delay (s)'; seq -f %g,1,2,5 20000) > long.csv");
  EXPECT_TRUE(refused("ksink solve long.csv -k 2 --departure 0:0,9:1", 1,
                      "with --departure none, --ignore start_delay and -o common.json"));
  out("ksink solve long.csv -k 2 --departure none --ignore start_delay -o common.json");
  EXPECT_GT(json("evaluate long.csv --plan common.json --departure 0:0,9:1")["mean_time"],
            Json::parse(read("common.json"))["mean_time"].get<double>() + 9);
}

TEST_F(Departing, ReportsGiveTheTimeForNineInTen) {
  const std::string solve = "ksink solve town.csv -k 1 --speed 1 --departure 10:0,30:1 --format ";
  EXPECT_TRUE(holds(out(solve + "text"), "90% arrive by    30 min"));
  const std::string page = out(solve + "html");
  for (const char *part : {"90% are safe by</dt><dd>30 min", "Everyone is safe by</dt><dd>32 min",
                           "class=\"leaving\"", "0% by 10 min, 100% by 30 min"})
    EXPECT_TRUE(holds(page, part));
  EXPECT_FALSE(holds(page, "at once"));
}

TEST_F(Departing, IsSavedWithThePlanAndNeverLostSilently) {
  out("sed 's,2\\,forb,120\\,forb,; s,people/min,people/h,' late.csv > hours.csv");
  for (const char *curve : {"10:0,13:0.1,22:1", "rayleigh:1,10"}) {
    const Json saved = leaving("late.csv", curve);
    write("p.json", saved.dump());
    Json again = json("evaluate late.csv --plan p.json");
    again["notes"] = saved["notes"];
    EXPECT_EQ(again, saved);
    EXPECT_NEAR(json("evaluate hours.csv --plan p.json")["total_time"].get<double>() * 60,
                saved["total_time"].get<double>(), 1e-9);
  }
  EXPECT_EQ(json("evaluate late.csv --plan p.json --departure none")["completion_time"], 11);
  out("sed s/start_delay/Delay/ late.csv > near.csv");
  const std::string notes = json("evaluate near.csv --plan p.json")["notes"].dump();
  EXPECT_TRUE(holds(notes, "may be meant as start_delay"));
  EXPECT_TRUE(holds(notes, "Warning: the plan was made with start delays"));

  EXPECT_EQ(json(R"(evaluate late.csv --plan "$SOURCE"/tests/cli/plan-v2-departure.json)")
                ["completion_time"],
            27);
  for (const char *broken :
       {R"(5)", R"({"times": [0, 1], "shares": [0]})", R"({"sigma": 1})",
        R"({"times": [0, "1"], "shares": [0, 1]})", R"({"times": [0, 1], "shares": [0, 2]})"}) {
    Json plan = Json::parse(read("p.json"));
    plan["settings"]["departure"] = Json::parse(broken);
    write("broken.json", plan.dump());
    EXPECT_TRUE(refused("ksink evaluate late.csv --plan broken.json", 1, "departure")) << broken;
  }
}

}  // namespace
}  // namespace ksink::test
