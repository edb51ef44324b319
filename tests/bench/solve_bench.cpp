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

void add_solve(const std::string &name, Family family, int n, int runs, const Solve &solve,
               std::int32_t tree = KSINK_TREE_TAKEOVER) {
  add_row(name, n, runs, [=]() -> Job {
    return [=, corridor = reference::make_family(family, n)] {
      arrays_to_plan(corridor, solve, tree);
    };
  });
}

void add_grid(std::int32_t flow) {
  for (const Family family : reference::kFamilies) {
    for (const int k : {10, 1000, 100'000}) {
      add_solve(std::string("grid/") + flow_name(flow) + "/" + name(family) + "/" + to_string(k),
                family, kMillion, 3, for_k(k, flow));
    }
  }
}

void add_growth(std::int32_t flow) {
  for (const int n : {10'000, 30'000, 100'000, 300'000, kMillion, 3 * kMillion, 10 * kMillion}) {
    add_solve(std::string("by_n/") + flow_name(flow) + "/" + to_string(n), Family::lanes, n, 5,
              for_k(1000, flow));
  }
  for (const int k : {1, 3, 10, 30, 100, 300, 1000, 3000, 10'000, 30'000, 100'000, 300'000}) {
    add_solve(std::string("by_k/") + flow_name(flow) + "/" + to_string(k), Family::lanes, kMillion,
              3, for_k(k, flow));
  }
}

/// Whether the first penalty is right is luck, and a miss costs two or three passes more. Five
/// networks in place of one show the growth with n apart from that.
void add_seeds(int n) {
  for (const std::uint64_t seed : {1, 2, 3, 4, 5}) {
    add_row("seeds/" + to_string(n) + "/" + to_string(seed), n, n > kMillion ? 1 : 3, [=]() -> Job {
      return [corridor = reference::make_family(Family::lanes, n, seed)] {
        arrays_to_plan(corridor, for_k(1000));
      };
    });
  }
}

/// Unlimited capacity and unit supply.
void add_k_median(int k) {
  add_row("k_median/" + to_string(k), kMillion, 3, [=]() -> Job {
    Corridor corridor = reference::make_family(Family::free, kMillion);
    std::fill(corridor.supply.begin(), corridor.supply.end(), 1);
    return [=] { arrays_to_plan(corridor, for_k(k)); };
  });
}

/// A run is 1,000 different problems, so its time in sorts is 1,000 times that of one.
void add_small(int k) {
  constexpr int kSites = 100;
  add_row("small_x1000/" + to_string(k), kSites, 5, [=]() -> Job {
    std::vector<Corridor> corridors;
    for (std::uint64_t seed = 0; seed < 1000; ++seed) {
      corridors.push_back(reference::make_family(reference::kFamilies.at(seed % 5), kSites, seed));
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
  add_solve("paper/default", Family::lanes, 100'000, 5, for_k(100));
  add_solve(
      "paper/segment_layers", Family::lanes, 100'000, 1,
      [](ksink_solver *solver) {
        reference::api::call(ksink_solver_set_method, solver, KSINK_METHOD_LAYERS);
        for_k(100)(solver);
      },
      KSINK_TREE_SEGMENT);
}

[[maybe_unused]] const bool kSolveRows = [] {
  for (const std::int32_t flow : {KSINK_FLOW_CONFLUENT, KSINK_FLOW_NON_CONFLUENT}) add_grid(flow);
  for (const std::int32_t flow : {KSINK_FLOW_CONFLUENT, KSINK_FLOW_NON_CONFLUENT}) add_growth(flow);
  for (const int n : {kMillion, 10 * kMillion}) add_seeds(n);
  for (const int k : {10, 100, 1000}) add_k_median(k);
  for (const int k : {3, 10, 30}) add_small(k);
  add_queries();
  add_paper_route();
  return true;
}();

}  // namespace
}  // namespace bench
