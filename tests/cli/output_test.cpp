// Where the result goes, and what a signal leaves behind.
#include <unistd.h>

#include <csignal>

#include "cli/fixture.hpp"

namespace ksink::test {
namespace {

using AnyOutput = Command;

class PosixOutput : public Command {
 protected:
  void SetUp() override {
    if (runs_windows_program()) GTEST_SKIP() << "Windows has none of this";
  }

  /// Root may write anywhere and give files away, so it hands the command to the user nobody.
  [[nodiscard]] static std::string as_plain_user() {
    return geteuid() == 0 ? "chmod a+rx ..; setpriv --reuid=65534 --regid=65534 --clear-groups "
                            "--inh-caps=+dac_read_search --ambient-caps=+dac_read_search "
                          : "";
  }
};

using Signals = PosixOutput;

/// Takes minutes.
constexpr const char *kLongSolve =
    "(echo length,supply,capacity; yes 1,1,1 | head -n 20000; echo ,1,) >long.csv; mkdir -p d; "
    "exec ksink solve long.csv -k 9000 --method layers --flow non-confluent -o d/plan";

TEST_F(AnyOutput, ReplacesAFileOnlyOnSuccess) {
  out("mkdir d; echo old >d/plan");
  EXPECT_TRUE(refused("ksink solve coast.csv -k 1 --deadline 1 -o d/plan", 3, "deadline"));
  EXPECT_EQ(out("ls -A d; cat d/plan"), "plan\nold\n");
  EXPECT_EQ(out("ksink solve hand.csv -k 1 -o d/plan; ls -A d; cat d/plan"),
            "plan\n" + out("ksink solve hand.csv -k 1"));
  EXPECT_TRUE(refused("ksink solve hand.csv -k 1 -o none/plan", 1, "Cannot write none/plan"));
  EXPECT_TRUE(refused("ksink solve hand.csv -k 1 -o d", 1, "folder"));
  EXPECT_EQ(out(std::string("cd d; ksink solve ../hand.csv -k 1 -o ") +
                (runs_windows_program() ? "NUL" : "/dev/null") + "; ls -A"),
            "plan\n");
}

TEST_F(AnyOutput, PathsArgumentsAndTheTerminalAreUnicode) {
  out("mkdir 'Køge 港🌊'; sed s/^B,/Ωmega港,/ hand.csv >'Køge 港🌊/表.csv'");
  EXPECT_EQ(
      out("cd Køge*; ksink evaluate 表.csv --sinks Ωmega港 -o 計画🌊.csv; tail -n 1 計画🌊.csv"),
      "1,Ωmega港,2,70,16,0,3\n");
  EXPECT_TRUE(refused("cd Køge*; ksink solve 表.csv -k 1 -o ./表.csv", 2, "the input 表.csv"));
  EXPECT_TRUE(holds(on_terminal("ksink solve Ωmega.csv -k 1").err, "Ωmega.csv"));
  EXPECT_TRUE(holds(on_terminal("ksink evaluate Køge*/表.csv --sinks 1 >&2").err, "Ωmega港"));
  if (!runs_windows_program()) return;
  EXPECT_TRUE(
      holds(on_terminal("ksink evaluate Køge*/表.csv --sinks 1 -o CON >&2").err, "Ωmega港"));
  EXPECT_TRUE(refused("ksink solve hand.csv -k 1 -o 'a?b'", 1, "cannot hold"));
}

TEST_F(PosixOutput, IsReplacedWholeOrNotAtAll) {
  out("mkdir d; echo old >d/p.html; chmod 640 d/p.html; ln d/p.html before; ln -s d/p.html link");
  EXPECT_TRUE(refused("ksink solve coast.csv -k 1 --deadline 1 -o link", 3, "deadline"));
  EXPECT_TRUE(refused("ulimit -f 2; ksink solve coast.csv -k 1 -o d/p.html", 1, "Cannot write"));
  EXPECT_EQ(out("ls -A d; cat link"), "p.html\nold\n");

  EXPECT_EQ(out("ksink solve hand.csv -k 1 -o link"), "");
  EXPECT_EQ(read("d/p.html"), out("ksink solve hand.csv -k 1"));
  EXPECT_EQ(read("before"), "old\n");
  EXPECT_EQ(out("find d -type f -perm 640; ls -A d"), "d/p.html\np.html\n");
}

TEST_F(PosixOutput, TakesNoMessagesWhenStandardErrorIsClosed) {
  EXPECT_EQ(out("ksink solve coast.csv -k 1 -o p.csv 2>&- && cat p.csv"),
            out("ksink solve coast.csv -k 1 --format csv"));
}

TEST_F(PosixOutput, WriteErrorsAreNeverSilent) {
  EXPECT_TRUE(refused("ksink solve hand.csv -k 1 >&-", 1, "Cannot write standard output"));
  EXPECT_TRUE(refused("ksink --version >&-", 1, "Cannot write standard output"));
  // Descriptor 4 is a pipe whose only reader has gone.
  EXPECT_TRUE(refused("mkfifo p; exec 3<>p 4>p 3<&-; ksink solve hand.csv -k 1 >&4", 1, "pipe"));
}

TEST_F(PosixOutput, ADescriptorsLinkKeepsTheLogBehindIt) {
  const std::string plan = out("ksink solve hand.csv -k 1");
  out("ln -s /dev/stdout link; ln -s /dev/fd folder");
  for (const std::string name :
       {"/dev/stdout", "/dev//stdout", "/dev/fd/1", "/proc/self/fd/1", "link", "folder/1"}) {
    out("{ echo before; ksink solve hand.csv -k 1 -o " + name + "; echo after; } >log");
    EXPECT_EQ(read("log"), "before\n" + plan + "after\n") << name;
  }
  EXPECT_EQ(
      out("echo before >log; exec 5>>log; ksink solve hand.csv -k 1 -o /proc/$$/fd/5; cat log"),
      "before\n" + plan);
  EXPECT_TRUE(refused("ksink solve hand.csv -k 1 -o /dev/stdin <log", 1, "Cannot write"));
  EXPECT_EQ(read("log"), "before\n" + plan);
}

TEST_F(PosixOutput, AFileKeepsItsOwnerAndMode) {
  if (geteuid() != 0) GTEST_SKIP() << "only root can make another user's file";
  const std::string solve = "ksink solve hand.csv -k 1 -o d/plan; ls -A d; stat -c '%u %g %a' d/*";
  out("mkdir -m 777 d; echo old >d/plan; chown 1234:4321 d/plan; chmod 2676 d/plan");
  EXPECT_EQ(out(solve), "plan\n1234 4321 2676\n");
  out("seq 9999 >d/plan; chmod g-s d/plan");
  EXPECT_EQ(out(as_plain_user() + solve), "plan\n1234 4321 676\n");
  EXPECT_EQ(read("d/plan"), out("ksink solve hand.csv -k 1"));
}

TEST_F(PosixOutput, AReadOnlyFolderIsNamed) {
  out("mkdir kept; echo old >kept/plan; chmod 666 kept/plan; chmod 555 kept");
  EXPECT_TRUE(
      refused(as_plain_user() + "ksink solve hand.csv -k 1 -o kept/plan", 1, "/work/kept ("));
  EXPECT_EQ(out("chmod 755 kept; cat kept/plan"), "old\n");
}

TEST_F(Signals, EachEndsTheCommandAndLeavesNoFile) {
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGUSR1, SIGALRM, SIGXCPU, SIGRTMIN}) {
    const Outcome outcome = signalled(kLongSolve, "[ -e d/.ksink-* ]", number);
    // SIGTERM keeps the status that the manual gives it.
    EXPECT_EQ(outcome.status, number == SIGTERM ? 130 : -number);
    EXPECT_EQ(outcome.err, number == SIGINT || number == SIGTERM ? "ksink: Cancelled.\n" : "");
    ASSERT_EQ(out("ls -A d"), "") << number;
  }
}

