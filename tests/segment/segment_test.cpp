#include <vector>

#include "segment/both_trees.hpp"

namespace reference {
namespace {

void expect_every_link(Problem problem) {
  for (const Flow flow : kFlows) {
    problem.flow = flow;
    on_problem(problem, [&] {
      const BothTrees trees(problem);
      for (int right = 1; right < problem.sites(); ++right) {
        for (int left = 0; left < right; ++left) trees.expect_same_link(problem, left, right);
      }
    });
  }
}

TEST(SegmentTree, EveryLinkOfSmallNetworksIsRight) {
  int networks = 0;
  for_seeds(132, [&](Random &random) {
    expect_every_link(random_network(random, networks++ * kStride % 33 + 1));
  });
}

TEST(SegmentTree, EveryLinkIsRightAcrossManyMagnitudes) {
  for_seeds(100, [](Random &random) {
    Shape shape = random_shape(random);
    shape.spread = random.integer(8, 40);
    expect_every_link(random_network(random, random.integer(2, 18), shape));
  });
}

/// Lines that differ by 1 near the sink are the same double where the far site ends.
TEST(SegmentTree, AVastSiteDoesNotHideWhichLineIsHigher) {
  expect_every_link(undirected({0, 1, 1, 1, 1, 1, 1, 1, 1e20, 0}, {2, 2, 2, 2, 2, 2, 2, 2, 0},
                               {1, 1, 1, 1, 1, 1, 1, 1, kInfinity}));
}

TEST(SegmentTree, LinksThroughTallNodesAreRight) {
  for_seeds(60, [](Random &random) {
    Problem problem = random_network(random, random.integer(100, 1100));
    problem.flow = kFlows.at(random.integer(0, 1));
    on_problem(problem, [&] {
      const BothTrees trees(problem);
      for (int sample = 0; sample < 15; ++sample) {
        const int right = random.integer(1, problem.sites() - 1);
        trees.expect_same_link(problem, random.integer(0, right - 1), right);
      }
    });
  });
}

TEST(SegmentTree, TimesMatchTheDirectFormula) {
  for_seeds(150, [](Random &random) {
    const Shape shape = random_shape(random);
    const Problem problem = random_network(random, random.integer(1, 34), shape);
    on_problem(problem, [&] {
      expect_true_times(problem, api::tree(problem, KSINK_TREE_SEGMENT).get(), shape.ties, random);
    });
  });
}

TEST(SegmentTree, GivesOptimalPlansByBothMethods) {
  for_seeds(200, [](Random &random) {
    Problem problem = random_network(random, random.integer(1, 40));
    draw_options(random, problem);
    problem.objective = Objective::sum;
    problem.statuses.clear();
    const int k = random.integer(1, problem.sites());
    on_problem(problem, [&] {
      const Optimum best = dynamic_program(problem, k)[k];
      for (const auto method : kMethods) {
        expect_optimal(problem, api::solve(api::solver(problem, method, KSINK_TREE_SEGMENT), k),
                       best);
      }
    });
  });
}

TEST(SegmentTree, ServesAnOptionRightlyOrSaysThatItCannot) {
  for_seeds(400, [](Random &random) {
    Problem problem = random_network(random, random.integer(1, 9));
    draw_options(random, problem);
    if (random.chance(0.3)) problem.deadline = random.real(0, 30);
    const int k = random.integer(1, problem.sites());
    const Optimum best = brute_force(problem)[k];
    if (!best.feasible()) return;
    const bool is_closed =
        std::count(problem.capacity.begin(), problem.capacity.end(), 0) +
            std::count(problem.capacity_back.begin(), problem.capacity_back.end(), 0) >
        0;
    const auto request = [&] {
      return api::solve(api::solver(problem, KSINK_METHOD_AUTO, KSINK_TREE_SEGMENT), k);
    };
    on_problem(problem, [&] {
      if (problem.objective == Objective::sum && problem.deadline == kInfinity && !is_closed) {
        expect_optimal(problem, request(), best);
      } else {
        expect_refusal(KSINK_ERROR_UNSUPPORTED, "takeover tree", request);
      }
    });
  });
}

TEST(SegmentTree, NamesAClosedEdge) {
  Problem problem = undirected({1, 1, 1, 1}, {1, 1, 1}, {1, 1, 1});
  problem.capacity[2] = 0;
  expect_refusal(KSINK_ERROR_UNSUPPORTED, "sites 2 and 3",
                 [&] { api::tree(problem, KSINK_TREE_SEGMENT); });
  expect_refusal(KSINK_ERROR_UNSUPPORTED, "sites 0 and 1",
                 [&] { api::tree(mirrored(problem), KSINK_TREE_SEGMENT); });
}

TEST(SegmentTree, IsRefusedPastItsMemoryLimit) {
  expect_refusal(KSINK_ERROR_LIMIT, "the limit is 4 GiB",
                 [] { api::tree(family_problem(Family::random, 500'000), KSINK_TREE_SEGMENT); });
  expect_refusal(KSINK_ERROR_LIMIT, "at least",
                 [] { api::tree(family_problem(Family::uniform, 3'000'000), KSINK_TREE_SEGMENT); });
}

TEST(SegmentTree, ReportsProgressAndHeedsCancellation) {
  const auto network = api::network(family_problem(Family::random, 5000));
  const auto control = api::make<ksink_control>(ksink_control_create);
  const auto build = [&] {
    api::make<ksink_tree>(ksink_tree_build_with, network.get(), KSINK_TREE_SEGMENT, control.get());
  };
  build();
  EXPECT_EQ(ksink_control_progress(control.get()), 1);
  ksink_control_cancel(control.get());
  EXPECT_EQ(api::status_of(build), KSINK_ERROR_CANCELLED);
}

}  // namespace
}  // namespace reference
