// How long a long call takes to return once cancelled, at moments spread over all of it.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <stdexcept>
#include <string>
#include <thread>

#include "bench/long_calls.hpp"

namespace bench {
namespace {

namespace api = reference::api;

constexpr int kManySites = 10'000'000;
constexpr int kMoments = 8;

/// Nothing if the call ended before the cancellation was sent. One that ignores it counts in full.
std::optional<double> delay(const Call &call, double after) {
  const auto control = api::make<ksink_control>(ksink_control_create);
  Clock::time_point sent;
  std::thread canceller([&] {
    std::this_thread::sleep_for(std::chrono::duration<double>(after));
    sent = Clock::now();
    ksink_control_cancel(control.get());
  });
  const ksink_status status = api::status_of([&] { call(control.get()); });
  const Clock::time_point returned = Clock::now();
  canceller.join();
  if (status != KSINK_OK && status != KSINK_ERROR_CANCELLED) {
    throw std::runtime_error("The call failed with status " + std::to_string(status));
  }
  if (returned < sent) return std::nullopt;
  return std::chrono::duration<double>(returned - sent).count();
}

void measure(benchmark::State &state, const std::string &name, const Call &call) {
  const double whole = seconds_for([&] { call(nullptr); });
  double worst = 0;
  for (double moment = 0.5; state.KeepRunning(); ++moment) {
    std::optional<double> found;
    for (double after = whole * moment / kMoments; !found; after *= 0.8) found = delay(call, after);
    const double seconds = *found;
    state.SetIterationTime(seconds);
    worst = std::max(worst, seconds);
  }
  state.counters["worst_ms"] = 1000 * worst;
  record(name, {worst, 0, 0});
}

void add_cancel_row(const std::string &name, const std::function<void(benchmark::State &)> &row) {
  // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the library owns the row.
  benchmark::RegisterBenchmark(name.c_str(), row)
      ->Iterations(kMoments)
      ->UseManualTime()
      ->Unit(benchmark::kMillisecond);
}

/// With no `solve`, it is the build that is cancelled.
void add(const std::string &phase, reference::Family family, const Solve &solve) {
  const std::string name = "cancel/" + phase;
  const auto row = [=](benchmark::State &state) {
    const reference::Corridor corridor = reference::make_family(family, kManySites);
    const auto network =
        api::make<ksink_network>(ksink_network_create, kManySites, corridor.supply.data(),
                                 corridor.length.data(), corridor.capacity.data(), 1.0);
    api::Owned<ksink_tree> tree;
    const Call build = [&](ksink_control *control) {
      tree =
          api::make<ksink_tree>(ksink_tree_build_with, network.get(), KSINK_TREE_TAKEOVER, control);
    };
    if (!solve) return measure(state, name, build);
    build(nullptr);
    measure(state, name, [&](ksink_control *control) {
      const auto solver = api::make<ksink_solver>(ksink_solver_create, tree.get());
      api::call(ksink_solver_set_control, solver.get(), control);
      solve(solver.get());
    });
  };
  add_cancel_row(name, row);
}

template <class Setter>
Solve solving_with(Setter setter, std::int32_t value, int k) {
  return [=](ksink_solver *solver) {
    api::call(setter, solver, value);
    for_k(k, KSINK_FLOW_NON_CONFLUENT)(solver);
  };
}

[[maybe_unused]] const bool kCancelRows = [] {
  using reference::Family;
  add("build", Family::lanes, {});
  add("build_funnel", Family::funnel, {});
  add("penalty", Family::lanes, for_k(3'000'000));
  add("layers", Family::lanes, solving_with(ksink_solver_set_method, KSINK_METHOD_LAYERS, 2));
  add("max", Family::lanes, solving_with(ksink_solver_set_objective, KSINK_OBJECTIVE_MAX, 1000));
  add("squared", Family::lanes,
      solving_with(ksink_solver_set_objective, KSINK_OBJECTIVE_SQUARED, 10));
  add("ignoring_capacity", Family::lanes, [](ksink_solver *solver) {
    api::make<ksink_plan>(ksink_solver_solve_ignoring_capacity, solver, 10);
  });
  for (const LongCall &each : long_calls::all()) {
    add_cancel_row("cancel/" + each.name, [each](benchmark::State &state) {
      measure(state, "cancel/" + each.name, each.prepare());
    });
  }
  return true;
}();

}  // namespace
}  // namespace bench
