// What ksink.h promises about lifetimes, threads and controls. The sanitizers make these bite.
#include <algorithm>
#include <array>
#include <fstream>
#include <thread>

#include "capi/refusal.hpp"
#include "capi/tour.hpp"

namespace ksink::client {
namespace {

/// Enough for the library to start a thread of its own.
constexpr int kSitesForThreads = 4200;

TEST(Version, IsThatOfTheVersionFile) {
  std::string version;
  std::ifstream(KSINK_SOURCE_DIR "/VERSION") >> version;
  EXPECT_EQ(ksink_version(), version);
}

/// One handle of each kind that depends on another.
struct Family : Pipeline {
  Family() : Pipeline(sample_corridor(6)) {
    must(ksink_control_create, control.out());
    must(ksink_tree_build_with, network, KSINK_TREE_TAKEOVER, control, tree.out());
    must(ksink_solver_create, tree, solver.out());
    must(ksink_solver_set_control, solver, control);
    must(ksink_solver_solve_curve, solver, 2, curve.out());
    must(ksink_curve_plan, curve, 2, plan.out());
    must(ksink_analysis_create, network, plan, analysis.out());
  }

  /// The least total time with two sinks, from each handle that is left.
  [[nodiscard]] std::vector<double> total_times() const {
    std::vector<double> times;
    Plan other;
    if (solver != nullptr) times.push_back(ksink_plan_total_time(solve(2)));
    if (plan != nullptr) times.push_back(ksink_plan_total_time(plan));
    if (tree != nullptr) {
      Solver fresh;
      must(ksink_solver_create, tree, fresh.out());
      must(ksink_solver_solve, fresh, 2, other.out());
      times.push_back(ksink_plan_total_time(other));
    }
    if (curve != nullptr) {
      must(ksink_curve_plan, curve, 2, other.out());
      times.push_back(ksink_plan_total_time(other));
    }
    return times;
  }

  [[nodiscard]] double median() const {
    double time = 0;
    must(ksink_analysis_percentile, analysis, KSINK_ALL_SINKS, 50, &time);
    return time;
  }

