// The command on real corridors, on a million sites, past its limits, and in a browser.
#include <csignal>
#include <cstdlib>
#include <random>
#include <sstream>

#include "cli/fixture.hpp"

namespace ksink::test {
namespace {

using Corridors = Command;
using Limits = Command;
using LongWork = Command;
using Browser = Command;

/// Scattered coordinates and ever-changing capacity are the worst case for binning.
std::string random_table(int sites) {
  std::mt19937 random(1);
  std::string table = "name,position,supply,capacity,lon,lat\n";
  for (int site = 0; site < sites; ++site) {
    table += "S" + std::to_string(site) + ',' + std::to_string(site * 10) + ',' +
             std::to_string(1 + random() % 100) + ',' +
             (site + 1 < sites ? std::to_string(2 + random() % 18) : "") + ",7." +
             std::to_string(random() % 10000) + ",43." + std::to_string(random() % 10000) + '\n';
  }
  return table;
}

TEST_F(Corridors, SolveReproducesEveryKnownTotal) {
  if (run("test -d $SOURCE/../shared/data").status != 0) GTEST_SKIP() << "no ../shared/data";
  std::istringstream rows(out("tail -n +2 $SOURCE/tests/cases/corridors.csv | tr , ' '"));
  std::string file;
  std::string speed;
  std::string k;
  std::string flow;
  int count = 0;
  for (double total = 0; rows >> file >> speed >> k >> flow >> total; ++count) {
    std::ostringstream question;
    question << "solve $SOURCE/../shared/data/" << file << " --speed " << speed << " -k " << k
             << " --flow " << flow;
    EXPECT_NEAR(json(question.str())["total_time"], total, 1e-9 * total) << question.str();
  }
  EXPECT_EQ(count, 16);
}

TEST_F(Limits, ReportOfAMillionSitesIsUnderTwoMegabytes) {
  write("big.csv", random_table(1'000'000));
  const std::string page = out("ksink solve big.csv -k 100000 --queues 100000 --format html");
  EXPECT_LT(page.size(), 2'000'000);
  EXPECT_TRUE(holds(page, "of 100,000 rows"));
  EXPECT_TRUE(holds(page, "id=\"map\""));
}

TEST_F(Limits, HugeInputIsRefusedUnderAMemoryCap) {
  out("dd if=/dev/null of=huge bs=1048576 seek=4096");
  for (const std::string command :
       {"ksink solve huge -k 1", "yes | ksink solve - -k 1", "ksink solve - -k 1 </dev/zero",
        "yes $(seq -s, 50) | ksink solve - -k 1", "ksink evaluate hand.csv --plan huge",
        "yes | ksink evaluate hand.csv --plan -",
        "yes ' ' | head -c 99000000 | ksink evaluate hand.csv --plan -"}) {
    EXPECT_TRUE(refused("ulimit -v 1048576; " + command, 1, "past the limit"));
  }
  write("deep.json", std::string(1'000'000, '['));
  EXPECT_TRUE(refused("ulimit -v 1048576; ksink evaluate hand.csv --plan deep.json", 1, "deep"));
}

TEST_F(LongWork, ShowsProgressOnATerminalAndStopsCleanlyAtCtrlC) {
  write("long.csv", random_table(50'000));
  out("mkdir d; echo old >d/plan.json");
  const Outcome outcome = on_terminal(
      "ksink solve long.csv -k 1000 --method layers --flow non-confluent -o d/plan.json",
      "Solving [");
  EXPECT_EQ(outcome.status, -SIGINT);
  EXPECT_TRUE(holds(outcome.err, " \rksink: Cancelled."));
  EXPECT_EQ(out("ls -A d; cat d/plan.json"), "plan.json\nold\n");
}

TEST_F(LongWork, ShowsNoProgressElsewhere) {
  write("long.csv", random_table(50'000));
  const Outcome outcome = run("ksink solve long.csv -k 30 --method layers --flow non-confluent");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.err, "");
}

TEST_F(Browser, ShowsTheReports) {
  const char *ci = std::getenv("CI");
  if ((ci == nullptr || std::string(ci) != "true") && run("command -v chromium").status != 0) {
    GTEST_SKIP() << "chromium is not on the PATH";
  }
  const std::string name = "</text></svg><script>x</script><b>&amp;";
  write("odd.csv", "name,length,supply,capacity\n" + name + ",1,9,1\nB,,1,\n");
  write("many.csv", random_table(150));
  out("ksink solve coast.csv -k 5 --speed 40 --deadline 20 --compare -o plan.html && "
      "ksink curve coast.csv --max-k 8 --speed 40 -o curve.html && "
      "ksink solve many.csv -k 40 --sink-room 400 --assignment -o many.html && "
      "ksink solve odd.csv -k 1 --title '</title><b>' -o odd.html");
  // Chromium's own sandbox cannot start as root. No name resolves, so nothing leaves the machine.
  const std::string dump = out(
      "cp $SOURCE/tests/cli/scale/inspect.html . && HOME=$PWD chromium --headless --disable-gpu "
      "--no-first-run --disable-background-networking --disable-component-update --disable-sync "
      "--disable-quic --host-resolver-rules='MAP * ~NOTFOUND' --user-data-dir=profile "
      "--allow-file-access-from-files $(test $(id -u) != 0 || echo --no-sandbox) "
      "--dump-dom \"file://$PWD/inspect.html#plan.html,curve.html,odd.html,"
      "many.html,plan.html@390,curve.html@390,many.html@390\"");
  const std::size_t start = dump.find("[{");
  ASSERT_LT(start, dump.find("</pre>")) << dump;
  const Json pages = Json::parse(dump.substr(start, dump.find("</pre>") - start));
  EXPECT_EQ(each(pages, "foreign"), Json(std::vector(7, 0)));
  EXPECT_EQ(each(pages, "cut_off"), Json(std::vector(7, 0)));
  EXPECT_EQ(each(pages, "pictures"), Json({3, 2, 2, 4, 3, 2, 4}));
  for (const Json &page : pages) EXPECT_GE(page["least_text"], 10);
  EXPECT_EQ(pages[3]["numbers"].size(), 40);
  EXPECT_EQ(pages[6]["numbers"].size(), 40);

  const Json &page = pages[0];
  const Json plan = json("solve coast.csv -k 5 --speed 40 --deadline 20");
  EXPECT_EQ(page["sections"], Json({"map", "corridor", "arrivals", "sinks", "comparison",
                                    "percentiles", "queues", "settings"}));
  const int minutes = static_cast<int>(plan["completion_time"].get<double>() * 60) + 1;
  EXPECT_EQ(page["cards"][2],
            std::to_string(minutes / 60) + " h " + std::to_string(minutes % 60) + " min");
  EXPECT_EQ(page["colours"], 5);
  EXPECT_TRUE(holds(page["labels"].dump(), "Deadline: 20 h"));
  EXPECT_TRUE(holds(page["settings"].dump(), "40 km/h"));
  ASSERT_EQ(page["rows"].size(), 5);
  for (int sink = 0; sink < 5; ++sink) {
    const Json &town = plan["sinks"][sink]["name"];
    EXPECT_EQ(page["rows"][sink][1], town);
    EXPECT_EQ(std::count(page["labels"].begin(), page["labels"].end(), town), 2) << town;
  }

  EXPECT_EQ(pages[1]["rows"].size(), 8);
  EXPECT_EQ(pages[1]["points"], 16);
  EXPECT_EQ(pages[2]["title"], "</title><b>");
  EXPECT_EQ(pages[2]["rows"][0][1], name);
}

}  // namespace
}  // namespace ksink::test
