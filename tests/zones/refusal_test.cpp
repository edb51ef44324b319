// Bad input, impossible requests and limits: each refusal says where, why and what would do.
#include "zones/expect.hpp"

namespace reference {
namespace {

template <class Body>
api::Failure expect_refusal(ksink_status status, const std::vector<std::string> &parts,
                            const Body &body) {
  try {
    body();
  } catch (const api::Failure &failure) {
    EXPECT_EQ(failure.status, status) << failure.what();
    for (const std::string &part : parts)
      EXPECT_NE(std::string(failure.what()).find(part), std::string::npos) << failure.what();
    return failure;
  }
  throw std::logic_error("No refusal with " + parts.front());
}

api::Failure expect_infeasible(const ZoneProblem &problem, int k,
                               const std::vector<std::string> &parts) {
  return expect_refusal(KSINK_ERROR_INFEASIBLE, parts,
                        [&] { api::solve(zone_solver(problem), k); });
}

ZoneProblem village(std::vector<double> rooms) {
  return {undirected({10, 30, 20, 10}, {2, 1, 3}, {4, 2, 5}), std::move(rooms), {}};
}

TEST(BadZones, AreRefusedByPlaceAndChangeNothing) {
  const auto solver = zone_solver(village({40, 40, 40, 40}));
  const double before = api::solve(solver, 2).total_time;
  const auto refused = [&](const std::string &part, auto function, auto... arguments) {
    expect_refusal(KSINK_ERROR_INVALID_ARGUMENT, {part},
                   [&] { api::call(function, solver.get(), arguments...); });
  };
  for (const double bad : {-1.0, -kInfinity, std::nan("")}) {
    const std::vector<double> values{1, 1, bad, 1};
    refused("sink_rooms[2]", ksink_solver_set_sink_rooms, values.data(), 4);
    refused("entry_times[2]", ksink_solver_set_entry_times, values.data(), 4);
    refused("sink_rooms", ksink_solver_set_sink_rooms, values.data(), 2);
    refused("group", ksink_solver_set_group, bad);
    refused("max_travel_time", ksink_solver_set_max_travel_time, bad);
  }
  refused("group", ksink_solver_set_group, 0.0);
  expect_refusal(KSINK_ERROR_INVALID_ARGUMENT, {"divider_sites[1]", "path order"}, [&] {
    api::evaluate(solver, {0, 1, 3}, {{3, 0}, {1, 0}});
  });
  expect_refusal(KSINK_ERROR_INVALID_ARGUMENT, {"divider_sites[0]", "0 to 4"}, [&] {
    api::evaluate(solver, {0, 1}, {{5, 0}});
  });
  EXPECT_EQ(api::solve(solver, 2).total_time, before);

  api::call(ksink_solver_set_method, solver.get(), KSINK_METHOD_LAYERS);
  expect_refusal(KSINK_ERROR_UNSUPPORTED, {"method"}, [&] { api::solve(solver, 2); });
}

TEST(ImpossibleZones, SayWhyAndWhatWouldDo) {
  expect_infeasible(village({15, 15, 15, 15}), 4, {"10 places are missing", "unserved"});
  EXPECT_EQ(expect_infeasible(village({30, 30, 30, 30}), 2, {"10 places are missing", "is 3"})
                .fewest_sinks,
            3);
  ZoneProblem problem = village({25, 25, 25, 25});
  EXPECT_EQ(expect_infeasible(problem, 4, {"too large for any room", "non-confluent"}).site, 1);
  problem.flow = Flow::non_confluent;
  problem.deadline = 0.5;
  problem.deadline = expect_infeasible(problem, 4, {"deadline", "unserved"}).earliest_deadline;
  EXPECT_CLOSE(api::solve(zone_solver(problem), 4).completion_time, problem.deadline);
  problem.deadline = kInfinity;
  problem.max_travel = 0.5;
  EXPECT_EQ(expect_infeasible(problem, 4, {"max travel time of 0.5. Give more room near it."}).site,
            1);
  // Two sinks are out of someone's reach under any objective.
  expect_infeasible(problem, 2, {"room", "use the objective unserved, and 4 sinks."});
}

TEST(BadDepartures, AreRefusedByPointAndChangeNothing) {
  ZoneProblem problem = village({});
  problem.departure_times = {0, 10};
  problem.departure_shares = {0, 1};
  const auto solver = zone_solver(problem);
  const double before = api::solve(solver, 2).total_time;
  const auto refused = [&](const std::vector<double> &times, const std::vector<double> &shares,
                           const std::vector<std::string> &parts,
                           ksink_status status = KSINK_ERROR_INVALID_ARGUMENT) {
    expect_refusal(status, parts, [&] {
      api::call(ksink_solver_set_departure, solver.get(), times.data(), shares.data(),
                std::ssize(times));
    });
  };
  refused({0, 1, 2, 3}, {0, 0.6, 0.5, 1}, {"point 3 of 4", "falls from 0.6 to 0.5"});
  refused({0, 2, 1}, {0, 0.5, 1}, {"point 3 of 3", "order of time"});
  refused({0, 1}, {0.1, 1}, {"point 1 of 2", "not 0"});
  refused({0, 1}, {0, 0.9}, {"point 2 of 2", "not 1"});
  refused({0}, {0}, {"point 1 of 1", "not 1"});
  refused({0, 1, 2}, {0, 50, 100}, {"point 2 of 3", "For 50%"});
  refused({0, 1e70}, {0, 1}, {"point 2 of 2"}, KSINK_ERROR_LIMIT);
  refused(std::vector<double>(1001), std::vector<double>(1001), {"point 1001", "limit of 1000"},
          KSINK_ERROR_LIMIT);
  for (const double bad : {-1.0, kInfinity, std::nan("")}) {
    refused({0, bad}, {0, 1}, {"point 2 of 2"});
    refused({0, 1}, {0, bad}, {"point 2 of 2"});
    const std::vector<double> delays{1, 1, bad, 1};
    expect_refusal(KSINK_ERROR_INVALID_ARGUMENT, {"start_delays[2]"}, [&] {
      api::call(ksink_solver_set_start_delays, solver.get(), delays.data(), 4);
    });
    expect_refusal(KSINK_ERROR_INVALID_ARGUMENT, {"start"},
                   [&] { api::call(ksink_solver_set_rayleigh_departure, solver.get(), bad, 1.0); });
    expect_refusal(KSINK_ERROR_INVALID_ARGUMENT, {"sigma"},
                   [&] { api::call(ksink_solver_set_rayleigh_departure, solver.get(), 0.0, bad); });
  }
  EXPECT_EQ(api::solve(solver, 2).total_time, before);
}

TEST(ADeadline, BeforeSomeoneSetsOffNamesTheirSite) {
  ZoneProblem problem = village({});
  problem.start_delays = {0, 0, 50, 0};
  problem.deadline = 40;
  const api::Failure failure = expect_infeasible(problem, 3, {"site 2 set off at 50"});
  EXPECT_EQ(failure.site, 2);
  EXPECT_CLOSE(failure.earliest_deadline, 50);
  EXPECT_EQ(expect_refusal(KSINK_ERROR_INFEASIBLE, {"misses the deadline"},
                           [&] { api::evaluate(zone_solver(problem), {0}); })
                .site,
            2);
}

TEST(ACorridor, TooLongToSolveUnderADepartureCanStillBeEvaluated) {
  const std::vector<double> ones(29'999, 1);
  ZoneProblem problem{undirected(std::vector<double>(30'000, 2), ones, ones), {}, {}};
  const api::Plan plan = api::solve(zone_solver(problem), 3);
  problem.start_delays.assign(30'000, 7);
  expect_refusal(KSINK_ERROR_LIMIT, {"solve for a common start", "then evaluate"},
                 [&] { api::solve(zone_solver(problem), 3); });
  EXPECT_CLOSE(api::evaluate(zone_solver(problem), plan.sinks, plan.dividers).mean_time,
               plan.mean_time + 7);
}

TEST(ZoneLimits, NameAGroupThatWouldDo) {
  ZoneProblem problem = village({40, 40, 40, 40});
  problem.flow = Flow::non_confluent;
  problem.group = 1e-9;
  expect_refusal(KSINK_ERROR_LIMIT, {"group of 2e-06"},
                 [&] { api::solve(zone_solver(problem), 2); });

  const std::vector<double> ones(2999, 1);
  problem = {
      undirected(std::vector<double>(3000, 100), ones, ones), std::vector<double>(3000, 2e5), {}};
  problem.flow = Flow::non_confluent;
  expect_refusal(KSINK_ERROR_LIMIT, {"Give a group of", "no more than"},
                 [&] { api::solve(zone_solver(problem), 2); });
}

}  // namespace
}  // namespace reference
