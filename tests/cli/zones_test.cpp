// Rooms, entry times, max travel and the unserved objective, as the command offers them. In
// schools.csv twelve people leave a town at 2 a minute, for three schools of 4 places each.
#include "cli/fixture.hpp"

namespace ksink::test {
namespace {

constexpr const char *kSplit = " schools.csv --speed 1 --flow non-confluent ";

class Zones : public Command {
 protected:
  Zones() { out(R"(cp "$SOURCE"/tests/cli/tables/* "$SOURCE"/tests/cli/plan-v2.json .)"); }

  [[nodiscard]] std::string text(const std::string &command, const std::string &options) const {
    return out("ksink " + command + kSplit + options);
  }
  [[nodiscard]] Json split(const std::string &command, const std::string &options) const {
    return json(command + kSplit + options);
  }
};

TEST_F(Zones, EveryFormatSaysWhoGoesWhere) {
  const Json plan = split("solve", "-k fewest --assignment --compare");
  EXPECT_EQ(plan["total_time"], 64);
  EXPECT_EQ(each(plan["sinks"], "room"), Json({4, 4, 4}));
  EXPECT_EQ(each(plan["sinks"], "entry_time"), Json({1, 0, 0}));
  EXPECT_EQ(plan["moves"], Json::parse(R"([{"site": 0, "sink": 1, "amount": 4},
      {"site": 0, "sink": 2, "amount": 4}, {"site": 0, "sink": 3, "amount": 4}])"));
  EXPECT_EQ(plan["ignoring_capacity"]["moves"], plan["moves"]);
  EXPECT_EQ(plan["ignoring_capacity"]["assignment"], plan["assignment"]);
  EXPECT_TRUE(holds(text("solve", "-k 3 --assignment --format csv"), ",1=4 2=4 3=4\n"));
  for (const char *format : {"text", "html"}) {
    const std::string report = text("solve", std::string("-k 3 --format ") + format);
    for (const char *part : {"Room", "100%", "First (4), Second (4), Third (4)", "First, Second"})
      EXPECT_TRUE(holds(report, part));
    EXPECT_FALSE(holds(report, "has room for all"));
  }
}

TEST_F(Zones, ThoseLeftOverAreAnAnswerOnlyWhenAskedFor) {
  EXPECT_TRUE(refused(std::string("ksink solve -k 2") + kSplit, 3, "4 places are missing"));
  EXPECT_TRUE(refused("ksink solve schools.csv -k 3", 3, "\"Town\""));
  const Json best = split("solve", "-k 2 --objective unserved");
  EXPECT_EQ(best["objective"], 4);
  EXPECT_EQ(best["unserved_supply"], 4);
  EXPECT_EQ(each(split("curve", "--max-k 3 --objective unserved")["curve"], "unserved_supply"),
            Json({8, 4, 0}));

  const Json given = split("evaluate", "--sinks Second");
  EXPECT_EQ(each(given["sinks"], "unserved_supply"), Json({8}));
  EXPECT_TRUE(holds(given["notes"].dump(), "Warning: these sinks have no place for 8 people"));
  EXPECT_FALSE(holds(text("evaluate", "--sinks Second --format html"), "Everyone is safe"));
  // The last to reach First come from 6 to 8, at 2 a minute.
  const Json late = split("evaluate", "--sinks 1,2,3 --deadline 7");
  EXPECT_NEAR(late["unserved_supply"].get<double>(), 2, 1e-6);
  EXPECT_EQ(late["unserved_supply"], late["late_supply"]);
}

TEST_F(Zones, MaxTravelIsATimeOrALength) {
  const std::string options = "-k 3 --objective unserved --max-travel ";
  for (const char *most : {"2", "120s", "2km", "2000m"}) {
    const Json plan = split("solve", options + most);
    EXPECT_EQ(plan["settings"]["max_travel"], 2) << most;
    EXPECT_EQ(plan["unserved_supply"], 4) << most;
  }
  EXPECT_TRUE(refused("ksink solve pph-minutes.csv -k 2 --max-travel 762m", 2, "Give a time"));
}

TEST_F(Zones, BadOptionsAreNamed) {
  for (const std::string option : {"--sink-room=-1", "--sink-room=nan", "--sink-room=5km",
                                   "--group=0", "--group=-2", "--max-travel=-1"}) {
    EXPECT_TRUE(refused("ksink solve schools.csv -k 3 " + option, 2, option.substr(0, 7)));
  }
  out("sed 's/,4,1$/,-4,1/' schools.csv > room.csv; sed 's/,4,1$/,4,-1/' schools.csv > entry.csv");
  EXPECT_TRUE(refused("ksink solve room.csv -k 3", 1, "line 3, column \"sink_room"));
  EXPECT_TRUE(refused("ksink solve entry.csv -k 3", 1, "line 3, column \"entry_time"));
}

TEST_F(Zones, AnEmptyRoomForbidsItsSiteUnlessOneIsGiven) {
  EXPECT_TRUE(holds(split("solve", "-k 3")["notes"].dump(), "1 site has no room"));
  EXPECT_EQ(split("solve", "-k 1 --sink-room inf")["total_time"], 0);
  EXPECT_EQ(each(split("solve", "-k fewest --sink-room '8 people'")["sinks"], "load"),
            Json({8, 4}));
}

TEST_F(Zones, RoomsAreNeverLostSilently) {
  out("sed '1s/sink_room/Rooms/; 1s/entry_time/entry/' schools.csv > near.csv");
  out(std::string("ksink solve -k 3 -o p.json") + kSplit);
  const std::string notes = json("evaluate near.csv --plan p.json --dividers best")["notes"].dump();
  for (const char *part :
       {"may be meant as sink_room", "may be meant as entry_time",
        "Warning: the plan was made with rooms", "Warning: the plan was made with entry times"})
    EXPECT_TRUE(holds(notes, part));

  out("sed 's/supply (people)/supply (vehicles)/; s/(people/(veh/' near.csv > cars.csv");
  out("ksink solve cars.csv -k 2 --sink-room 12 -o cars.json");
  EXPECT_TRUE(refused("ksink evaluate cars.csv --plan cars.json --occupancy 2", 1, "--sink-room"));
}

TEST_F(Zones, SavedPlansComeBackWhole) {
  for (const char *options : {"-k 3", "-k 4 --sink-room 12", "-k 2 --objective unserved --group 2",
                              "-k 2 --sink-room 8 --max-travel 1"}) {
    const Json saved = Json::parse(text("solve", std::string(options) + " --format json | tee p"));
    Json again = json("evaluate schools.csv --plan p");
    again["notes"] = saved["notes"];
    EXPECT_EQ(saved["format_version"], 2);
    EXPECT_EQ(again, saved);
  }
  EXPECT_EQ(json("solve clean.csv -k 2 --sink-room inf")["format_version"], 1);
  const Json stored = json("evaluate schools.csv --plan plan-v2.json");
  EXPECT_EQ(each(stored["sinks"], "load"), Json({4, 4, 4, 0}));
  EXPECT_EQ(each(stored["dividers"], "site"), Json({0, 0, 4}));
}

}  // namespace
}  // namespace ksink::test
