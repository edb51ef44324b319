// What the HTML report says to those who do not know the model.
#include <cctype>

#include "cli/fixture.hpp"

namespace ksink::test {
namespace {

class Report : public Command {
 protected:
  Report() {
    write("town.csv",
          "position (m),supply (people),capacity (people/s),status,lon,lat,road_shape\n"
          "0,100.4,1000,forbidden,10,50.001,\"LINESTRING (10 50, 10.02 50.01)\"\n"
          "3250,0,0.1,,10.04,50,\"LINESTRING (10.02 50.01, 10.08 50)\"\n"
          "5000,40,1,forbidden,10.06,49.999,POINT (1 2)\n"
          "6000,0,,,10.08,50.002,\n");
  }

  [[nodiscard]] std::string page(const std::string &arguments) const {
    return out("ksink " + arguments + " --format html");
  }

  /// What a reader sees above the settings.
  static std::string words_of(const std::string &html) {
    std::string words;
    bool is_tag = false;
    for (std::size_t at = html.find("<body>"), end = html.find("<h2 id=\"settings\""); at < end;
         ++at) {
      is_tag = html[at] == '<' || (is_tag && html[at - 1] != '>');
      words += is_tag ? ' ' : static_cast<char>(std::tolower(html[at]));
    }
    return words;
  }
};

TEST_F(Report, KeepsTermsOfArtToTheSettings) {
  const std::string seafront =
      " \"$SOURCE\"/examples/data/seafront.csv --speed 1.2 --flow non-confluent ";
  for (const std::string &question : Strings{
           "solve" + seafront + "-k 5 --objective unserved --deadline 700 --compare --assignment",
           "solve" + seafront +
               "-k 7 --objective max --departure 0:0,600:1 --percentiles 50 --by-sink",
           "curve" + seafront + "--max-k 5 --objective unserved",
           "solve coast-shelters.csv -k best --speed 40 --flow non-confluent --arrived-by 1" +
               std::string(" --compare"),
           "curve coast-shelters.csv --max-k 5 --speed 40 --objective squared",
           "evaluate town.csv --sinks 1 --speed 1 --assignment"}) {
    const std::string words = words_of(page(question));
    EXPECT_TRUE(holds(words, "shelter"));
    for (const char *term : {"sink", "supply", " site", "catchment", "confluent", "divider",
                             "objective", "unserved", "completion", "edge", "zone", "load"})
      EXPECT_EQ(words.find(term), std::string::npos) << term << " in " << question;
  }
}

TEST_F(Report, SaysWhatItsTimesIncludeAndLeaveOut) {
  const auto list = [](const std::string &html, const std::string &style) {
    const std::size_t start = html.find("<ul class=\"" + style);
    return html.substr(start, html.find("</ul>", start) - start);
  };
  const std::string bare = page("solve town.csv -k 1 --speed 1.2m/s");
  EXPECT_TRUE(holds(list(bare, "included"), "at 4.32 km/h"));
  write("full.csv",
        "position (m),supply,capacity (people/s),start_delay (min),entry_time (s),sink_room\n"
        "0,9,1,3,45,10\n");
  const std::string full = page("solve full.csv -k 1 --departure 1min:0,20min:1");
  for (const char *part :
       {"from home to the route", "into a shelter", "get ready", "how many a shelter holds"}) {
    EXPECT_TRUE(holds(list(bare, "left-out"), part));
    EXPECT_FALSE(holds(list(full, "left-out"), part));
  }
  for (const char *part : {"set off: up to 20 min", "route: up to 3 min", "shelter: up to 45 s"})
    EXPECT_TRUE(holds(list(full, "included"), part));
}

TEST_F(Report, GivesWholePeopleDistancesCoordinatesAndTheRoad) {
  const std::string html =
      page("solve town.csv -k 1 --speed 1.2m/s --assignment --credit '1 May 2030 <b>Roads & co'");
  for (const char *part :
       {"140 people along 6 km", "<td>0 km</td><td class=\"n\">100</td><td>shelter 1, at 3.25 km",
        "50.00000, 10.04000", "person-hours", "people an hour", "class=\"route\"",
        "class=\"unused\"", "latitudes: 1 piece", "1 May 2030 &lt;b&gt;Roads &amp; co"})
    EXPECT_TRUE(holds(html, part));
  // Those from the west wait, but for far less than a thousandth of the time.
  EXPECT_EQ(json("solve town.csv -k 1 --speed 1.2m/s --queues 5")["queues"].size(), 2);
  EXPECT_FALSE(holds(html, ">0.0%"));
  EXPECT_FALSE(holds(page("solve coast.csv -k 2"), "class=\"route\""));
  EXPECT_TRUE(refused("ksink solve town.csv -k 1 --credit x", 2, "--format html"));
}

TEST_F(Report, GathersWhoGoesWhereIntoStretchesIfTheyAreMany) {
  out("(echo 'position (m),supply,capacity'; seq -f %g,2,1 0 10 9990) > long.csv");
  EXPECT_TRUE(holds(page("evaluate long.csv --sinks 0,999 --assignment"),
                    "<td>All between 5 km and 9.99 km</td><td class=\"n\">1,000</td>"));
}

}  // namespace
}  // namespace ksink::test
