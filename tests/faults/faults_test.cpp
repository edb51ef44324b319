// Disturbs the library at each allocation and each thread start in turn.
#include <gtest/gtest.h>

#include <atomic>

#include "capi/tour.hpp"
#include "faults/hooks.hpp"

namespace ksink::client {
namespace {

using hooks::Resource;
using Route = std::function<void(Tour &)>;

constexpr int kFewSites = 12;
/// Enough for the library to start a thread.
constexpr int kManySites = 4200;

/// A tour whose calls into the library, and nothing else, pass through the gate. A call that runs
/// out of memory is made again on the same handles, with the gate lifted.
Tour gated_tour(Resource resource, const hooks::Gate &gate, int &failed_calls) {
  return Tour([resource, &gate, &failed_calls](const Call &call, ksink_error **error) {
    {
      const hooks::Watch watch(resource, gate);
      const ksink_status status = call(error);
      if (status != KSINK_ERROR_OUT_OF_MEMORY) return status;
    }
    ++failed_calls;
    EXPECT_EQ(ksink_error_status(*error), KSINK_ERROR_OUT_OF_MEMORY);
    EXPECT_STRNE(ksink_error_message(*error), "");
    ksink_error_free(*error);
    return call(error);
  });
}

std::vector<double> answers_of(const Route &route, Tour tour = Tour()) {
  route(tour);
  return tour.answers();
}

/// What came of refusing one request.
struct Refusal {
  bool was_reached = false;
  /// The library made another request before any call failed.
  bool was_followed = false;
  int failed_calls = 0;
};

/// Runs the route and refuses one request. With `for_good`, the later ones are refused too, until a
/// call fails.
Refusal refuse(Resource resource, std::int64_t victim, bool for_good, const Route &route,
               const std::vector<double> &expected) {
  int failed_calls = 0;
  std::atomic<std::int64_t> requests = 0;
  std::atomic<bool> was_followed = false;
  const hooks::Gate gate = [&] {
    const std::int64_t request = requests++;
    const bool follows = request > victim && failed_calls == 0;
    if (follows) was_followed = true;
    return request != victim && !(follows && for_good);
  };
  const std::int64_t blocks = hooks::live_blocks();
  const bool same = answers_of(route, gated_tour(resource, gate, failed_calls)) == expected;
  const std::int64_t leaked = hooks::live_blocks() - blocks;
  EXPECT_TRUE(same) << "request " << victim;
  EXPECT_EQ(leaked, 0) << "request " << victim;
  return {requests > victim, was_followed, failed_calls};
}

/// Runs the route once for each request that it makes, refusing that request. With `also_for_good`
/// it is run again with the later ones refused too, unless there were none: that would be the same
/// run. Returns how many calls failed.
int refuse_each(Resource resource, bool also_for_good, const Route &route) {
  const std::vector<double> expected = answers_of(route);
  int failed_calls = 0;
  for (std::int64_t victim = 0;; ++victim) {
    const Refusal once = refuse(resource, victim, false, route, expected);
    failed_calls += once.failed_calls;
    if (also_for_good && once.was_followed)
      failed_calls += refuse(resource, victim, true, route, expected).failed_calls;
    if (!once.was_reached || testing::Test::HasFailure()) {
      EXPECT_GT(victim, 0) << "nothing was requested";
      return failed_calls;
    }
  }
}

void exhaust_memory(const Route &route) {
  EXPECT_GT(refuse_each(Resource::memory, true, route), 0);
}

Route solving(int sites, std::int32_t kind, std::int32_t threads, std::int32_t flow,
              Option option) {
  return [=](Tour &tour) {
    tour.build(sites, kind, threads);
    tour.solve(flow, option);
  };
}

class EachFlow : public testing::TestWithParam<std::int32_t> {
 protected:
  const std::int32_t flow = GetParam();
};
INSTANTIATE_TEST_SUITE_P(Faults, EachFlow,
                         testing::Values(KSINK_FLOW_CONFLUENT, KSINK_FLOW_NON_CONFLUENT));

TEST_P(EachFlow, NoMemoryWhileSolvingWithEachOption) {
  for (const Option option : kAllOptions) {
    SCOPED_TRACE(static_cast<int>(option));
    exhaust_memory([&](Tour &tour) {
      solving(kFewSites, KSINK_TREE_TAKEOVER, 1, flow, option)(tour);
      tour.solve_variants(option);
    });
  }
}

TEST_P(EachFlow, NoMemoryWhileFollowingZones) {
  exhaust_memory([&](Tour &tour) {
    solving(kFewSites, KSINK_TREE_TAKEOVER, 1, flow, Option::zones)(tour);
    tour.analyse(flow);
  });
}

TEST_P(EachFlow, NoMemoryUnderADeparture) {
  exhaust_memory([&](Tour &tour) {
    solving(kFewSites / 2, KSINK_TREE_TAKEOVER, 1, flow, Option::departure)(tour);
    tour.analyse(flow);
  });
}

TEST_P(EachFlow, NoMemoryOnTheSegmentTree) {
  exhaust_memory([&](Tour &tour) {
    solving(kFewSites, KSINK_TREE_SEGMENT, 1, flow, Option::sink_costs)(tour);
    tour.solve(flow, Option::layers);
    tour.solve(flow, Option::schieber);
    tour.query(flow);
  });
}

TEST(Faults, NoMemoryWhileReadingATable) {
  exhaust_memory([](Tour &tour) {
    tour.read_table();
    tour.query(KSINK_FLOW_CONFLUENT);
  });
}

TEST_P(EachFlow, NoMemoryFromATablesTreeToAnalysis) {
  Tour owner;
  owner.read_table();
  exhaust_memory([&](Tour &tour) {
    tour.share(owner);
    tour.query(flow);
    tour.solve(flow, Option::none);
    tour.analyse(flow);
  });
}

TEST(Faults, NoMemoryOnEitherOfTwoThreads) {
  const Route route = solving(kManySites, KSINK_TREE_TAKEOVER, 2, 0, Option::none);
  EXPECT_GT(refuse_each(Resource::memory, false, route), 0);
}

TEST_P(EachFlow, WorkStaysOnTheCallingThreadWhenNoOtherCanStart) {
  const Route route = solving(kManySites, KSINK_TREE_TAKEOVER, 2, flow, Option::none);
  EXPECT_EQ(refuse_each(Resource::thread, true, route), 0);
}

int threads_started(const Route &route) {
  std::atomic<int> started = 0;
  int failed_calls = 0;
  const hooks::Gate count = [&] { return ++started > 0; };
  answers_of(route, gated_tour(Resource::thread, count, failed_calls));
  return started;
}

TEST_P(EachFlow, NoThreadStartsForOneThreadOrASmallProblem) {
  const auto everything = [&](int sites, std::int32_t threads) {
    return threads_started([&](Tour &tour) {
      for (const Option option : kAllOptions) {
        solving(sites, KSINK_TREE_TAKEOVER, threads, flow, option)(tour);
        tour.solve_variants(option);
      }
      tour.analyse(flow);
      tour.build(sites, KSINK_TREE_SEGMENT, threads);
    });
  };
  EXPECT_EQ(everything(kManySites, 1), 0);
  EXPECT_EQ(everything(100, 0), 0);
  EXPECT_EQ(everything(100, 2), 0);
  EXPECT_GT(threads_started(solving(kManySites, KSINK_TREE_TAKEOVER, 2, flow, Option::none)), 0);
}

/// A long call, made under a control.
using Phase = std::function<ksink_status(ksink_control *)>;

/// Allocations are the moments at which a test can act inside a call without a race. This runs the
/// phase with a new control and `act` at each of them.
ksink_status interrupt(const Phase &phase, const std::function<void(ksink_control *)> &act,
                       double &final_progress) {
  Control control;
  must(ksink_control_create, control.out());
  must(ksink_control_set_threads, control, 1);
  const hooks::Gate gate = [&] {
    act(control);
    return true;
  };
  const hooks::Watch watch(Resource::memory, gate);
  const ksink_status status = phase(control);
  final_progress = ksink_control_progress(control);
  return status;
}

void check_progress_and_cancellation(const Phase &phase, int moments_to_stop = 30) {
  double progress = 0;
  double last_seen = 0;
  int moments = 0;
  bool fell = false;
  const auto observe = [&](ksink_control *control) {
    fell |= ksink_control_progress(control) < last_seen;
    last_seen = ksink_control_progress(control);
    ++moments;
  };
  // A solver builds some sums on their first use, so only later calls all have the same moments.
  const auto nothing = [](ksink_control *) {};
  ASSERT_EQ(interrupt(phase, nothing, progress), KSINK_OK);
  ASSERT_EQ(interrupt(phase, observe, progress), KSINK_OK);
  EXPECT_FALSE(fell);
  EXPECT_EQ(progress, 1);

  // A cancelled call may still allocate what it needs to reach its next check, and its error. It
  // may finish only if nothing but handing over the result was left.
  constexpr int kTries = 8;
  constexpr int kMomentsToHandOver = 2;
  for (int i = 0; i < kTries; ++i) {
    const int chosen = moments * i / kTries;
    int moment = 0;
    const auto cancel = [&](ksink_control *control) {
      if (moment++ == chosen) ksink_control_cancel(control);
    };
    const ksink_status status = interrupt(phase, cancel, progress);
    SCOPED_TRACE(testing::Message() << "cancelled at moment " << chosen << " of " << moments);
    if (status == KSINK_OK && moments - chosen <= kMomentsToHandOver) continue;
    EXPECT_EQ(status, KSINK_ERROR_CANCELLED);
    EXPECT_LE(moment - chosen, moments_to_stop);
    EXPECT_LT(progress, 1);
  }
}

TEST(Control, WatchesAndStopsEachBuild) {
  const Pipeline pipeline(sample_corridor(kManySites));
  for (const std::int32_t kind : {KSINK_TREE_TAKEOVER, KSINK_TREE_SEGMENT}) {
    SCOPED_TRACE(kind);
    check_progress_and_cancellation([&](ksink_control *control) {
      Tree tree;
      return ksink_tree_build_with(pipeline.network, kind, control, tree.out(), nullptr);
    });
  }
}

TEST_P(EachFlow, ControlWatchesAndStopsEachSolve) {
  const Pipeline pipeline(sample_corridor(kManySites));
  const Solver &solver = pipeline.solver;
  must(ksink_solver_set_flow, solver, flow);
  const std::vector<double> before = figures(pipeline.solve(4));
  const auto check = [&](const std::function<ksink_status(Plan &, Curve &)> &solve) {
    check_progress_and_cancellation([&](ksink_control *control) {
      Plan plan;
      Curve curve;
      ksink_solver_set_control(solver, control, nullptr);
      return solve(plan, curve);
    });
  };
  for (const std::int32_t objective :
       {KSINK_OBJECTIVE_MAX, KSINK_OBJECTIVE_SQUARED, KSINK_OBJECTIVE_SUM}) {
    must(ksink_solver_set_objective, solver, objective);
    for (const std::int32_t method : {KSINK_METHOD_PENALTY, KSINK_METHOD_LAYERS}) {
      SCOPED_TRACE(testing::Message() << "objective " << objective << ", method " << method);
      must(ksink_solver_set_method, solver, method);
      check([&](Plan &out, Curve &) { return ksink_solver_solve(solver, 4, out.out(), nullptr); });
    }
  }
  must(ksink_solver_set_method, solver, KSINK_METHOD_SCHIEBER);
  check([&](Plan &out, Curve &) { return ksink_solver_solve(solver, 2, out.out(), nullptr); });
  must(ksink_solver_set_method, solver, KSINK_METHOD_AUTO);
  check(
      [&](Plan &, Curve &out) { return ksink_solver_solve_curve(solver, 4, out.out(), nullptr); });
  SCOPED_TRACE("ignoring capacity");
  check([&](Plan &out, Curve &) {
    return ksink_solver_solve_ignoring_capacity(solver, 4, out.out(), nullptr);
  });
  must(ksink_solver_set_control, solver, nullptr);
  EXPECT_EQ(figures(pipeline.solve(4)), before);
}

TEST_P(EachFlow, ControlWatchesAndStopsTheZoneSearch) {
  const Pipeline pipeline(sample_corridor(200));
  const Solver &solver = pipeline.solver;
  const std::vector<double> rooms(200, 1100);
  must(ksink_solver_set_flow, solver, flow);
  must(ksink_solver_set_group, solver, 50);
  must(ksink_solver_set_sink_rooms, solver, rooms.data(), 200);
  for (const auto &[objective, k] :
       {std::pair(KSINK_OBJECTIVE_SUM, 10), std::pair(KSINK_OBJECTIVE_MAX, 10),
        std::pair(KSINK_OBJECTIVE_UNSERVED, 8)}) {
    SCOPED_TRACE(objective);
    must(ksink_solver_set_objective, solver, objective);
    check_progress_and_cancellation([&, sinks = k](ksink_control *control) {
      Plan plan;
      ksink_solver_set_control(solver, control, nullptr);
      return ksink_solver_solve(solver, sinks, plan.out(), nullptr);
    });
  }
}

TEST(Control, WatchesAndStopsAllThatFollowsADeparture) {
  std::string csv = "length,supply,capacity,start_delay\n";
  for (int site = 0; site < 9000; ++site) csv += "3,20,4," + std::to_string(site % 7) + '\n';
  Table table;
  const auto read = [&](ksink_control *control) {
    TableReader reader;
    ksink_table_reader_create(reader.out(), nullptr);
    ksink_table_reader_set_control(reader, control, nullptr);
    return ksink_table_read(reader, csv.data(), std::ssize(csv), table.out(), nullptr);
  };
  // A header is read in many small allocations, and in no time.
  check_progress_and_cancellation(read, 80);
  ASSERT_EQ(read(nullptr), KSINK_OK);
  Network network;
  must(ksink_network_create_from_table, table, 1, network.out());
  const std::array<std::int64_t, 3> sites{2000, 7000, 4500};
  const double amount = 0;
  Plan plan;
  const auto evaluate = [&](ksink_control *control) {
    return ksink_network_evaluate_with(network, 0, 2, sites.data(), &sites[2], &amount, control,
                                       plan.out(), nullptr);
  };
  const auto analyse = [&](ksink_control *control) {
    Analysis analysis;
    return ksink_analysis_create_with(network, plan, control, analysis.out(), nullptr);
  };
  for (const Phase &phase : {Phase(evaluate), Phase(analyse)}) {
    check_progress_and_cancellation(phase);
    double last = 0;
    int rises = 0;
    const auto observe = [&](ksink_control *control) {
      const double now = ksink_control_progress(control);
      rises += std::exchange(last, now) < now ? 1 : 0;
    };
    double progress = 0;
    ASSERT_EQ(interrupt(phase, observe, progress), KSINK_OK);
    EXPECT_GT(rises, 3);
  }
}

}  // namespace
}  // namespace ksink::client
