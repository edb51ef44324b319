// Rooms and departures on the census corridors, where those are at hand, and on lanes. Times are in
// sorts of 10^6.
#include <filesystem>
#include <fstream>
#include <numeric>
#include <sstream>
#include <string>
#include <vector>

#include "bench/harness.hpp"

namespace bench {
namespace {

namespace api = reference::api;
using reference::Corridor;

constexpr int kSortSize = 1'000'000;

Corridor read_corridor(const std::filesystem::path &path, double speed) {
  std::ostringstream file;
  file << std::ifstream(path).rdbuf();
  const std::string bytes = file.str();
  const auto table =
      api::make<ksink_table>(ksink_table_read, nullptr, bytes.data(), std::ssize(bytes));
  const auto column = [&](std::int32_t which) {
    std::vector<double> values(ksink_table_site_count(table.get()));
    api::call(ksink_table_values, table.get(), which, values.data(), std::ssize(values));
    return values;
  };
  Corridor corridor{column(KSINK_COLUMN_SUPPLY), column(KSINK_COLUMN_LENGTH),
                    column(KSINK_COLUMN_CAPACITY)};
  for (double &length : corridor.length) length /= speed;
  return corridor;
}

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
  const std::filesystem::path path = KSINK_SOURCE_DIR "/../shared/data/" + name + ".csv";
  if (!exists(path)) return;
  add_row("zones/" + name, kSortSize, 5,
          [=] { return with_rooms(read_corridor(path, speed), unit, k, flow); });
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
  const std::filesystem::path data = KSINK_SOURCE_DIR "/../shared/data";
  if (!exists(data)) return;
  add("oregon-coast", 20, Ask::solve, [=] { return read_corridor(data / "oregon-coast.csv", 18); });
  const auto atlantic = [=] { return read_corridor(data / "atlantic-corridor.csv", 25); };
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
