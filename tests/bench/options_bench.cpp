// What each option costs beside the plain solve, on lanes at n = 10^6 and k = 1,000.
#include <numeric>
#include <string>
#include <vector>

#include "bench/harness.hpp"

namespace bench {
namespace {

namespace api = reference::api;
using reference::Corridor;
using reference::Family;

constexpr int kSites = 1'000'000;
constexpr int kSinks = 1000;

double completion_time(const Corridor &corridor, std::int32_t flow, std::int32_t objective,
                       int k = kSinks) {
  double time = 0;
  arrays_to_plan(corridor, [&](ksink_solver *solver) {
    api::call(ksink_solver_set_flow, solver, flow);
    api::call(ksink_solver_set_objective, solver, objective);
    time = api::plan(ksink_solver_solve, solver, k).completion_time;
  });
  return time;
}

/// `prepare` may change the corridor, and returns what sets the option and solves.
void add_option(const std::string &option, std::int32_t flow,
                const std::function<Solve(Corridor &)> &prepare) {
  add_row(std::string("option/") + flow_name(flow) + "/" + option, kSites, 3, [=]() -> Job {
    Corridor corridor = reference::make_family(Family::lanes, kSites);
    const Solve solve = prepare(corridor);
    return [=] { arrays_to_plan(corridor, solve); };
  });
}

template <class Setter, class Value>
Solve with(std::int32_t flow, Setter setter, Value value) {
  return [=](ksink_solver *solver) {
    api::call(setter, solver, value);
    for_k(kSinks, flow)(solver);
  };
}

template <class Setter, class Value>
Solve with_list(std::int32_t flow, Setter setter, const std::vector<Value> &values) {
  return [=](ksink_solver *solver) {
    api::call(setter, solver, values.data(), kSites);
    for_k(kSinks, flow)(solver);
  };
}

/// Halfway from the least completion time to that of the plain optimum, so that it binds.
double binding_deadline(const Corridor &corridor, std::int32_t flow) {
  return 0.5 * (completion_time(corridor, flow, KSINK_OBJECTIVE_MAX) +
                completion_time(corridor, flow, KSINK_OBJECTIVE_SUM));
}

void add_directed(std::int32_t flow) {
  add_row(std::string("option/") + flow_name(flow) + "/directed", kSites, 3, [=]() -> Job {
    return [=, out = reference::make_family(Family::lanes, kSites),
            back = reference::make_family(Family::lanes, kSites, 2)] {
      const auto network = api::make<ksink_network>(
          ksink_network_create_directed, kSites, out.supply.data(), out.length.data(),
          back.length.data(), out.capacity.data(), back.capacity.data());
      const auto tree = api::make<ksink_tree>(ksink_tree_build, network.get(), KSINK_TREE_TAKEOVER);
      for_k(kSinks, flow)(api::make<ksink_solver>(ksink_solver_create, tree.get()).get());
    };
  });
}

/// Each seed has a network and a count of its own, with a plain solve to compare with.
void add_shortfalls(std::int32_t flow, int seed) {
  const int k = kSinks * (85 + 5 * seed) / 100;
  const auto add = [=](const std::string &option,
                       const std::function<Solve(const Corridor &)> &prepare) {
    add_row(std::string("limits/") + flow_name(flow) + "/" + option + "/" + std::to_string(seed),
            kSites, 1, [=]() -> Job {
              const Corridor corridor = reference::make_family(Family::lanes, kSites, seed);
              return [=, set = prepare(corridor)] {
                arrays_to_plan(corridor, [&](ksink_solver *solver) {
                  set(solver);
                  for_k(k, flow)(solver);
                });
              };
            });
  };
  add("plain", [](const Corridor &) { return [](ksink_solver *) {}; });
  // The deadline is 70% of the least completion time, so that not everyone can be in.
  add("unserved", [=](const Corridor &corridor) {
    return [deadline = 0.7 * completion_time(corridor, flow, KSINK_OBJECTIVE_MAX, k)](
               ksink_solver *solver) {
      api::call(ksink_solver_set_objective, solver, KSINK_OBJECTIVE_UNSERVED);
      api::call(ksink_solver_set_deadline, solver, deadline);
    };
  });
  // A tenth more than evenly spaced sinks would need, which binds.
  add("max_travel", [=](const Corridor &corridor) {
    return [time = 0.55 * std::accumulate(corridor.length.begin(), corridor.length.end(), 0.0) / k](
               ksink_solver *solver) { api::call(ksink_solver_set_max_travel_time, solver, time); };
  });
}

void add_options(std::int32_t flow) {
  add_option("plain", flow, [=](Corridor &) { return for_k(kSinks, flow); });
  add_option("max", flow, [=](Corridor &) {
    return with(flow, ksink_solver_set_objective, KSINK_OBJECTIVE_MAX);
  });
  add_option("squared", flow, [=](Corridor &) {
    return with(flow, ksink_solver_set_objective, KSINK_OBJECTIVE_SQUARED);
  });
  add_option("deadline", flow, [=](Corridor &corridor) {
    return with(flow, ksink_solver_set_deadline, binding_deadline(corridor, flow));
  });
  add_option("fewest", flow, [=](Corridor &corridor) -> Solve {
    return
        [=, deadline = completion_time(corridor, flow, KSINK_OBJECTIVE_MAX)](ksink_solver *solver) {
          api::call(ksink_solver_set_flow, solver, flow);
          api::call(ksink_solver_set_deadline, solver, deadline);
          api::make<ksink_plan>(ksink_solver_solve_fewest, solver);
        };
  });
  add_option("statuses", flow, [=](Corridor &) {
    reference::Random random(3);
    std::vector<std::int32_t> statuses(kSites);
    for (std::int32_t &status : statuses) {
      status = random.chance(0.3) ? KSINK_SITE_FORBIDDEN : KSINK_SITE_CANDIDATE;
      if (random.chance(1e-4)) status = KSINK_SITE_REQUIRED;
    }
    return with_list(flow, ksink_solver_set_site_statuses, statuses);
  });
  add_option("sink_costs", flow, [=](Corridor &) {
    reference::Random random(4);
    std::vector<double> costs(kSites);
    for (double &cost : costs) cost = random.real(0, 1e8);
    return with_list(flow, ksink_solver_set_sink_costs, costs);
  });
  add_option("closed_edges", flow, [=](Corridor &corridor) {
    reference::Random random(5);
    for (double &capacity : corridor.capacity) capacity = random.chance(1e-4) ? 0 : capacity;
    return for_k(kSinks, flow);
  });
  add_directed(flow);
}

void add_curve(std::int32_t flow) {
  constexpr int kCurveSites = 100'000;
  const auto add = [=](const std::string &row, const Solve &solve) {
    add_row(std::string("curve/") + flow_name(flow) + "/" + row, kCurveSites, 9, [=]() -> Job {
      return [=, corridor = reference::make_family(Family::lanes, kCurveSites)] {
        arrays_to_plan(corridor, solve);
      };
    });
  };
  add("single", for_k(50, flow));
  add("all", [=](ksink_solver *solver) {
    api::call(ksink_solver_set_flow, solver, flow);
    api::make<ksink_curve>(ksink_solver_solve_curve, solver, 50);
  });
}

[[maybe_unused]] const bool kOptionsRows = [] {
  for (const std::int32_t flow : {KSINK_FLOW_CONFLUENT, KSINK_FLOW_NON_CONFLUENT}) {
    add_options(flow);
    add_curve(flow);
    for (int seed = 1; seed <= 5; ++seed) add_shortfalls(flow, seed);
  }
  return true;
}();

}  // namespace
}  // namespace bench
