#include "reference/departure.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace reference {
namespace {

/// One kind of people at an edge.
struct Kind {
  std::vector<Stream> coming;
  std::vector<Stream> gone = {};
  double waiting = 0;
  double rate_in = 0;
  double rate_out = 0;

  /// For the time from `from` to `to`, in which no stream starts or ends.
  void take_in(double from, double to) {
    rate_in = 0;
    for (const Stream &stream : coming) {
      if (stream.end() == stream.start && stream.start == from) waiting += stream.mass;
      if (stream.start <= from && stream.end() >= to)
        rate_in += stream.mass / (stream.end() - stream.start);
    }
  }

  [[nodiscard]] double time_to_empty() const {
    return waiting > 0 && rate_out > rate_in ? waiting / (rate_out - rate_in) : kInfinity;
  }
};

/// How many of each sink's people reach a site, or a sink, in each step.
using Steps = std::vector<std::vector<double>>;

void add_at(std::vector<double> &steps, std::size_t step, double amount) {
  if (steps.size() <= step) steps.resize(step + 1);
  steps[step] += amount;
}

/// `order` has the sinks whose people cross, the first to be served first.
double cross_in_steps(Steps &flow, const std::vector<std::size_t> &order, double per_step,
                      std::size_t steps_to_cross) {
  Steps out(flow.size());
  std::vector<double> waiting(flow.size());
  double wait = 0;
  for (std::size_t step = 0, busy = 1; busy > 0; ++step) {
    double free = per_step;
    busy = 0;
    for (const std::size_t t : order) {
      if (step < flow[t].size()) waiting[t] += flow[t][step];
      const double served = std::min(waiting[t], free);
      if (served > 0) add_at(out[t], step + steps_to_cross, served);
      free -= served;
      wait += waiting[t] -= served;
      if (waiting[t] > 0 || step < flow[t].size()) ++busy;
    }
  }
  flow = out;
  return wait;
}

}  // namespace

void set_off(const ZoneProblem &problem, int site, double amount, std::vector<Stream> &streams) {
  if (amount <= 0) return;
  if (problem.departure_times.empty()) streams.push_back({problem.delay(site), amount, 0});
  for (std::size_t i = 1; i < problem.departure_times.size(); ++i) {
    const double mass = amount * (problem.departure_shares[i] - problem.departure_shares[i - 1]);
    const double start = problem.departure_times[i - 1];
    if (mass > 0) {
      streams.push_back(
          {problem.delay(site) + start, mass, (problem.departure_times[i] - start) / mass});
    }
  }
}

void cross_in_turn(double capacity, double time, std::vector<Stream> &first,
                   std::vector<Stream> &second) {
  std::array kinds{Kind{first}, Kind{second}};
  std::vector<double> changes{kInfinity};
  double rounding = 0;
  for (Kind &kind : kinds) {
    for (const Stream &stream : kind.coming) {
      changes.insert(changes.end(), {stream.start, stream.end()});
      rounding += 1e-13 * stream.mass;
    }
    if (capacity == kInfinity) kind.gone = kind.coming;
  }
  std::sort(changes.begin(), changes.end());
  changes.erase(std::unique(changes.begin(), changes.end()), changes.end());
  for (std::size_t i = 1; i < changes.size() && capacity < kInfinity; ++i) {
    for (Kind &kind : kinds) kind.take_in(changes[i - 1], changes[i]);
    for (double now = changes[i - 1]; now < changes[i];) {
      double free = capacity;
      for (Kind &kind : kinds)
        free -= kind.rate_out = kind.waiting > 0 ? free : std::min(kind.rate_in, free);
      const double left = changes[i] - now;
      const double span = std::min({left, kinds[0].time_to_empty(), kinds[1].time_to_empty()});
      if (span == kInfinity) break;
      for (Kind &kind : kinds) {
        if (kind.rate_out * span > rounding)
          kind.gone.push_back({now, kind.rate_out * span, 1 / kind.rate_out});
        kind.waiting += (kind.rate_in - kind.rate_out) * span;
        if (kind.waiting <= rounding) kind.waiting = 0;
      }
      now = span == left ? changes[i] : now + span;
    }
  }
  for (Kind &kind : kinds) {
    for (Stream &stream : kind.gone) stream.start += time;
  }
  first = kinds[0].gone;
  second = kinds[1].gone;
}

Stepped simulate_in_steps(const ZoneProblem &problem, const std::vector<int> &sinks,
                          const std::vector<Divider> &dividers, int steps_per_unit) {
  const int n = problem.sites();
  const std::size_t k = sinks.size();
  const double step = 1.0 / steps_per_unit;
  const auto steps_of = [&](double time) {
    return static_cast<std::size_t>(time) * steps_per_unit;
  };
  Stepped result{0, std::vector<double>(k), std::vector<double>(n - 1), {0}};
  const auto start = [&](int site, std::size_t t, std::vector<double> &steps) {
    std::vector<Stream> streams;
    set_off(problem, site,
            share_of(problem, site, t > 0 ? dividers[t - 1] : Divider{},
                     t + 1 < k ? dividers[t] : Divider{n, 0}),
            streams);
    for (const Stream &stream : streams) {
      double gone = 0;
      for (auto i = static_cast<std::size_t>(stream.start / step); gone < stream.mass * (1 - 1e-12);
           ++i) {
        const double now = arrived_by({stream}, static_cast<double>(i) * step);
        add_at(steps, i, now - gone);
        gone = now;
      }
    }
  };
  const auto take_in = [&](std::size_t t, const std::vector<double> &steps) {
    for (std::size_t i = 0; i < steps.size(); ++i) {
      const std::size_t in = i + steps_of(problem.entry(sinks[t]));
      const double time = static_cast<double>(in) * step;
      add_at(result.arrived, in, steps[i]);
      result.total_time += steps[i] * time;
      if (steps[i] > 1e-9) result.last_arrivals[t] = std::max(result.last_arrivals[t], time);
    }
  };
  for (const int way : {1, -1}) {
    Steps flow(k);
    for (int site = way > 0 ? 0 : n - 1; site >= 0 && site < n; site += way) {
      std::vector<std::size_t> order;
      for (std::size_t t = 0; t < k; ++t) {
        if (way * (sinks[t] - site) > 0 || (sinks[t] == site && way > 0)) start(site, t, flow[t]);
        if (sinks[t] == site) take_in(t, flow[t]);
        if (way * (sinks[t] - site) > 0) order.insert(way > 0 ? order.begin() : order.end(), t);
      }
      if (order.empty()) break;
      const int edge = way > 0 ? site : site - 1;
      result.queue_times[edge] +=
          step * cross_in_steps(flow, order,
                                step * (way > 0 ? problem.capacity : problem.capacity_back)[edge],
                                steps_of((way > 0 ? problem.time : problem.time_back)[edge]));
    }
  }
  std::partial_sum(result.arrived.begin(), result.arrived.end(), result.arrived.begin());
  return result;
}

}  // namespace reference