TEST_F(Signals, OneEndsAWaitOnAPipe) {
  out("mkfifo unopened full; (echo length,supply,capacity; yes 1,1,1 | head -n 9000; echo ,1,) >t");
  for (const std::string command : {"exec ksink solve hand.csv -k 1 -o unopened",
                                    "exec 3<>full; exec ksink solve t -k 9001 --format json >&3",
                                    "exec 3<>full; exec ksink solve t -k 9001 >&3 2>&3"}) {
    const char *waits = "[ $(cut -d ' ' -f 2,3 /proc/$PID/stat | tr -d '( )') = ksinkS ]";
    std::string then_a_while = waits;
    then_a_while += " && sleep 0.2";
    EXPECT_EQ(signalled(command, then_a_while, SIGINT).status, -SIGINT);
  }
}

TEST_F(Signals, NoneLeavesAFileOfKsinkGis) {
  if (run("command -v ksink-gis").status != 0) GTEST_SKIP() << "ksink-gis was not built";
  out("mkdir d; (echo lon,lat,people; yes 7,43,1 | head -n 900000) >homes.csv");
  write("road.json", R"({"type":"LineString","coordinates":[[7,43],[7,43.1]]})");
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    const Outcome outcome = signalled(
        "TMPDIR=$PWD/d exec ksink-gis road.json homes.csv --supply-field people --capacity 1 -o "
        "d/t",
        "[ -e d/.ksink-* ]", number);
    EXPECT_EQ(outcome.status, -number);
    ASSERT_EQ(out("ls -A d"), "") << number;
  }
}

}  // namespace
}  // namespace ksink::test