  Control control;
  Curve curve;
  Plan plan;
  Analysis analysis;
};

TEST(Handles, MayBeFreedInAnyOrder) {
  const double total_time = Family().total_times().front();
  const double median = Family().median();
  std::array order{0, 1, 2, 3, 4, 5};
  do {
    Family family;
    const std::function<void()> frees[] = {
        [&] { family.network.reset(); }, [&] { family.tree.reset(); },
        [&] { family.solver.reset(); },  [&] { family.control.reset(); },
        [&] { family.curve.reset(); },   [&] { family.plan.reset(); }};
    for (const int handle : order) {
      frees[handle]();
      for (const double time : family.total_times()) ASSERT_EQ(time, total_time);
      ASSERT_EQ(family.median(), median);
    }
  } while (std::next_permutation(order.begin(), order.end()));
}

TEST(Handles, CopyTheirInput) {
  Corridor corridor = sample_corridor(20);
  std::vector<double> costs = corridor.supply;
  const Pipeline pipeline(corridor);
  must(ksink_solver_set_sink_costs, pipeline.solver, costs.data(), 20);
  const std::vector<double> before = figures(pipeline.solve(4));
  for (auto *input : {&corridor.supply, &corridor.length, &corridor.capacity, &costs}) {
    std::fill(input->begin(), input->end(), 1);
  }
  EXPECT_EQ(figures(pipeline.solve(4)), before);
}

/// The answers of one solver for each flow and option, all on one new tree.
std::vector<std::vector<double>> share_tree(int sites, std::int32_t kind,
                                            const std::vector<Option> &options, bool at_once) {
  Tour owner;
  owner.build(sites, kind, 2);
  std::vector<std::vector<double>> answers(2 * options.size());
  std::vector<std::thread> threads;
  for (std::size_t i = 0; i < answers.size(); ++i) {
    threads.emplace_back([&, i] {
      const auto flow = static_cast<std::int32_t>(i % 2);
      Tour tour;
      tour.share(owner);
      tour.solve(flow, options[i / 2]);
      tour.query(flow);
      tour.analyse(flow);
      answers[i] = tour.answers();
    });
    if (!at_once) threads.back().join();
  }
  for (std::thread &thread : threads) {
    if (thread.joinable()) thread.join();
  }
  return answers;
}

TEST(Threads, ManySolversShareOneTakeoverTree) {
  const std::vector<Option> options(std::begin(kAllOptions), std::end(kAllOptions));
  EXPECT_EQ(share_tree(kSitesForThreads, KSINK_TREE_TAKEOVER, options, true),
            share_tree(kSitesForThreads, KSINK_TREE_TAKEOVER, options, false));
}

TEST(Threads, PushDeparturesToTheSamePlanAsOne) {
  const auto answers = [](std::int32_t threads) {
    Tour tour;
    tour.build(200, KSINK_TREE_TAKEOVER, threads);
    tour.solve(KSINK_FLOW_NON_CONFLUENT, Option::departure);
    return tour.answers();
  };
  EXPECT_EQ(answers(2), answers(1));
}

TEST(Threads, ManySolversShareOneSegmentTree) {
  const std::vector<Option> options{Option::none, Option::layers, Option::sink_costs};
  EXPECT_EQ(share_tree(300, KSINK_TREE_SEGMENT, options, true),
            share_tree(300, KSINK_TREE_SEGMENT, options, false));
}

TEST(Threads, ShareOneAnalysisAndOneCurve) {
  const Family family;
  std::array<double, 4> medians{};
  std::vector<std::thread> threads;
  threads.reserve(medians.size());
  for (double &median : medians) {
    threads.emplace_back([&] {
      Plan plan;
      must(ksink_curve_plan, family.curve, 1, plan.out());
      median = family.median();
    });
  }
  for (std::thread &thread : threads) thread.join();
  for (const double median : medians) EXPECT_EQ(median, Family().median());
}

TEST(Cancellation, SentEarlyStopsEveryCallUntilTheControlIsReplaced) {
  Family family;
  const std::vector<double> before = figures(family.solve(2));
  const std::vector<double> costs(6, 1);
  must(ksink_solver_set_sink_costs, family.solver, costs.data(), 6);
  EXPECT_EQ(ksink_control_is_cancelled(family.control), 0);
  ksink_control_cancel(family.control);
  EXPECT_EQ(ksink_control_is_cancelled(family.control), 1);

  Tree tree;
  Plan plan;
  Curve curve;
  const std::int64_t sink = 1;
  for (const Outcome &outcome :
       {attempt(ksink_tree_build_with, family.network, KSINK_TREE_TAKEOVER, family.control,
                tree.out()),
        attempt(ksink_tree_build_with, family.network, KSINK_TREE_SEGMENT, family.control,
                tree.out()),
        attempt(ksink_solver_solve, family.solver, 1, plan.out()),
        attempt(ksink_solver_solve, family.solver, 2, plan.out()),
        attempt(ksink_solver_solve, family.solver, 6, plan.out()),
        attempt(ksink_solver_solve_best, family.solver, plan.out()),
        attempt(ksink_solver_solve_fewest, family.solver, plan.out()),
        attempt(ksink_solver_solve_ignoring_capacity, family.solver, 2, plan.out()),
        attempt(ksink_solver_solve_curve, family.solver, 2, curve.out()),
        attempt(ksink_solver_evaluate, family.solver, 1, &sink, nullptr, nullptr, plan.out())}) {
    EXPECT_TRUE(refused(outcome, "cancelled", KSINK_ERROR_CANCELLED));
  }

  must(ksink_solver_set_sink_costs, family.solver, nullptr, 0);
  must(ksink_solver_set_control, family.solver, nullptr);
  EXPECT_EQ(figures(family.solve(2)), before);
}

TEST(Cancellation, FromAnotherThreadStopsRunningSolvers) {
  const Pipeline pipeline(sample_corridor(kSitesForThreads));
  Control control;
  must(ksink_control_create, control.out());
  must(ksink_solver_set_control, pipeline.solver, control);
  std::thread canceller([&] {
    while (ksink_control_progress(control) == 0) std::this_thread::yield();
    ksink_control_cancel(control);
  });
  Outcome outcome;
  Plan plan;
  while (outcome.status == KSINK_OK) {
    outcome = attempt(ksink_solver_solve, pipeline.solver, 20, plan.out());
  }
  canceller.join();
  EXPECT_TRUE(refused(outcome, "cancelled", KSINK_ERROR_CANCELLED));
}

}  // namespace
}  // namespace ksink::client
