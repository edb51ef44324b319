// Answers that were found elsewhere: they check the twins as well as the library.
#include <fstream>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "properties/expect.hpp"

namespace reference {
namespace {

struct Case {
  Problem problem;
  std::vector<double> values;  ///< The optimum for k = 1..n; infinite where there is none.
};

/// One list of small.jsonl, for every network and both flows.
std::vector<Case> read_cases(const std::string &key) {
  std::vector<Case> cases;
  std::ifstream file(KSINK_SOURCE_DIR "/tests/cases/small.jsonl");
  for (std::string line; std::getline(file, line);) {
    const auto row = nlohmann::json::parse(line);
    const auto list = [&](const char *name) { return row.at(name).get<std::vector<double>>(); };
    Problem problem = undirected(list("supply"), list("length"), list("capacity"), row.at("tau"));
    if (key == "sum_with_sink_cost") problem.sink_costs = list("sink_cost");
    if (key == "sum_by_deadline") problem.deadline = row.at("deadline");
    if (key == "max") problem.objective = Objective::max;
    if (key == "squared") problem.objective = Objective::squared;
    for (const Flow flow : kFlows) {
      problem.flow = flow;
      cases.push_back({problem, {}});
      for (const auto &value :
           row.at(flow == Flow::confluent ? "confluent" : "non-confluent").at(key)) {
        cases.back().values.push_back(value.is_null() ? kInfinity : value.get<double>());
      }
    }
  }
  EXPECT_EQ(cases.size(), 240U);
  return cases;
}

class KnownAnswers : public testing::TestWithParam<const char *> {};

TEST_P(KnownAnswers, AreFoundByTheTwins) {
  const std::vector<Case> cases = read_cases(GetParam());
  for (std::size_t i = 0; i < cases.size(); i += 2 * kStride - 1) {
    const Case &known = cases[i];
    on_problem(known.problem, [&] {
      const int n = known.problem.sites();
      const std::vector<Optimum> simulated = brute_force(known.problem);
      const std::vector<Optimum> direct = dynamic_program(known.problem, n);
      for (int k = 1; k <= n; ++k) {
        EXPECT_CLOSE(simulated[k].objective_value, known.values.at(k - 1));
        EXPECT_CLOSE(direct[k].objective_value, known.values.at(k - 1));
      }
    });
  }
}

void expect_values(const Case &known, std::int32_t method) {
  SCOPED_TRACE(testing::Message() << "method " << method);
  const auto solver = api::solver(known.problem, method);
  for (int k = 1; k <= known.problem.sites(); ++k) {
    const double value = known.values.at(k - 1);
    if (value < kInfinity) {
      expect_attains(known.problem, api::solve(solver, k), k, value);
    } else {
      EXPECT_EQ(api::status_of([&] { api::solve(solver, k); }), KSINK_ERROR_INFEASIBLE);
    }
  }
}

TEST_P(KnownAnswers, AreAttainedByEachMethod) {
  for (const Case &known : read_cases(GetParam())) {
    if (known.problem.objective == Objective::sum && known.problem.deadline == kInfinity) {
      on_problem(known.problem, [&] { expect_values(known, KSINK_METHOD_SCHIEBER); });
    }
    for (const auto method : kMethods) {
      on_problem(known.problem, [&] { expect_values(known, method); });
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Small, KnownAnswers,
                         testing::Values("sum", "sum_with_sink_cost", "max", "squared",
                                         "sum_by_deadline"),
                         [](const auto &test) { return std::string(test.param); });

TEST(WorkedExamples, FourSites) {
  Problem problem = undirected({10, 30, 20, 10}, {2, 1, 3}, {4, 2, 5});
  const api::Plan one = api::evaluate(api::solver(problem), {0});
  EXPECT_CLOSE(one.total_time, 572);
  EXPECT_CLOSE(one.completion_time, 18);
  EXPECT_CLOSE(api::evaluate(api::solver(problem), {0, 3}).total_time, 272.5);
  problem.flow = Flow::non_confluent;
  const api::Plan split = api::evaluate(api::solver(problem), {0, 3});
  EXPECT_CLOSE(split.total_time, 2390.0 / 9);
  EXPECT_EQ(split.dividers[0].site, 1);
  EXPECT_CLOSE(split.dividers[0].amount, 220.0 / 9);
}

TEST(WorkedExamples, OneDoor) {
  const api::Plan plan = api::evaluate(api::solver(undirected({0, 100}, {0}, {1.33})), {0});
  EXPECT_CLOSE(plan.completion_time, 100 / 1.33);
  EXPECT_CLOSE(plan.total_time, 100 * 100 / (2 * 1.33));
}

TEST(WorkedExamples, UnlimitedCapacityGivesTheMedians) {
  const Problem problem = undirected({1, 1, 1, 1, 1}, {3, 4, 2, 10}, std::vector(4, kInfinity));
  EXPECT_CLOSE(api::solve(api::solver(problem), 3).total_time, 5);
}

TEST(WorkedExamples, ADeadlineMovesTheDivider) {
  Problem problem = undirected({0, 2, 0}, {2, 1}, {4, 1});
  problem.statuses = {SiteStatus::required, SiteStatus::forbidden, SiteStatus::required};
  expect_attains(problem, api::solve(api::solver(problem), 2), 2, 4);
  problem.deadline = 2.5;
  expect_attains(problem, api::solve(api::solver(problem), 2), 2, 4.5);
}

TEST(WorkedExamples, AnEmptyFarSiteDoesNotSetTheCompletionTime) {
  const Problem problem = undirected({0, 6, 0}, {1, 1000}, {2, 2});
  EXPECT_CLOSE(api::evaluate(api::solver(problem), {0}).completion_time, 4);
}

/// The two halves of the twins share nothing but their input.
TEST(Twins, TheFormulaAgreesWithTheSimulationAtEveryMagnitude) {
  for_seeds(3000, [](Random &random) {
    Shape shape = random_shape(random);
    shape.spread = random.chance(0.5) ? 0 : random.integer(1, 190);
    shape.closed_share = random.chance(0.1) ? 0.1 : 0;
    Problem problem = random_network(random, random.integer(2, 12), shape);
    problem.flow = kFlows.at(random.integer(0, 1));
    on_problem(problem, [&] {
      const Route stops = whole_side(problem, Side::right, 0);
      const Figures simulated = simulate(stops).figures;
      const Figures direct = Profile(stops).figures(problem.sites() - 1);
      EXPECT_CLOSE(simulated.completion, direct_arrival(stops));
      EXPECT_CLOSE(simulated.completion, direct.completion);
      EXPECT_CLOSE(simulated.total, direct.total);
      if (shape.spread < 100) {  // Past that, a square can overflow.
        EXPECT_CLOSE(simulated.squared, direct.squared);
      }
      EXPECT_CLOSE(simulated_link(problem, 0, problem.sites() - 1).figures.total,
                   direct_link(problem, 0, problem.sites() - 1).figures.total);
    });
  });
}

}  // namespace
}  // namespace reference
