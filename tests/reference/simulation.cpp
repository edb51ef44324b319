#include "reference/simulation.hpp"

#include <algorithm>
#include <cstddef>

namespace reference {
namespace {

/// A Stream timed from the end of the one before, so that flow with no break never gains one by
/// rounding.
struct Batch {
  double idle;
  double mass;
  double slope;
};

/// Lets the batches into an edge that takes `slope` for each unit, and adds their waiting to
/// `wait`.
std::vector<Batch> admit(const std::vector<Batch> &batches, double slope, double &wait) {
  std::vector<Batch> out;
  const auto emit = [&](const Batch &batch) {
    if (!out.empty() && batch.idle == 0 && batch.slope == out.back().slope) {
      out.back().mass += batch.mass;
    } else {
      out.push_back(batch);
    }
  };
  double delay = 0;  // How long one who reaches the edge now has to wait.
  for (const Batch &batch : batches) {
    const double idle = std::max(0.0, batch.idle - delay);
    delay = std::max(0.0, delay - batch.idle);
    const double final_delay = delay + batch.mass * (slope - batch.slope);
    if (final_delay >= 0) {
      emit({idle, batch.mass, slope});
      wait += batch.mass * (delay + final_delay) / 2;
      delay = final_delay;
    } else {  // The queue runs dry, and the rest pass as they come.
      const double queued = std::min(batch.mass, delay / (batch.slope - slope));
      if (queued > 0) emit({idle, queued, slope});
      if (queued < batch.mass) emit({queued > 0 ? 0 : idle, batch.mass - queued, batch.slope});
      wait += queued * delay / 2;
      delay = 0;
    }
  }
  return out;
}

void add_side(const Route &stops, Side side, int sink, Outcome &outcome) {
  const Passage passage = simulate(stops);
  SinkFigures &taken = outcome.by_sink.back();
  taken.figures += passage.figures;
  taken.arrivals.insert(taken.arrivals.end(), passage.arrivals.begin(), passage.arrivals.end());
  for (int j = 0; j < static_cast<int>(stops.size()); ++j) {
    taken.load += stops[j].supply;
    outcome.queue_times[side == Side::left ? sink - 1 - j : sink + j] += passage.waits[j];
  }
}

}  // namespace

Passage simulate(const Route &route) {
  Passage passage;
  passage.waits.resize(route.size());
  std::vector<Batch> batches;
  for (std::size_t j = route.size(); j-- > 0;) {
    const Stop &stop = route[j];
    if (stop.supply > 0) batches.insert(batches.begin(), {0, stop.supply, 0});
    if (batches.empty()) continue;
    if (stop.capacity == 0) {
      passage.figures = {kInfinity, kInfinity, kInfinity};
      return passage;
    }
    batches = admit(batches, 1 / stop.capacity, passage.waits[j]);
    batches.front().idle += stop.time;
  }
  double clock = 0;
  for (const Batch &batch : batches) {
    const Stream stream{clock + batch.idle, batch.mass, batch.slope};
    passage.arrivals.push_back(stream);
    passage.figures += stream.figures();
    clock = stream.end();
  }
  return passage;
}

Outcome simulate(const Problem &problem, const std::vector<int> &sinks,
                 const std::vector<Divider> &dividers) {
  Outcome outcome;
  outcome.queue_times.resize(problem.time.size());
  for (std::size_t i = 0; i < sinks.size(); ++i) {
    const int sink = sinks[i];
    outcome.by_sink.push_back({problem.supply[sink], {}, {{0, problem.supply[sink], 0}}});

    const Divider before = i > 0 ? dividers[i - 1] : Divider{};
    const Divider after = i + 1 < sinks.size() ? dividers[i] : Divider{problem.sites(), 0};
    add_side(going_right(problem, sink, before), Side::left, sink, outcome);
    add_side(going_left(problem, sink, after), Side::right, sink, outcome);

    outcome.figures += outcome.by_sink.back().figures;
    outcome.sink_cost += problem.sink_cost(sink);
  }
  outcome.objective_value = outcome.figures.value(problem.objective) + outcome.sink_cost;
  return outcome;
}

double arrived_by(const std::vector<Stream> &arrivals, double time) {
  double amount = 0;
  for (const Stream &stream : arrivals) {
    if (time >= stream.end()) {
      amount += stream.mass;
    } else if (time > stream.start) {
      amount += (time - stream.start) / stream.slope;
    }
  }
  return amount;
}

}  // namespace reference
