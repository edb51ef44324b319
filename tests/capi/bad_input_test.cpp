// Bad input gives a status and a message that names the place; odd but valid input is solved.
#include <cmath>
#include <limits>
#include <string>
#include <string_view>

#include "capi/refusal.hpp"

namespace ksink::client {
namespace {

constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();
constexpr double kInf = std::numeric_limits<double>::infinity();
constexpr std::int64_t kHuge = std::numeric_limits<std::int64_t>::max();
/// Indices that a four-site network lacks. The last one is 1 when cut to 32 bits.
constexpr std::int64_t kNoSites[] = {-2, 4, kHuge, -kHuge - 1, (std::int64_t{1} << 32) + 1};

class BadInput : public testing::Test {
 protected:
  Outcome create_with(std::vector<double> Corridor::*array, double value) {
    Corridor changed = corridor;
    (changed.*array)[2] = value;
    return changed.create(network);
  }

  const Corridor corridor{{10, 30, 20, 10}, {2, 1, 3}, {4, 2, 5}};
  const Pipeline ready{corridor};
  Network network;
  Plan plan;
  double reals[8] = {};
  std::int64_t integers[8] = {};
  double *const real = reals;
  std::int64_t *const integer = integers;
};

TEST_F(BadInput, NetworkValues) {
  for (const double bad : {kNaN, -1.0, -kInf}) {
    EXPECT_TRUE(refused(create_with(&Corridor::supply, bad), "supply[2]"));
    EXPECT_TRUE(refused(create_with(&Corridor::length, bad), "length[2]"));
    EXPECT_TRUE(refused(create_with(&Corridor::capacity, bad), "capacity[2]"));
  }
  EXPECT_TRUE(refused(create_with(&Corridor::supply, kInf), "supply[2]"));
  EXPECT_TRUE(refused(create_with(&Corridor::length, kInf), "length[2]"));
}

TEST_F(BadInput, DirectedNetworkValues) {
  const char *names[] = {"supply", "travel_time", "travel_time_back", "capacity", "capacity_back"};
  for (int array = 0; array < 5; ++array) {
    double values[5][2] = {{1, 1}, {1}, {1}, {1}, {1}};
    values[array][0] = kNaN;
    EXPECT_TRUE(refused(attempt(ksink_network_create_directed, 2, values[0], values[1], values[2],
                                values[3], values[4], network.out()),
                        names[array] + std::string("[0]")));
  }
}

TEST_F(BadInput, ValuesWhoseResultsCouldOverflowOrVanish) {
  for (const double extreme : {1e300, 1e-300}) {
    EXPECT_TRUE(refused(create_with(&Corridor::supply, extreme), "supply[2]", KSINK_ERROR_LIMIT));
    EXPECT_TRUE(refused(create_with(&Corridor::length, extreme), "length[2]", KSINK_ERROR_LIMIT));
    Corridor changed = corridor;
    changed.tau = extreme;
    EXPECT_TRUE(refused(changed.create(network), "tau", KSINK_ERROR_LIMIT));
  }
  EXPECT_TRUE(refused(create_with(&Corridor::capacity, 1e-300), "capacity[2]", KSINK_ERROR_LIMIT));
}

TEST_F(BadInput, Tau) {
  for (const double tau : {kNaN, 0.0, -1.0, kInf}) {
    Corridor changed = corridor;
    changed.tau = tau;
    EXPECT_TRUE(refused(changed.create(network), "tau"));
  }
}

TEST_F(BadInput, SiteCount) {
  const auto create = [&](std::int64_t n) {
    return attempt(ksink_network_create, n, real, real, real, 1, network.out());
  };
  EXPECT_TRUE(refused(create(0), "n: 0"));
  EXPECT_TRUE(refused(create(-1), "n: -1"));
  EXPECT_TRUE(refused(create(kHuge), "n: ", KSINK_ERROR_LIMIT));
}

TEST_F(BadInput, SinkCount) {
  Curve curve;
  for (const std::int64_t k : {std::int64_t{0}, std::int64_t{5}, kHuge, -kHuge - 1, kNoSites[4]}) {
    const std::string words = "k: " + std::to_string(k);
    EXPECT_TRUE(refused(attempt(ksink_solver_solve, ready.solver, k, plan.out()), words));
    EXPECT_TRUE(
        refused(attempt(ksink_solver_solve_ignoring_capacity, ready.solver, k, plan.out()), words));
    EXPECT_TRUE(refused(
        attempt(ksink_network_evaluate, ready.network, 0, k, integer, nullptr, nullptr, plan.out()),
        words));
  }
  EXPECT_TRUE(refused(attempt(ksink_solver_solve_curve, ready.solver, 0, curve.out()), "max_k: 0"));
  must(ksink_solver_solve_curve, ready.solver, 2, curve.out());
  EXPECT_TRUE(refused(attempt(ksink_curve_plan, curve, 0, plan.out()), "k: 0"));
  EXPECT_TRUE(refused(attempt(ksink_curve_plan, curve, 3, plan.out()), "k: 3"));
}

TEST_F(BadInput, UnknownEnumerators) {
  Tree tree;
  TableReader reader;
  must(ksink_table_reader_create, reader.out());
  for (const std::int32_t bad : {-1, 99, 256}) {
    const std::string is = ": " + std::to_string(bad);
    const std::int32_t statuses[] = {0, 0, bad, 0};
    const std::pair<Outcome, std::string> cases[] = {
        {attempt(ksink_tree_build, ready.network, bad, tree.out()), "kind"},
        {attempt(ksink_solver_set_flow, ready.solver, bad), "flow"},
        {attempt(ksink_solver_set_method, ready.solver, bad), "method"},
        {attempt(ksink_solver_set_objective, ready.solver, bad), "objective"},
        {attempt(ksink_solver_set_site_statuses, ready.solver, statuses, 4), "statuses[2]"},
        {attempt(ksink_tree_link, ready.tree, bad, 0, 3, real, integer, real), "flow"},
        {attempt(ksink_tree_links, ready.tree, bad, 0, integer, integer, real, integer, real),
         "flow"},
        {attempt(ksink_tree_arrival_time, ready.tree, bad, 0, 0, real), "side"},
        {attempt(ksink_tree_total_times, ready.tree, bad, 0, integer, real, real), "side"},
        {attempt(ksink_network_evaluate, ready.network, bad, 1, integer, nullptr, nullptr,
                 plan.out()),
         "flow"},
        {attempt(ksink_table_reader_set_header, reader, bad, "x"), "column"},
        {attempt(ksink_table_reader_set_decimal_mark, reader, bad), "mark"}};
    for (const auto &[outcome, name] : cases) EXPECT_TRUE(refused(outcome, name + is));
  }
}

TEST_F(BadInput, ShortBuffersAreRefusedAndLeftAlone) {
  const Plan solved = ready.solve(3);
  Analysis analysis;
  must(ksink_analysis_create, ready.network, solved, analysis.out());
  for (const std::int64_t size : {1, -1}) {
    for (const Outcome &outcome :
         {attempt(ksink_plan_sinks, solved, integer, size),
          attempt(ksink_plan_dividers, solved, integer, real, size),
          attempt(ksink_plan_loads, solved, real, size),
          attempt(ksink_plan_catchments, solved, integer, integer, size),
          attempt(ksink_plan_last_arrivals, solved, real, size),
          attempt(ksink_analysis_arrival_curve, analysis, KSINK_ALL_SINKS, real, real, size),
          attempt(ksink_analysis_assignments, analysis, integer, real, integer, size),
          attempt(ksink_analysis_queue_times, analysis, real, size),
          attempt(ksink_solver_set_sink_costs, ready.solver, real, size)}) {
      EXPECT_TRUE(refused(outcome, "size: " + std::to_string(size)));
    }
  }
  for (int i = 0; i < 8; ++i) EXPECT_TRUE(reals[i] == 0 && integers[i] == 0) << i;
}

TEST_F(BadInput, Queries) {
  for (const std::int64_t site : kNoSites) {
    const std::int64_t sinks[] = {0, site};
    const std::int64_t last[] = {3, 3};
    const std::pair<Outcome, const char *> cases[] = {
        {attempt(ksink_tree_arrival_time, ready.tree, 1, site, 0, real), "sink"},
        {attempt(ksink_tree_total_time, ready.tree, 0, site, 0, real), "sink"},
        {attempt(ksink_tree_link, ready.tree, 0, site, 3, real, integer, real), "left_sink"},
        {attempt(ksink_tree_link, ready.tree, 0, 0, site, real, integer, real), "right_sink"},
        {attempt(ksink_tree_arrival_times, ready.tree, 1, 2, sinks, real, real + 2), "sinks[1]"},
        {attempt(ksink_tree_links, ready.tree, 0, 2, sinks, last, real + 2, nullptr, nullptr),
         "left_sinks[1]"},
        {attempt(ksink_solver_evaluate, ready.solver, 2, sinks, nullptr, nullptr, plan.out()),
         "sinks[1]"}};
    for (const auto &[outcome, name] : cases) EXPECT_TRUE(refused(outcome, name)) << site;
  }
  for (const double amount : {kNaN, -1.0, 61.0, kInf}) {
    const double amounts[] = {1, amount};
    EXPECT_TRUE(refused(attempt(ksink_tree_total_time, ready.tree, 1, 0, amount, real), "amount"));
    EXPECT_TRUE(refused(attempt(ksink_tree_total_times, ready.tree, 1, 2, integer, amounts, real),
                        "amounts[1]"));
  }
  EXPECT_TRUE(refused(attempt(ksink_tree_link, ready.tree, 0, 2, 1, real, integer, real), "sink"));
  EXPECT_TRUE(
      refused(attempt(ksink_tree_total_times, ready.tree, 0, -1, integer, real, real), "count"));
}

TEST_F(BadInput, GivenPlans) {
  const auto evaluate = [&](std::int64_t right_sink, std::int64_t site, double amount) {
    const std::int64_t sinks[] = {1, right_sink};
    return attempt(ksink_network_evaluate, ready.network, KSINK_FLOW_NON_CONFLUENT, 2, sinks, &site,
                   &amount, plan.out());
  };
  EXPECT_TRUE(refused(evaluate(1, 2, 0), "sinks[1]"));
  EXPECT_TRUE(refused(evaluate(0, 2, 0), "sinks[1]"));
  for (const std::int64_t site : kNoSites) {
    EXPECT_TRUE(refused(evaluate(3, site, 0), "divider_sites[0]"));
  }
  for (const double amount : {kNaN, -1.0, 21.0}) {
    EXPECT_TRUE(refused(evaluate(3, 2, amount), "divider_amounts[0]"));
  }
}

TEST_F(BadInput, OptionsAreRefusedAndTheOldOnesKept) {
  const std::vector<double> before = figures(ready.solve(2));
  for (const double bad : {kNaN, -1.0}) {
    const double costs[] = {1e6, 1e6, bad, 0};
    EXPECT_TRUE(refused(attempt(ksink_solver_set_deadline, ready.solver, bad), "deadline"));
    EXPECT_TRUE(
        refused(attempt(ksink_solver_set_sink_costs, ready.solver, costs, 4), "sink_costs[2]"));
  }
  EXPECT_EQ(figures(ready.solve(2)), before);

  Control control;
  must(ksink_control_create, control.out());
  EXPECT_TRUE(refused(attempt(ksink_control_set_threads, control, -1), "threads: -1"));
}

TEST_F(BadInput, TableNamesTheLineAndColumn) {
  constexpr std::string_view kCsv = "position,supply,capacity\n0,5,1\n3,5,-2\n7,5,\n";
  Table table;
  const Outcome outcome =
      attempt(ksink_table_read, nullptr, kCsv.data(), std::ssize(kCsv), table.out());
  EXPECT_TRUE(refused(outcome, "line 3, column \"capacity\"", KSINK_ERROR_BAD_TABLE));
  EXPECT_TRUE(refused(attempt(ksink_table_read, nullptr, kCsv.data(), -1, table.out()), "-1"));
}

TEST_F(BadInput, ClosedEdgeThatTrapsSupplySaysHowManySinksWouldDo) {
  const Pipeline cut({corridor.supply, corridor.length, {4, 0, 5}});
  Error error;
  EXPECT_EQ(ksink_solver_solve(cut.solver, 1, plan.out(), error.out()), KSINK_ERROR_INFEASIBLE);
  EXPECT_EQ(ksink_error_fewest_sinks(error), 2);
}

TEST(OddInput, IsOrdinary) {
  const struct {
    Corridor corridor;
    std::int64_t k;
    double total_time;
  } cases[] = {{{{7}, {}, {}}, 1, 0},
               {{{1, 2, 3}, {1, 1}, {1, 1}}, 3, 0},
               {{{0, 0, 0}, {1, 1}, {1, 1}}, 2, 0},
               {{{200, 100}, {0}, {1.33}}, 1, 100 * 100 / (2 * 1.33)},
               {{{1, 1, 1, 1, 1}, {3, 4, 2, 10}, {kInf, kInf, kInf, kInf}}, 3, 5}};
  for (const auto &[corridor, k, total_time] : cases) {
    for (const std::int32_t kind : {KSINK_TREE_TAKEOVER, KSINK_TREE_SEGMENT}) {
      const Plan plan = Pipeline(corridor, kind).solve(k);
      EXPECT_EQ(ksink_plan_sink_count(plan), k);
      EXPECT_NEAR(ksink_plan_total_time(plan), total_time, 1e-9 * total_time);
      EXPECT_FALSE(std::isnan(ksink_plan_mean_time(plan)));
    }
  }
}

}  // namespace
}  // namespace ksink::client
