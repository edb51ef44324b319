// The Analysis handle against the edge-by-edge simulation.
#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "properties/expect.hpp"

namespace reference {
namespace {

api::Owned<ksink_analysis> analyse(const Problem &problem, const api::Plan &plan) {
  return api::make<ksink_analysis>(ksink_analysis_create, api::network(problem).get(),
                                   plan.handle.get());
}

/// A plan, its analysis, and what the simulation says of it.
struct Followed {
  Followed(const Problem &problem, const std::vector<int> &sinks,
           const std::vector<Divider> &dividers = {})
      : sites(problem.sites()),
        plan(api::evaluate(api::solver(problem), sinks, dividers)),
        handle(analyse(problem, plan)),
        outcome(simulate(problem, plan.sinks, plan.dividers)) {}

  [[nodiscard]] double arrived(double time, int sink = KSINK_ALL_SINKS) const {
    return api::get<double>(ksink_analysis_arrived_by, handle.get(), sink, 1, &time);
  }
  [[nodiscard]] double percentile(double percent, int sink = KSINK_ALL_SINKS) const {
    return api::get<double>(ksink_analysis_percentile, handle.get(), sink, percent);
  }
  [[nodiscard]] double late(double deadline, int sink = KSINK_ALL_SINKS) const {
    return api::get<double>(ksink_analysis_late_supply, handle.get(), sink, deadline);
  }
  [[nodiscard]] std::vector<double> queue_times() const {
    std::vector<double> waits(sites - 1);
    api::call(ksink_analysis_queue_times, handle.get(), waits.data(), sites - 1);
    return waits;
  }
  [[nodiscard]] std::vector<std::int64_t> worst_queues(int size) const {
    std::vector<std::int64_t> edges(size);
    std::vector<double> waits(size);
    edges.resize(api::get<std::int64_t>(ksink_analysis_worst_queues, handle.get(), edges.data(),
                                        waits.data(), size));
    for (std::size_t i = 0; i < edges.size(); ++i) EXPECT_EQ(waits[i], queue_times()[edges[i]]);
    return edges;
  }
  /// Times, then amounts.
  [[nodiscard]] std::pair<std::vector<double>, std::vector<double>> curve(int sink) const {
    const auto size = api::get<std::int64_t>(ksink_analysis_arrival_curve_size, handle.get(), sink);
    std::vector<double> times(size);
    std::vector<double> amounts(size);
    api::call(ksink_analysis_arrival_curve, handle.get(), sink, times.data(), amounts.data(), size);
    return {times, amounts};
  }

