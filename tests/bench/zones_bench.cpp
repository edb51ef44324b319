// Rooms and departures on the census corridors, where those are at hand, and on lanes. Times are in
// sorts of 10^6.
#include <numeric>
#include <string>
#include <vector>

#include "bench/harness.hpp"

namespace bench {
namespace {

namespace api = reference::api;
using reference::Corridor;

constexpr int kSortSize = 1'000'000;

/// The rooms are 1, 2, 3, 1, 2, 3... times `unit`.
Job with_rooms(const Corridor &corridor, double unit, int k, std::int32_t flow) {
  std::vector<double> rooms(corridor.supply.size());
  for (std::size_t site = 0; site < rooms.size(); ++site)
    rooms[site] = unit * static_cast<double>(1 + site % 3);
  return [=] {
    arrays_to_plan(corridor, [&](ksink_solver *solver) {
      api::call(ksink_solver_set_sink_rooms, solver, rooms.data(), std::ssize(rooms));
      for_k(k, flow)(solver);
    });
  };
}

void add_census(const std::string &name, double speed, double unit, int k, std::int32_t flow) {
  const std::optional<Corridor> corridor = census_corridor(name, speed);
  if (!corridor) return;
  add_row("zones/" + name, kSortSize, 5, [=] { return with_rooms(*corridor, unit, k, flow); });
}

enum class Ask { solve, evaluate_plan, evaluate_sinks };

/// Start delays of up to sigma, and then a Rayleigh curve. Sigma is half of the mean time under a
/// common start, so that both the departure and the queues matter. That start also gives the plan
/// to evaluate.
Job with_departure(const Corridor &corridor, int k, int seed, Ask ask) {
  std::vector<std::int64_t> sinks(k);
  std::vector<std::int64_t> dividers(k - 1);
  std::vector<double> amounts(k - 1);
  double sigma = 0;
  arrays_to_plan(corridor, [&](ksink_solver *solver) {
    const auto plan = api::make<ksink_plan>(ksink_solver_solve, solver, k);
    sigma = ksink_plan_mean_time(plan.get()) / 2;
    api::call(ksink_plan_sinks, plan.get(), sinks.data(), k);
    api::call(ksink_plan_dividers, plan.get(), dividers.data(), amounts.data(), k - 1);
  });
  reference::Random random(seed);
  std::vector<double> delays(corridor.supply.size());
  for (double &delay : delays) delay = random.real(0, sigma);
  return [=] {
    arrays_to_plan(corridor, [&](ksink_solver *solver) {
      api::call(ksink_solver_set_start_delays, solver, delays.data(), std::ssize(delays));
      api::call(ksink_solver_set_rayleigh_departure, solver, 0.0, sigma);
      if (ask == Ask::solve) return for_k(k, KSINK_FLOW_CONFLUENT)(solver);
      const bool given = ask == Ask::evaluate_plan;
      api::make<ksink_plan>(ksink_solver_evaluate, solver, k, sinks.data(),
                            given ? dividers.data() : nullptr, given ? amounts.data() : nullptr);
    });
  };
}

void add_departures(int seed) {
  const auto add = [seed](const std::string &name, int k, Ask ask, const auto &make_corridor) {
    add_row("departure/" + name + "/" + std::to_string(seed), kSortSize, 1,
            [=] { return with_departure(make_corridor(), k * (85 + 5 * seed) / 100, seed, ask); });
  };
  add("lanes", 20, Ask::solve,
      [seed] { return reference::make_family(reference::Family::lanes, 2000, seed); });
  if (!census_corridor("oregon-coast", 18)) return;
  add("oregon-coast", 20, Ask::solve, [] { return census_corridor("oregon-coast", 18).value(); });
  const auto atlantic = [] { return census_corridor("atlantic-corridor", 25).value(); };
  add("atlantic-sinks", 100, Ask::evaluate_sinks, atlantic);
  add("atlantic-plan", 100, Ask::evaluate_plan, atlantic);
}

[[maybe_unused]] const bool kZonesRows = [] {
  for (int seed = 1; seed <= 5; ++seed) add_departures(seed);
  add_census("atlantic-corridor", 25, 70'000, 100, KSINK_FLOW_CONFLUENT);
  add_census("oregon-coast", 18, 4200, 20, KSINK_FLOW_NON_CONFLUENT);
  for (const int n : {10'000, 100'000}) {
    for (int seed = 1; seed <= 5; ++seed) {
      add_row("zones/lanes/" + std::to_string(n) + "/" + std::to_string(seed), kSortSize, 3, [=] {
        const Corridor corridor = reference::make_family(reference::Family::lanes, n, seed);
        const int k = n / 100 * (85 + 5 * seed) / 100;
        const double mean_load =
            std::accumulate(corridor.supply.begin(), corridor.supply.end(), 0.0) / k;
        return with_rooms(corridor, 0.4 * mean_load, k, KSINK_FLOW_CONFLUENT);
      });
    }
  }
  return true;
}();

}  // namespace
}  // namespace bench
