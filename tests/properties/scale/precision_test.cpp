// Sums along a path of a million sites dwarf the cost of one link.
#include "properties/expect.hpp"

namespace reference {
namespace {

/// The same path with a vast site far beyond its right end, which must take a sink of its own.
Problem with_far_city(Problem problem) {
  problem.supply.push_back(1e9);
  problem.time.push_back(1e9);
  problem.time_back.push_back(1e9);
  problem.capacity.push_back(problem.capacity.back());
  problem.capacity_back.push_back(problem.capacity_back.back());
  return problem;
}

TEST(Precision, AFarCityLeavesTheRestOfThePlanAsGood) {
  Problem problem = family_problem(Family::lanes, 1'000'000);
  for (const Flow flow : kFlows) {
    problem.flow = flow;
    const api::Plan plan = api::solve(api::solver(problem), 1000);
    expect_true_figures(problem, plan);
    for (const Problem &longer :
         {with_far_city(problem), mirrored(with_far_city(mirrored(problem)))}) {
      expect_attains(longer, api::solve(api::solver(longer), 1001), 1001, plan.total_time);
    }
  }
}

TEST(Precision, ShortLinksAreAccurateAnywhereOnALongPath) {
  for (const Family family : {Family::lanes, Family::towns, Family::funnel}) {
    SCOPED_TRACE(name(family));
    Problem problem = with_far_city(mirrored(with_far_city(family_problem(family, 1'000'000))));
    const auto tree = api::tree(problem);
    for_seeds(400, [&](Random &random) {
      problem.flow = kFlows.at(random.integer(0, 1));
      const int left = random.integer(0, problem.sites() - 9);
      expect_true_link(problem, tree.get(), left, left + random.integer(1, 8));
    });
  }
}

}  // namespace
}  // namespace reference