  int sites;
  api::Plan plan;
  api::Owned<ksink_analysis> handle;
  Outcome outcome;
};

template <class Check>
void for_random_plans(int count, const Check &check) {
  for_seeds(count, [&](Random &random) {
    Shape shape = random_shape(random);
    shape.closed_share = random.chance(0.1) ? 0.1 : 0;
    shape.spread = random.chance(0.2) ? 10 : 0;
    const int n = random.integer(1, random.chance(0.1) ? 400 : 20);
    Problem problem = random_network(random, n, shape);
    problem.flow = kFlows.at(random.integer(0, 1));
    std::vector<int> sinks = random_sinks(random, problem);
    if (random.chance(0.3)) sinks.resize(1);
    const std::vector<Divider> dividers = random_dividers(random, problem, sinks);
    if (simulate(problem, sinks, dividers).figures.total == kInfinity) return;
    SCOPED_TRACE(testing::PrintToString(sinks));
    on_problem(problem, [&] { check(problem, Followed(problem, sinks, dividers), random); });
  });
}

/// The point lies on the simulated curve, to within the tolerance in time and in amount.
void expect_on_curve(const SinkFigures &taken, double time, double amount) {
  const double slack = kTolerance * taken.load;
  EXPECT_GE(amount + slack, arrived_by(taken.arrivals, time * (1 - kTolerance) - 1e-300)) << time;
  EXPECT_LE(amount - slack, arrived_by(taken.arrivals, time * (1 + kTolerance))) << time;
}

void expect_true_curve(const Followed &followed, int sink, const SinkFigures &taken, double last,
                       Random &random) {
  SCOPED_TRACE(testing::Message() << "sink " << sink);
  const auto [times, amounts] = followed.curve(sink);
  EXPECT_TRUE(times.front() == 0 && amounts.front() == 0);
  EXPECT_EQ(times.back(), last);
  EXPECT_CLOSE(amounts.back(), taken.load);
  double total = 0;
  for (std::size_t i = 1; i < times.size(); ++i) {
    EXPECT_TRUE(times[i] >= times[i - 1] && amounts[i] >= amounts[i - 1]);
    EXPECT_TRUE(times[i] > times[i - 1] || amounts[i] > amounts[i - 1]);
    expect_on_curve(taken, times[i], amounts[i]);
    expect_on_curve(taken, (times[i - 1] + times[i]) / 2, (amounts[i - 1] + amounts[i]) / 2);
    total += (amounts[i] - amounts[i - 1]) * (times[i - 1] + times[i]) / 2;
  }
  EXPECT_NEAR(total, taken.figures.total, 1e-12 * taken.load * last);

  for (int sample = 0; sample < 5; ++sample) {
    const double time = last * random.real(0, 1.1);
    expect_on_curve(taken, time, followed.arrived(time, sink));
    expect_on_curve(taken, time, taken.load - followed.late(time, sink));
    const double percent = random.real(0, 100);
    expect_on_curve(taken, followed.percentile(percent, sink), taken.load * percent / 100);
  }
  EXPECT_EQ(followed.arrived(last, sink), amounts.back());
  EXPECT_EQ(followed.percentile(100, sink), last);
  EXPECT_EQ(followed.percentile(0, sink), 0);
  EXPECT_EQ(followed.late(last * (1 - kTolerance / 2), sink), 0);
}

TEST(Analysis, CurvesMatchTheSimulation) {
  for_random_plans(1000, [](const Problem & /*problem*/, const Followed &followed, Random &random) {
    SinkFigures all;
    for (std::size_t i = 0; i < followed.plan.sinks.size(); ++i) {
      const SinkFigures &taken = followed.outcome.by_sink[i];
      expect_true_curve(followed, followed.plan.sinks[i], taken, followed.plan.last_arrivals[i],
                        random);
      all.load += taken.load;
      all.figures += taken.figures;
      all.arrivals.insert(all.arrivals.end(), taken.arrivals.begin(), taken.arrivals.end());
    }
    expect_true_curve(followed, KSINK_ALL_SINKS, all, followed.plan.completion_time, random);
  });
}

TEST(Analysis, QueueTimesMatchTheSimulation) {
  for_random_plans(4000, [](const Problem &problem, const Followed &followed, Random & /*random*/) {
    const std::vector<double> waits = followed.queue_times();
    for (int edge = 0; edge + 1 < problem.sites(); ++edge) {
      const double simulated = followed.outcome.queue_times[edge];
      const double dust = 1e-15 * followed.plan.total_time;  // The simulation keeps its own.
      EXPECT_NEAR(waits[edge], simulated, kTolerance * simulated + dust) << "edge " << edge;
      EXPECT_TRUE(simulated > 0 || waits[edge] == 0) << "edge " << edge;
    }
  });
}

TEST(Analysis, AssignmentGivesEachSinkItsLoad) {
  for_random_plans(500, [](const Problem &problem, const Followed &followed, Random & /*random*/) {
    const int n = problem.sites();
    std::vector<std::int64_t> sinks(n);
    std::vector<double> shares(n);
    std::vector<std::int64_t> seconds(n);
    api::call(ksink_analysis_assignments, followed.handle.get(), sinks.data(), shares.data(),
              seconds.data(), n);
    std::vector<double> loads(n);
    for (int site = 0; site < n; ++site) {
      loads.at(sinks[site]) += problem.supply[site] * shares[site];
      EXPECT_EQ(seconds[site] == -1, shares[site] == 1);
      if (seconds[site] >= 0) loads.at(seconds[site]) += problem.supply[site] * (1 - shares[site]);
    }
    const api::Plan &plan = followed.plan;
    for (std::size_t i = 0; i < plan.sinks.size(); ++i) {
      EXPECT_CLOSE(loads[plan.sinks[i]], followed.outcome.by_sink[i].load);
      for (auto site = plan.first_sites[i]; site <= plan.last_sites[i]; ++site) {
        EXPECT_TRUE(sinks[site] == plan.sinks[i] || seconds[site] == plan.sinks[i]);
      }
    }
  });
}

TEST(Analysis, AWorkedExample) {
  // 4 are at the sink; 6 come from time 1 to 4; 10 come at once at time 7.
  const Followed followed(undirected({6, 4, 10}, {1, 7}, {2, kInfinity}), {1});
  const auto [times, amounts] = followed.curve(1);
  EXPECT_EQ(times, (std::vector<double>{0, 0, 1, 4, 7, 7}));
  EXPECT_EQ(amounts, (std::vector<double>{0, 4, 4, 10, 10, 20}));
  EXPECT_EQ(followed.arrived(-1), 0);
  EXPECT_EQ(followed.arrived(0), 4);
  EXPECT_EQ(followed.arrived(7), 20);
  EXPECT_EQ(followed.arrived(kInfinity), 20);
  EXPECT_EQ(followed.percentile(20), 0);
  EXPECT_EQ(followed.percentile(50), 4);
  EXPECT_EQ(followed.percentile(51), 7);
  EXPECT_EQ(followed.late(2.5), 13);
  EXPECT_EQ(followed.late(7 * (1 - 2 * kTolerance)), 10);
  EXPECT_EQ(followed.late(kInfinity), 0);
  EXPECT_EQ(followed.queue_times(), (std::vector<double>{9, 0}));
}

TEST(Analysis, RoundingDoesNotCarryAPercentileOverAPause) {
  const Followed followed(undirected({0, 0.3, 0.1, 0.2}, {1, 50, 0}, {1, 1, 1}), {0});
  EXPECT_CLOSE(followed.percentile(50), 1.3);
}

TEST(Analysis, AFarSpeckStillEndsTheCurve) {
  const Followed followed(undirected({1e9, 0, 1e-12}, {1, 50}, {1, 1}), {0});
  EXPECT_EQ(followed.percentile(100), followed.plan.completion_time);
  EXPECT_GT(followed.late(10), 0);
}

TEST(Analysis, WorstQueuesComeInOrderAndSkipFreeEdges) {
  const Followed followed(undirected({2, 0, 0, 2, 0, 8}, {9, 9, 9, 9, 9}, {1, 1, 1, 1, 1}), {2});
  EXPECT_EQ(followed.worst_queues(9), (std::vector<std::int64_t>{4, 0, 2}));
  EXPECT_EQ(followed.worst_queues(2), (std::vector<std::int64_t>{4, 0}));
  EXPECT_TRUE(followed.worst_queues(0).empty());
}

/// Each site's supply has just left when the next comes, so it waits only for itself.
TEST(Analysis, SmallWaitsStayAccurateOnALongPath) {
  constexpr int kEdges = 100'000;
  const Problem problem =
      undirected(std::vector(kEdges + 1, 0.3), std::vector(kEdges, 0.1), std::vector(kEdges, 3.0));
  const api::Plan plan = api::evaluate(api::solver(problem), {0});
  std::vector<double> waits(kEdges);
  api::call(ksink_analysis_queue_times, analyse(problem, plan).get(), waits.data(), kEdges);
  EXPECT_CLOSE(*std::min_element(waits.begin(), waits.end()), 0.015);
  EXPECT_CLOSE(*std::max_element(waits.begin(), waits.end()), 0.015);
}

TEST(Analysis, FollowsAPlanOnAnotherNetworkOnlyIfItFits) {
  Problem problem = undirected({0, 10, 0}, {1, 1}, {1, 1});
  problem.flow = Flow::non_confluent;
  const api::Plan plan = api::evaluate(api::solver(problem), {0, 2});
  const auto late_on = [&](const Problem &other) {
    return api::get<double>(ksink_analysis_late_supply, analyse(other, plan).get(), KSINK_ALL_SINKS,
                            6);
  };
  EXPECT_EQ(late_on(problem), 0);
  EXPECT_EQ(late_on(undirected({0, 10, 0}, {3, 1}, {1, 1})), 2);
  EXPECT_EQ(late_on(undirected({0, 5, 0}, {1, 1}, {1, 0})), 0);
  expect_refusal(KSINK_ERROR_INVALID_ARGUMENT, "made for 3 sites", [&] {
    late_on(undirected({1, 1}, {1}, {1}));
  });
  expect_refusal(KSINK_ERROR_INVALID_ARGUMENT, "site 1, which has only 4", [&] {
    late_on(undirected({0, 4, 0}, {1, 1}, {1, 1}));
  });
  expect_refusal(KSINK_ERROR_INFEASIBLE, "closed edge", [&] {
    late_on(undirected({0, 10, 0}, {1, 1}, {1, 0}));
  });
}

TEST(Analysis, BadArgumentsAreNamed) {
  const Followed followed(undirected({1, 2, 3}, {1, 1}, {1, 1}), {1});
  const ksink_analysis *handle = followed.handle.get();
  std::vector<double> reals(8);
  std::vector<std::int64_t> sites(8);
  const auto refused = [](const std::string &words, auto function, auto... arguments) {
    expect_refusal(KSINK_ERROR_INVALID_ARGUMENT, words, [&] { api::call(function, arguments...); });
  };
  const double nan = std::nan("");
  ksink_analysis *made = nullptr;
  refused("network", ksink_analysis_create, nullptr, followed.plan.handle.get(), &made);
  refused("analysis", ksink_analysis_percentile, nullptr, 1, 50, reals.data());
  refused("no sink at site 0", ksink_analysis_percentile, handle, 0, 50, reals.data());
  refused("site 4294967297", ksink_analysis_late_supply, handle, 4294967297, 1, reals.data());
  for (const double percent : {-1.0, 100.5, nan}) {
    refused("percent", ksink_analysis_percentile, handle, 1, percent, reals.data());
  }
  for (const double deadline : {-1.0, nan}) {
    refused("deadline", ksink_analysis_late_supply, handle, 1, deadline, reals.data());
  }
  refused("times[0]", ksink_analysis_arrived_by, handle, 1, 1, &nan, reals.data());
  refused("amounts", ksink_analysis_arrived_by, handle, 1, 1, reals.data(), nullptr);
  refused("size", ksink_analysis_arrival_curve, handle, 1, reals.data(), reals.data(), 1);
  refused("size", ksink_analysis_assignments, handle, sites.data(), reals.data(), sites.data(), 2);
  refused("size", ksink_analysis_queue_times, handle, reals.data(), 1);
  refused("negative", ksink_analysis_worst_queues, handle, sites.data(), reals.data(), -1,
          sites.data());
  refused("count", ksink_analysis_worst_queues, handle, sites.data(), reals.data(), 1, nullptr);
}

}  // namespace
}  // namespace reference
