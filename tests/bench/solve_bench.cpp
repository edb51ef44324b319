// Arrays to plan with default options: the grid, growth with n and k, and the baselines.
#include <algorithm>
#include <limits>
#include <string>

#include "bench/harness.hpp"

namespace bench {
namespace {

using reference::Corridor;
using reference::Family;
using std::to_string;

constexpr int kMillion = 1'000'000;

using SolveFor = std::function<Solve(int k)>;

SolveFor in_flow(std::int32_t flow) {
  return [=](int k) { return for_k(k, flow); };
}

void add_solve(const std::string &name, Family family, int n, int k, const SolveFor &solve,
               std::int32_t tree = KSINK_TREE_TAKEOVER) {
  add_cell(name, n, k, [=](Draw draw) -> Job {
    return [=, corridor = reference::make_family(family, n, draw.seed)] {
      arrays_to_plan(corridor, solve(draw.k), tree);
    };
  });
}

void add_grid(std::int32_t flow) {
  for (const Family family :
       {Family::uniform, Family::lanes, Family::random, Family::towns, Family::free, Family::funnel,
        Family::sawtooth, Family::valley, Family::whole}) {
    for (const int k : {10, 1000, 100'000}) {
      add_solve(std::string("grid/") + flow_name(flow) + "/" + name(family) + "/" + to_string(k),
                family, kMillion, k, in_flow(flow));
    }
  }
}

void add_growth(std::int32_t flow) {
  for (const int n : {10'000, 100'000, kMillion, 10 * kMillion}) {
    add_solve(std::string("by_n/") + flow_name(flow) + "/" + to_string(n), Family::lanes, n, 1000,
              in_flow(flow));
  }
  for (const int k : {1, 3, 10, 30, 100, 1000, 10'000, 100'000, 300'000}) {
    add_solve(std::string("by_k/") + flow_name(flow) + "/" + to_string(k), Family::lanes, kMillion,
              k, in_flow(flow));
  }
}

/// One solve is too short to time, so a run is several.
void add_atlantic(std::int32_t flow) {
  constexpr int kRepeats = 20;
  const std::optional<Corridor> corridor = census_corridor("atlantic-corridor", 13);
  if (!corridor) return;
  for (const int k : {10, 100, 1000}) {
    add_cell(std::string("atlantic_x20/") + flow_name(flow) + "/" + to_string(k),
             static_cast<int>(corridor->supply.size()), k, [=](Draw draw) -> Job {
               return [=] {
                 for (int i = 0; i < kRepeats; ++i) arrays_to_plan(*corridor, for_k(draw.k, flow));
               };
             });
  }
}

/// Unlimited capacity and unit supply.
void add_k_median(int k) {
  add_cell("k_median/" + to_string(k), kMillion, k, [](Draw draw) -> Job {
    Corridor corridor = reference::make_family(Family::free, kMillion, draw.seed);
    std::fill(corridor.supply.begin(), corridor.supply.end(), 1);
    return [=] { arrays_to_plan(corridor, for_k(draw.k)); };
  });
}

/// A run is 1,000 different problems, so its time in sorts is 1,000 times that of one.
void add_small(int k) {
  constexpr int kFewSites = 100;
  add_row("small_x1000/" + to_string(k), kFewSites, 5, [=]() -> Job {
    std::vector<Corridor> corridors;
    for (std::uint64_t seed = 0; seed < 1000; ++seed) {
      corridors.push_back(
          reference::make_family(reference::kFamilies.at(seed % 5), kFewSites, seed));
    }
    return [=] {
      for (const Corridor &corridor : corridors) arrays_to_plan(corridor, for_k(k));
    };
  });
}

/// A run is a million single queries on a small tree, so its milliseconds are nanoseconds a query.
void add_queries() {
  namespace api = reference::api;
  add_row("query_x1000000", kMillion, 5, []() -> Job {
    const Corridor corridor = reference::make_family(Family::lanes, 1000);
    const auto network =
        api::make<ksink_network>(ksink_network_create, 1000, corridor.supply.data(),
                                 corridor.length.data(), corridor.capacity.data(), 1.0);
    const std::shared_ptr<ksink_tree> tree =
        api::make<ksink_tree>(ksink_tree_build, network.get(), KSINK_TREE_TAKEOVER);
    return [tree] {
      double time = 0;
      for (int query = 0; query < kMillion; ++query) {
        api::call(ksink_tree_arrival_time, tree.get(), KSINK_SIDE_RIGHT, query % 500,
                  1 + query % 9973, &time);
      }
    };
  });
}

void add_paper_route() {
  constexpr int kFewSites = 20'000;
  add_solve("paper/default", Family::lanes, kFewSites, 100, in_flow(KSINK_FLOW_CONFLUENT));
  const auto by = [](std::int32_t method) {
    return [=](int k) {
      return [=](ksink_solver *solver) {
        reference::api::call(ksink_solver_set_method, solver, method);
        for_k(k)(solver);
      };
    };
  };
  add_solve("paper/layers", Family::lanes, kFewSites, 100, by(KSINK_METHOD_LAYERS),
            KSINK_TREE_SEGMENT);
  add_solve("paper/schieber", Family::lanes, kFewSites, 100, by(KSINK_METHOD_SCHIEBER),
            KSINK_TREE_SEGMENT);
}

[[maybe_unused]] const bool kSolveRows = [] {
  for (const auto add : {add_grid, add_growth, add_atlantic}) {
    for (const std::int32_t flow : {KSINK_FLOW_CONFLUENT, KSINK_FLOW_NON_CONFLUENT}) add(flow);
  }
  for (const int k : {2, 3, 4, 10}) add_k_median(k);
  for (const int k : {3, 10, 30}) add_small(k);
  add_queries();
  add_paper_route();
  return true;
}();

}  // namespace
}  // namespace bench
