// What each option costs beside the plain solve, on lanes at n = 10^6 and k about 1,000.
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

using Set = std::function<void(ksink_solver *)>;

double completion_time(const Corridor &corridor, std::int32_t flow, std::int32_t objective, int k) {
  double time = 0;
  arrays_to_plan(corridor, [&](ksink_solver *solver) {
    api::call(ksink_solver_set_flow, solver, flow);
    api::call(ksink_solver_set_objective, solver, objective);
    time = api::plan(ksink_solver_solve, solver, k).completion_time;
  });
  return time;
}

std::string option_row(const std::string &option, std::int32_t flow) {
  return std::string("option/") + flow_name(flow) + "/" + option;
}

/// `prepare` may change the corridor, and returns what sets the option.
void add_option(const std::string &option, std::int32_t flow,
                const std::function<Set(Corridor &, Draw)> &prepare) {
  add_cell(option_row(option, flow), kSites, kSinks, [=](Draw draw) -> Job {
    Corridor corridor = reference::make_family(Family::lanes, kSites, draw.seed);
    const Set set = prepare(corridor, draw);
    return [=] {
      arrays_to_plan(corridor, [&](ksink_solver *solver) {
        set(solver);
        for_k(draw.k, flow)(solver);
      });
    };
  });
}

template <class Setter, class Value>
Set with(Setter setter, Value value) {
  return [=](ksink_solver *solver) { api::call(setter, solver, value); };
}

template <class Setter, class Value>
Set with_list(Setter setter, const std::vector<Value> &values) {
  return [=](ksink_solver *solver) { api::call(setter, solver, values.data(), kSites); };
}

void set_nothing(ksink_solver * /*solver*/) {}

void add_directed(std::int32_t flow) {
  add_cell(option_row("directed", flow), kSites, kSinks, [=](Draw draw) -> Job {
    return [=, out = reference::make_family(Family::lanes, kSites, draw.seed),
            back = reference::make_family(Family::lanes, kSites, draw.seed + kDraws)] {
      const auto network = api::make<ksink_network>(
          ksink_network_create_directed, kSites, out.supply.data(), out.length.data(),
          back.length.data(), out.capacity.data(), back.capacity.data());
      const auto tree = api::make<ksink_tree>(ksink_tree_build, network.get(), KSINK_TREE_TAKEOVER);
      for_k(draw.k, flow)(api::make<ksink_solver>(ksink_solver_create, tree.get()).get());
    };
  });
}

void add_fewest(std::int32_t flow) {
  add_cell(option_row("fewest", flow), kSites, kSinks, [=](Draw draw) -> Job {
    const Corridor corridor = reference::make_family(Family::lanes, kSites, draw.seed);
    return [=, deadline = completion_time(corridor, flow, KSINK_OBJECTIVE_MAX, draw.k)] {
      arrays_to_plan(corridor, [&](ksink_solver *solver) {
        api::call(ksink_solver_set_flow, solver, flow);
        api::call(ksink_solver_set_deadline, solver, deadline);
        api::make<ksink_plan>(ksink_solver_solve_fewest, solver);
      });
    };
  });
}

void add_limits(std::int32_t flow) {
  // Halfway from the least completion time to that of the plain optimum, so that it binds.
  add_option("deadline", flow, [=](Corridor &corridor, Draw draw) {
    return with(ksink_solver_set_deadline,
                0.5 * (completion_time(corridor, flow, KSINK_OBJECTIVE_MAX, draw.k) +
                       completion_time(corridor, flow, KSINK_OBJECTIVE_SUM, draw.k)));
  });
  // The deadline is 70% of the least completion time, so that not everyone can be in.
  add_option("unserved", flow, [=](Corridor &corridor, Draw draw) {
    return [deadline = 0.7 * completion_time(corridor, flow, KSINK_OBJECTIVE_MAX, draw.k)](
               ksink_solver *solver) {
      api::call(ksink_solver_set_objective, solver, KSINK_OBJECTIVE_UNSERVED);
      api::call(ksink_solver_set_deadline, solver, deadline);
    };
  });
  // A tenth more than evenly spaced sinks would need, which binds.
  add_option("max_travel", flow, [](Corridor &corridor, Draw draw) {
    return with(
        ksink_solver_set_max_travel_time,
        0.55 * std::accumulate(corridor.length.begin(), corridor.length.end(), 0.0) / draw.k);
  });
  add_fewest(flow);
}

void add_options(std::int32_t flow) {
  add_option("plain", flow, [](Corridor &, Draw) { return set_nothing; });
  add_option("max", flow, [](Corridor &, Draw) {
    return with(ksink_solver_set_objective, KSINK_OBJECTIVE_MAX);
  });
  add_option("squared", flow, [](Corridor &, Draw) {
    return with(ksink_solver_set_objective, KSINK_OBJECTIVE_SQUARED);
  });
  add_option("statuses", flow, [](Corridor &, Draw draw) {
    reference::Random random(draw.seed + kDraws);
    std::vector<std::int32_t> statuses(kSites);
    for (std::int32_t &status : statuses) {
      status = random.chance(0.3) ? KSINK_SITE_FORBIDDEN : KSINK_SITE_CANDIDATE;
      if (random.chance(1e-4)) status = KSINK_SITE_REQUIRED;
    }
    return with_list(ksink_solver_set_site_statuses, statuses);
  });
  add_option("sink_costs", flow, [](Corridor &, Draw draw) {
    reference::Random random(draw.seed + kDraws);
    std::vector<double> costs(kSites);
    for (double &cost : costs) cost = random.real(0, 1e8);
    return with_list(ksink_solver_set_sink_costs, costs);
  });
  add_option("closed_edges", flow, [](Corridor &corridor, Draw draw) {
    reference::Random random(draw.seed + kDraws);
    for (double &capacity : corridor.capacity) capacity = random.chance(1e-4) ? 0 : capacity;
    return set_nothing;
  });
  add_directed(flow);
}

void add_curve(std::int32_t flow) {
  constexpr int kCurveSites = 100'000;
  for (const bool all : {false, true}) {
    add_cell(std::string("curve/") + flow_name(flow) + (all ? "/all" : "/single"), kCurveSites, 50,
             [=](Draw draw) -> Job {
               return
                   [=, corridor = reference::make_family(Family::lanes, kCurveSites, draw.seed)] {
                     arrays_to_plan(corridor, [&](ksink_solver *solver) {
                       if (!all) return for_k(draw.k, flow)(solver);
                       api::call(ksink_solver_set_flow, solver, flow);
                       api::make<ksink_curve>(ksink_solver_solve_curve, solver, draw.k);
                     });
                   };
             });
  }
}

[[maybe_unused]] const bool kOptionsRows = [] {
  for (const std::int32_t flow : {KSINK_FLOW_CONFLUENT, KSINK_FLOW_NON_CONFLUENT}) {
    add_options(flow);
    add_curve(flow);
    add_limits(flow);
  }
  return true;
}();

}  // namespace
}  // namespace bench
