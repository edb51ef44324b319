#include "bench/harness.hpp"

#include <benchmark/benchmark.h>
#include <malloc.h>

#include <algorithm>
#include <chrono>
#include <fstream>
#include <map>
#include <vector>

namespace bench {
namespace {

namespace api = reference::api;

std::map<std::string, Result> &results() {
  static std::map<std::string, Result> all;
  return all;
}

double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return values[values.size() / 2];
}

double status_bytes(const std::string &key) {
  std::ifstream status("/proc/self/status");
  for (std::string line; std::getline(status, line);) {
    if (line.starts_with(key)) return 1024 * std::stod(line.substr(key.size()));
  }
  return 0;
}

/// Returns the resident set, to which the peak is reset.
double reset_peak() {
  malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << "5";
  return status_bytes("VmRSS:");
}

void run_row(benchmark::State &state, const std::string &name, int n, const Job &job) {
  std::vector<double> seconds;
  std::vector<double> bytes;
  while (state.KeepRunning()) {
    const double before = reset_peak();
    seconds.push_back(seconds_for(job));
    bytes.push_back(status_bytes("VmHWM:") - before);
    state.SetIterationTime(seconds.back());
  }
  const Result row{median(seconds), median(seconds) / sort_seconds(n), median(bytes) / n};
  record(name, row);
  state.counters["sorts"] = row.sorts;
  state.counters["bytes_a_site"] = row.bytes_a_site;
  state.counters["median_seconds"] = row.seconds;
}

}  // namespace

double seconds_for(const std::function<void()> &job) {
  const auto start = std::chrono::steady_clock::now();
  job();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

double sort_seconds(int n) {
  static std::map<int, double> known;
  if (known.contains(n)) return known[n];
  // Short sorts are timed many at a time, each on new values.
  const std::ptrdiff_t batch = std::max(1, 100'000 / n);
  reference::Random random(7);
  std::vector<double> values(batch * n);
  std::vector<double> seconds(n > 2'000'000 ? 3 : 9);
  for (double &taken : seconds) {
    for (double &value : values) value = random.real();
    taken = seconds_for([&] {
      for (auto first = values.begin(); first != values.end(); first += n)
        std::sort(first, first + n);
    });
    benchmark::DoNotOptimize(values.data());
  }
  return known[n] = median(seconds) / static_cast<double>(batch);
}

void add_row(const std::string &name, int n, int runs, const std::function<Job()> &prepare) {
  // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the library owns the row.
  benchmark::RegisterBenchmark(name.c_str(),
                               [=](benchmark::State &state) { run_row(state, name, n, prepare()); })
      ->Iterations(runs)
      ->UseManualTime()
      ->Unit(benchmark::kMillisecond);
}

void record(const std::string &name, Result result) { results()[name] = result; }

std::optional<Result> result(const std::string &name) {
  const auto found = results().find(name);
  return found == results().end() ? std::nullopt : std::optional(found->second);
}

void arrays_to_plan(const reference::Corridor &corridor, const Solve &solve, std::int32_t tree,
                    ksink_control *control) {
  const auto network = api::make<ksink_network>(ksink_network_create, std::ssize(corridor.supply),
                                                corridor.supply.data(), corridor.length.data(),
                                                corridor.capacity.data(), 1.0);
  const auto built = api::make<ksink_tree>(ksink_tree_build_with, network.get(), tree, control);
  const auto solver = api::make<ksink_solver>(ksink_solver_create, built.get());
  if (control != nullptr) api::call(ksink_solver_set_control, solver.get(), control);
  solve(solver.get());
}

Solve for_k(std::int64_t k, std::int32_t flow) {
  return [=](ksink_solver *solver) {
    api::call(ksink_solver_set_flow, solver, flow);
    api::make<ksink_plan>(ksink_solver_solve, solver, k);
  };
}

const char *flow_name(std::int32_t flow) {
  return flow == KSINK_FLOW_CONFLUENT ? "confluent" : "non-confluent";
}

}  // namespace bench

int main(int argc, char **argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  benchmark::RunSpecifiedBenchmarks();
  bench::print_targets();
  benchmark::Shutdown();
  return 0;
}
