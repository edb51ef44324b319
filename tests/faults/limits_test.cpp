// Input past each limit of docs/limits.md is refused before the memory for it is asked for.
#include <sys/resource.h>

#include <cstdlib>
#include <string>

#include "capi/refusal.hpp"

namespace ksink::client {
namespace {

/// Runs each test in 1 GiB of address space.
class Limits : public testing::Test {
 protected:
  void SetUp() override {
    ASSERT_EQ(getrlimit(RLIMIT_AS, &uncapped_), 0);
#ifdef KSINK_SANITIZED
    GTEST_SKIP() << "The sanitizers reserve terabytes.";
#endif
    const rlimit capped{rlim_t{1} << 30U, uncapped_.rlim_max};
    ASSERT_EQ(setrlimit(RLIMIT_AS, &capped), 0);
  }
  void TearDown() override { setrlimit(RLIMIT_AS, &uncapped_); }

  static testing::AssertionResult past(const std::string &limit, const Outcome &outcome) {
    return refused(outcome, limit, KSINK_ERROR_LIMIT);
  }
  Outcome read(const std::string &csv) {
    return attempt(ksink_table_read, nullptr, csv.data(), std::ssize(csv), table.out());
  }

  const std::string header = "position,supply,capacity";
  Table table;
  Plan plan;
  Curve curve;

 private:
  rlimit uncapped_{};
};

TEST_F(Limits, Sites) {
  const double one = 1;
  Network network;
  EXPECT_TRUE(past("100000000",
                   attempt(ksink_network_create, 100'000'001, &one, &one, &one, 1, network.out())));
  EXPECT_TRUE(past("100000000", attempt(ksink_network_create_directed, 100'000'001, &one, &one,
                                        &one, &one, &one, network.out())));
}

TEST_F(Limits, SitesWithinTheLimitButPastTheCapRunOutOfMemory) {
  constexpr std::int64_t kSites = 100'000'000;
  auto *zeros = static_cast<double *>(std::calloc(kSites, sizeof(double)));
  Network network;
  EXPECT_TRUE(refused(attempt(ksink_network_create, kSites, zeros, zeros, zeros, 1, network.out()),
                      "memory", KSINK_ERROR_OUT_OF_MEMORY));
  std::free(zeros);
}

TEST_F(Limits, Table) {
  EXPECT_TRUE(past("800000000",
                   attempt(ksink_table_read, nullptr, header.data(), 800'000'001, table.out())));
  EXPECT_TRUE(past("20000000", read((header + "\n0,1,").append(20'000'001, '\n'))));
  EXPECT_TRUE(past("1000000", read(header + "\n0,1," + std::string(1'000'001, '1'))));
  EXPECT_TRUE(past("16384", read(header + std::string(16'384, ',') + "\n0,1,\n")));
}

TEST_F(Limits, LayersAndCurves) {
  const Pipeline large(sample_corridor(500'000));
  EXPECT_TRUE(past("5000", attempt(ksink_solver_solve_curve, large.solver, 5001, curve.out())));
  EXPECT_TRUE(
      past("1000000000", attempt(ksink_solver_solve_curve, large.solver, 2001, curve.out())));
  must(ksink_solver_set_method, large.solver, KSINK_METHOD_LAYERS);
  EXPECT_TRUE(past("1000000000", attempt(ksink_solver_solve, large.solver, 2001, plan.out())));
}

TEST_F(Limits, SegmentTree) {
  Network network;
  Tree tree;
  require_ok(sample_corridor(3'000'000).create(network));
  EXPECT_TRUE(past("4 GiB", attempt(ksink_tree_build, network, KSINK_TREE_SEGMENT, tree.out())));
}

TEST_F(Limits, Magnitudes) {
  const Pipeline extreme({{1e60, 1e60, 1e60}, {1, 1}, {1e-60, 1e-60}});
  const double costs[] = {0, 1e251, 0};
  EXPECT_TRUE(past("1e+250", attempt(ksink_solver_set_sink_costs, extreme.solver, costs, 3)));
  EXPECT_NEAR(ksink_plan_total_time(extreme.solve(1)), 1e180, 1e171);
  must(ksink_solver_set_objective, extreme.solver, KSINK_OBJECTIVE_SQUARED);
  EXPECT_TRUE(past("squared", attempt(ksink_solver_solve, extreme.solver, 1, plan.out())));
}

}  // namespace
}  // namespace ksink::client
