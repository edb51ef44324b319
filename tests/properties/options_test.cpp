// Random combinations of all the options, against brute force over the simulation.
#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "properties/expect.hpp"

namespace reference {
namespace {

/// The least completion time for each count, whatever the deadline.
std::vector<Optimum> earliest(Problem problem) {
  problem.objective = Objective::max;
  problem.sink_costs.clear();
  problem.deadline = kInfinity;
  return brute_force(problem);
}

Problem random_problem(Random &random, int n) {
  Shape shape = random_shape(random);
  shape.closed_share = random.chance(0.3) ? random.real(0, 3.0 / n) : 0;
  Problem problem = random_network(random, n, shape);
  draw_options(random, problem);
  return problem;
}

/// Half have a deadline, which is often one that some count only just meets.
Problem small_problem(Random &random) {
  Problem problem = random_problem(random, random.integer(1, 9));
  if (random.chance(0.5)) {
    const double tight = earliest(problem)[random.integer(1, problem.sites())].objective_value;
    problem.deadline = random.chance(0.4) ? tight : tight * random.real(0.6, 1.6);
  }
  return problem;
}

/// Calls check(problem, a solver for it, its optimum for each count).
template <class Check>
void for_small_problems(int count, const Check &check) {
  for_seeds(count, [&](Random &random) {
    const Problem problem = small_problem(random);
    const int method = random.integer(KSINK_METHOD_AUTO, KSINK_METHOD_LAYERS);
    SCOPED_TRACE(testing::Message() << "method " << method);
    on_problem(problem,
               [&] { check(problem, api::solver(problem, method), brute_force(problem), random); });
  });
}

/// The least feasible count, or -1.
int fewest(const std::vector<Optimum> &best) {
  const auto found =
      std::find_if(best.begin(), best.end(), [](const Optimum &plan) { return plan.feasible(); });
  return found == best.end() ? -1 : static_cast<int>(found - best.begin());
}

int allowed_sites(const Problem &problem) {
  const auto &statuses = problem.statuses;
  return problem.sites() -
         static_cast<int>(std::count(statuses.begin(), statuses.end(), SiteStatus::forbidden));
}

template <class Request>
std::optional<api::Failure> refusal(const Request &request) {
  try {
    request();
  } catch (const api::Failure &failure) {
    EXPECT_EQ(failure.status, KSINK_ERROR_INFEASIBLE) << failure.what();
    return failure;
  }
  ADD_FAILURE() << "An impossible request was answered.";
  return {};
}

/// No plan serves the site, even if the only other supply is in its own run of forbidden sites.
void expect_stranded(Problem problem, int site) {
  ASSERT_TRUE(site >= 0 && site < problem.sites());
  EXPECT_GT(problem.supply[site], 0);
  for (const int step : {-1, 1}) {
    bool outside = false;
    for (int other = site; other >= 0 && other < problem.sites(); other += step) {
      outside = outside || problem.status(other) != SiteStatus::forbidden;
      if (outside) problem.supply[other] = 0;
    }
  }
  EXPECT_EQ(fewest(brute_force(problem)), -1) << "site " << site;
}

/// A request for up to k sinks is refused, and the error holds every remedy that exists.
template <class Request>
void expect_true_refusal(const Problem &problem, const std::vector<Optimum> &best, int k,
                         const Request &request) {
  const std::optional<api::Failure> failure = refusal(request);
  if (!failure) return;
  SCOPED_TRACE(testing::Message() << "k = " << k << ": " << failure->what());
  if (k > allowed_sites(problem) || k == 0) return;  // The message gives the count that would do.
  EXPECT_EQ(failure->fewest_sinks, fewest(best));
  const std::vector<Optimum> untimed = earliest(problem);
  // Where no count meets the deadline, the remedy is for the nearest count that can have a plan.
  if (fewest(best) < 0) k = std::max(k, fewest(untimed));
  const Optimum &soonest = untimed[k];
  if (soonest.feasible()) {
    EXPECT_CLOSE(failure->earliest_deadline, soonest.objective_value);
    Problem relaxed = problem;
    relaxed.deadline = failure->earliest_deadline;
    EXPECT_TRUE(relaxed.in_time(api::solve(api::solver(relaxed), k).completion_time));
  } else {
    EXPECT_TRUE(std::isnan(failure->earliest_deadline));
  }
  if (fewest(best) < 0) {
    expect_stranded(problem, static_cast<int>(failure->site));
  } else {
    EXPECT_EQ(failure->site, -1);
  }
}

TEST(Options, SolveMatchesBruteForce) {
  for_small_problems(
      1200, [](const Problem &problem, const auto &solver, const auto &best, Random & /*random*/) {
        for (int k = 1; k <= problem.sites(); ++k) {
          if (best[k].feasible()) {
            expect_optimal(problem, api::solve(solver, k), best[k]);
          } else {
            expect_true_refusal(problem, best, k, [&] { api::solve(solver, k); });
          }
        }
      });
}

/// Up to a spread of 2^16 either way every request must be answered, and beyond it most.
TEST(Options, WideMagnitudesGiveTheOptimumOrAPrecisionError) {
  int solved = 0;
  int refused = 0;
  for_seeds(1500, [&](Random &random) {
    Shape shape = random_shape(random);
    shape.spread = random.integer(1, 60);
    Problem problem = random_network(random, random.integer(2, 8), shape);
    draw_options(random, problem);
    const int k = random.integer(1, problem.sites());
    if (random.chance(0.3)) {
      problem.deadline = earliest(problem)[k].objective_value * random.real(1, 2);
    }
    const Optimum best = brute_force(problem)[k];
    if (!best.feasible()) return;
    const auto solver = api::solver(problem, kMethods.at(random.integer(0, 1)));
    const auto request = [&] { return api::solve(solver, k); };
    if (shape.spread > 16 && api::status_of(request) == KSINK_ERROR_PRECISION) {
      ++refused;
      return;
    }
    ++solved;
    on_problem(problem, [&] { expect_attains(problem, request(), k, best.objective_value); });
  });
  EXPECT_GT(refused, 0);
  EXPECT_LT(refused, solved / 4);
}

TEST(Options, FewestMatchesBruteForce) {
  for_small_problems(
      500, [](const Problem &problem, const auto &solver, const auto &best, Random & /*random*/) {
        const auto request = [&] { return api::plan(ksink_solver_solve_fewest, solver.get()); };
        if (fewest(best) < 0) {
          expect_true_refusal(problem, best, allowed_sites(problem), request);
        } else {
          expect_optimal(problem, request(), best[fewest(best)]);
        }
      });
}

TEST(Options, BestCountMatchesBruteForce) {
  for_small_problems(
      900, [](const Problem &problem, const auto &solver, const auto &best, Random & /*random*/) {
        const auto request = [&] { return api::plan(ksink_solver_solve_best, solver.get()); };
        if (problem.sink_costs.empty()) {
          expect_refusal(KSINK_ERROR_INVALID_ARGUMENT, "needs sink costs", request);
        } else if (fewest(best) < 0) {
          expect_true_refusal(problem, best, allowed_sites(problem), request);
        } else {
          double least = kInfinity;
          for (const Optimum &each : best) least = std::min(least, each.objective_value);
          const api::Plan plan = request();
          expect_attains(problem, plan, static_cast<int>(plan.sinks.size()), least);
        }
      });
}

TEST(Options, CurveMatchesBruteForce) {
  for_small_problems(
      500, [](const Problem &problem, const auto &solver, const auto &best, Random &random) {
        const int asked = random.integer(1, problem.sites());
        const int max_k = std::min(asked, allowed_sites(problem));
        const auto request = [&] {
          return api::make<ksink_curve>(ksink_solver_solve_curve, solver.get(), asked);
        };
        if (!best[max_k].feasible()) return expect_true_refusal(problem, best, max_k, request);
        const auto curve = request();
        ASSERT_EQ(ksink_curve_min_k(curve.get()), fewest(best));
        ASSERT_EQ(ksink_curve_max_k(curve.get()), max_k);
        for (int k = fewest(best); k <= max_k; ++k) {
          expect_optimal(problem, api::plan(ksink_curve_plan, curve.get(), k), best[k]);
        }
      });
}

/// The request gives the plan, whatever the statuses, or is refused if the plan is infeasible.
template <class Request>
void expect_evaluation(Problem problem, const Optimum &expected, const Request &request) {
  problem.statuses.clear();
  if (expected.feasible()) {
    expect_optimal(problem, request(), expected);
  } else {
    refusal(request);
  }
}

TEST(Options, EvaluateFindsTheBestDividers) {
  for_seeds(3000, [](Random &random) {
    const Problem problem = small_problem(random);
    const std::vector<int> sinks = random_sinks(random, problem);
    SCOPED_TRACE(testing::PrintToString(sinks));
    on_problem(problem, [&] {
      expect_evaluation(problem, best_dividers(problem, sinks),
                        [&] { return api::evaluate(api::solver(problem), sinks); });
    });
  });
}

TEST(Options, EvaluateFollowsGivenDividers) {
  for_seeds(1500, [](Random &random) {
    const Problem problem = small_problem(random);
    const std::vector<int> sinks = random_sinks(random, problem);
    const std::vector<Divider> dividers = random_dividers(random, problem, sinks);
    const Outcome outcome = simulate(problem, sinks, dividers);
    Optimum expected;
    if (problem.in_time(outcome.figures.completion)) {
      expected = {outcome.objective_value, outcome.figures.total, sinks, dividers};
    }
    SCOPED_TRACE(testing::PrintToString(sinks));
    on_problem(problem, [&] {
      expect_evaluation(problem, expected,
                        [&] { return api::evaluate(api::solver(problem), sinks, dividers); });
    });
  });
}

TEST(Options, IgnoringCapacityChoosesTheSinksOfTheFreeNetwork) {
  for_small_problems(
      500, [](const Problem &problem, const auto &solver, const auto & /*best*/, Random &random) {
        Problem free = problem;
        for (auto *capacities : {&free.capacity, &free.capacity_back}) {
          for (double &capacity : *capacities) capacity = capacity > 0 ? kInfinity : 0;
        }
        const int k = random.integer(1, problem.sites());
        const Optimum best = brute_force(free)[k];
        const auto request = [&] {
          return api::plan(ksink_solver_solve_ignoring_capacity, solver.get(), k);
        };
        if (!best.feasible()) {
          refusal(request);
          return;
        }
        const api::Plan plan = request();
        expect_allowed_sinks(problem, plan);
        expect_true_figures(problem, plan);
        EXPECT_EQ(std::ssize(plan.sinks), k);
        EXPECT_CLOSE(best_dividers(free, plan.sinks).objective_value, best.objective_value);
      });
}

TEST(Options, MatchTheDynamicProgramOnLongerPaths) {
  for_seeds(150, [](Random &random) {
    Problem problem = random_problem(random, random.integer(15, 70));
    const int max_k = problem.objective == Objective::max ? 10 : problem.sites();
    if (random.chance(0.5)) {
      const Optimum loose = dynamic_program(problem, 8)[8];
      if (loose.feasible()) {
        problem.deadline = simulate(problem, loose.sinks, loose.dividers).figures.completion *
                           random.real(0.5, 1.1);
      }
    }
    on_problem(problem, [&] {
      const std::vector<Optimum> best = dynamic_program(problem, max_k);
      for (const auto method : kMethods) {
        SCOPED_TRACE(testing::Message() << "method " << method);
        const auto solver = api::solver(problem, method);
        for (int k = 1; k <= max_k; k += random.integer(1, k)) {
          if (best[k].feasible()) {
            expect_optimal(problem, api::solve(solver, k), best[k]);
          } else {
            refusal([&] { api::solve(solver, k); });
          }
        }
      }
    });
  });
}

TEST(Options, AReportedCompletionTimeIsAFeasibleDeadline) {
  for_seeds(300, [](Random &random) {
    Shape shape = random_shape(random);
    shape.spread = random.integer(0, 6);
    Problem problem = random_network(random, random.integer(2, 300), shape);
    draw_options(random, problem);
    problem.statuses.clear();
    const int k = random.integer(1, std::min(problem.sites(), 30));
    SCOPED_TRACE(testing::Message() << "k = " << k);
    on_problem(problem, [&] {
      const api::Plan first = api::solve(api::solver(problem), k);
      problem.deadline = first.completion_time;
      const auto solver = api::solver(problem);
      expect_attains(problem, api::solve(solver, k), k, first.objective_value);
      expect_attains(problem, api::evaluate(solver, first.sinks), k, first.objective_value);
      EXPECT_EQ(api::evaluate(solver, first.sinks, first.dividers).total_time, first.total_time);
      EXPECT_LE(std::ssize(api::plan(ksink_solver_solve_fewest, solver.get()).sinks), k);
    });
  });
}

TEST(Options, MaxWithSinkCostsIsRefused) {
  Problem problem = undirected({1, 2}, {1}, {1});
  problem.objective = Objective::max;
  problem.sink_costs = {1, 1};
  EXPECT_EQ(api::status_of([&] { api::solve(api::solver(problem), 1); }), KSINK_ERROR_UNSUPPORTED);
}

}  // namespace
}  // namespace reference
