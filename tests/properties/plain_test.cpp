// Tree queries against the direct formula, and plans against the quadratic dynamic program.
#include <cmath>
#include <set>
#include <vector>

#include "properties/expect.hpp"

namespace reference {
namespace {

TEST(Queries, MatchTheDirectFormula) {
  for_seeds(300, [](Random &random) {
    Shape shape = random_shape(random);
    shape.closed_share = random.chance(0.2) ? 0.15 : 0;
    const Problem problem = random_network(random, random.integer(1, 24), shape);
    on_problem(problem,
               [&] { expect_true_times(problem, api::tree(problem).get(), shape.ties, random); });
  });
}

TEST(Queries, EveryLinkMatchesTheDirectFormula) {
  for_seeds(500, [](Random &random) {
    Shape shape = random_shape(random);
    shape.closed_share = random.chance(0.2) ? 0.15 : 0;
    Problem problem = random_network(random, random.integer(2, 20), shape);
    problem.flow = kFlows.at(random.integer(0, 1));
    on_problem(problem, [&] {
      const auto tree = api::tree(problem);
      for (int right = 1; right < problem.sites(); ++right) {
        for (int left = 0; left < right; ++left) expect_true_link(problem, tree.get(), left, right);
      }
    });
  });
}

/// Long runs of rising capacity are where the tree shares structure between sinks.
TEST(Queries, MatchTheDirectFormulaOnLongPaths) {
  for_seeds(80, [](Random &random) {
    Problem problem = random_network(random, random.integer(200, 1500));
    problem.flow = kFlows.at(random.integer(0, 1));
    on_problem(problem, [&] {
      const auto tree = api::tree(problem);
      for (int sample = 0; sample < 10; ++sample) {
        const int left = random.integer(0, problem.sites() - 2);
        expect_true_link(problem, tree.get(), left, random.integer(left + 1, problem.sites() - 1));
        for (const Side side : kSides) {
          double supply = 0;
          for (const Stop &stop : whole_side(problem, side, left)) supply += stop.supply;
          expect_true_times(problem, tree.get(), side, left, supply * random.real());
        }
      }
    });
  });
}

TEST(Queries, BatchesMatchSingleCalls) {
  constexpr int kCount = 300;
  const auto tree = api::tree(family_problem(Family::random, 400));
  Random random(1);
  std::vector<std::int64_t> lefts(kCount);
  std::vector<std::int64_t> rights(kCount);
  std::vector<double> amounts(kCount);
  for (int i = 0; i < kCount; ++i) {
    lefts[i] = random.integer(0, 199);
    rights[i] = random.integer(200, 399);
    amounts[i] = random.real(0, 5000);
  }
  std::vector<double> arrivals(kCount);
  std::vector<double> totals(kCount);
  std::vector<double> links(kCount);
  std::vector<std::int64_t> sites(kCount);
  std::vector<double> splits(kCount);
  api::call(ksink_tree_arrival_times, tree.get(), KSINK_SIDE_RIGHT, kCount, lefts.data(),
            amounts.data(), arrivals.data());
  api::call(ksink_tree_total_times, tree.get(), KSINK_SIDE_LEFT, kCount, rights.data(),
            amounts.data(), totals.data());
  api::call(ksink_tree_links, tree.get(), KSINK_FLOW_NON_CONFLUENT, kCount, lefts.data(),
            rights.data(), links.data(), sites.data(), splits.data());
  for (int i = 0; i < kCount; ++i) {
    EXPECT_EQ(arrivals[i], api::get<double>(ksink_tree_arrival_time, tree.get(), KSINK_SIDE_RIGHT,
                                            lefts[i], amounts[i]));
    EXPECT_EQ(totals[i], api::get<double>(ksink_tree_total_time, tree.get(), KSINK_SIDE_LEFT,
                                          rights[i], amounts[i]));
    double link = 0;
    std::int64_t site = 0;
    EXPECT_EQ(splits[i], api::get<double>(ksink_tree_link, tree.get(), KSINK_FLOW_NON_CONFLUENT,
                                          lefts[i], rights[i], &link, &site));
    EXPECT_EQ(links[i], link);
    EXPECT_EQ(sites[i], site);
  }
}

void expect_the_dynamic_program(const Problem &problem, const std::set<int> &counts) {
  on_problem(problem, [&] {
    const std::vector<Optimum> best = dynamic_program(problem, *counts.rbegin());
    for (const auto method : kMethods) {
      SCOPED_TRACE(testing::Message() << "method " << method);
      const auto solver = api::solver(problem, method);
      for (const int k : counts) expect_optimal(problem, api::solve(solver, k), best[k]);
    }
  });
}

TEST(Plans, MatchTheDynamicProgram) {
  for_seeds(120, [](Random &random) {
    const int n = random.integer(1, 60);
    Problem problem = random_network(random, n);
    problem.flow = kFlows.at(random.integer(0, 1));
    std::set<int> counts{1, n};
    for (int i = 0; i < 8; ++i) counts.insert(random.integer(1, n));
    expect_the_dynamic_program(problem, counts);
  });
}

TEST(Plans, MatchTheDynamicProgramOnEveryFamily) {
  Random random(1);
  constexpr int kSites = kStride == 1 ? 125 : 55;
  std::vector<Problem> problems{
      random_network(random, 2 * kSites, {.capacities = Capacities::sawtooth})};
  for (const Family family : kFamilies) {
    problems.push_back(family_problem(family, family == Family::funnel ? 2 * kSites : kSites));
  }
  for (Problem &problem : problems) {
    for (const Flow flow : kFlows) {
      problem.flow = flow;
      expect_the_dynamic_program(problem, {1, 2, 3, 7, 20, 51});
    }
  }
}

double optimum(const Problem &problem, int k) {
  return api::solve(api::solver(problem), k).objective_value;
}

/// Calls check(problem, k, its optimum) for problems too large for the twins.
template <class Check>
void for_larger_problems(const Check &check) {
  for_seeds(40, [&](Random &random) {
    Problem problem = random_network(random, random.integer(2, 2000));
    problem.flow = kFlows.at(random.integer(0, 1));
    problem.objective = static_cast<Objective>(random.integer(0, 2));
    const int k = random.integer(1, std::min(problem.sites(), random.chance(0.5) ? 8 : 1000));
    on_problem(problem, [&] { check(problem, k, optimum(problem, k)); });
  });
}

TEST(Plans, CostTheSameInAMirror) {
  for_larger_problems([](const Problem &problem, int k, double value) {
    EXPECT_CLOSE(optimum(mirrored(problem), k), value);
  });
}

TEST(Plans, ScaleWithTheUnitsOfSupplyAndTime) {
  for_larger_problems([](Problem problem, int k, double value) {
    constexpr double kSupplyUnit = 3e7;
    constexpr double kTimeUnit = 7e-5;
    const auto scale = [](std::vector<double> &values, double factor) {
      for (double &each : values) each *= factor;
    };
    scale(problem.supply, kSupplyUnit);
    scale(problem.time, kTimeUnit);
    scale(problem.time_back, kTimeUnit);
    scale(problem.capacity, kSupplyUnit / kTimeUnit);
    scale(problem.capacity_back, kSupplyUnit / kTimeUnit);
    const Figures units{kSupplyUnit * kTimeUnit, kSupplyUnit * kTimeUnit * kTimeUnit, kTimeUnit};
    EXPECT_CLOSE(optimum(problem, k), value * units.value(problem.objective));
  });
}

/// Here most counts tie with their neighbours at some penalty, so the plans must be spliced.
TEST(Plans, HaveExactlyKSinksOnEvenlySpacedEqualSites) {
  for (const int n : {1, 2, 7, 48}) {
    for (const double supply : {0.0, 1.0, 0.3}) {
      for (const double capacity : {0.1, 1.0, kInfinity}) {
        Problem problem = undirected(std::vector(n, supply), std::vector(n - 1, 1.0),
                                     std::vector(n - 1, capacity));
        std::set<int> counts;
        for (int k = 1; k <= n; ++k) counts.insert(k);
        for (const Flow flow : kFlows) {
          problem.flow = flow;
          expect_the_dynamic_program(problem, counts);
        }
      }
    }
  }
}

}  // namespace
}  // namespace reference
