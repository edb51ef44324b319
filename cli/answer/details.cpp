#include "answer/find_answer.hpp"

#include <algorithm>

namespace ksink::cli {
namespace {

/// What was asked for, and what the format always shows.
Details wanted_details(const Answer &answer) {
  const Request &request = answer.request;
  Details details = request.details;
  if (request.format == Format::geojson || request.format == Format::html ||
      (request.format == Format::text && answer.is_zoned())) {
    details.assignment = true;
  }
  if (request.format == Format::html) {
    if (details.percentiles.empty()) details.percentiles = {50, 90, 99};
    if (details.queues == 0) details.queues = 5;
  }
  return details;
}

bool needs_analysis(const Details &details) {
  return details.assignment || details.arrivals || details.queues > 0 ||
         !details.percentiles.empty() || !details.arrived_by.empty();
}

void add_arrivals(Answer &answer, const Details &details, Site sink, double load) {
  const ksink_analysis *analysis = answer.plan.analysis.get();
  const auto add = [&](std::vector<Arrival> &out, const std::vector<double> &times,
                       const std::vector<double> &amounts) {
    for (std::size_t i = 0; i < times.size(); ++i) {
      out.push_back(
          {sink, times[i], amounts[i], amounts[i] < load ? amounts[i] / load * 100 : 100});
    }
  };
  for (const double percent : details.percentiles) {
    Arrival point{sink, 0, 0, percent};
    call(ksink_analysis_percentile, analysis, sink, percent, &point.time);
    answer.percentiles.push_back(point);
  }
  if (!answer.times_asked.empty()) {
    std::vector<double> amounts(answer.times_asked.size());
    call(ksink_analysis_arrived_by, analysis, sink, std::ssize(amounts), answer.times_asked.data(),
         amounts.data());
    add(answer.arrived_by, answer.times_asked, amounts);
  }
  if (details.arrivals) {
    std::int64_t corners = 0;
    call(ksink_analysis_arrival_curve_size, analysis, sink, &corners);
    std::vector<double> times(corners);
    std::vector<double> amounts(corners);
    call(ksink_analysis_arrival_curve, analysis, sink, times.data(), amounts.data(), corners);
    add(answer.arrival_curve, times, amounts);
  }
}

Queues worst_queues(const ksink_analysis *analysis, std::int64_t most) {
  Queues queues{std::vector<Site>(most), std::vector<double>(most)};
  std::int64_t count = 0;
  call(ksink_analysis_worst_queues, analysis, queues.edges.data(), queues.times.data(), most,
       &count);
  queues.edges.resize(count);
  queues.times.resize(count);
  return queues;
}

void add_assignment(Plan &plan, Site n) {
  const ksink_analysis *analysis = plan.analysis.get();
  Assignment &to = plan.assignment;
  to = {std::vector<Site>(n), std::vector<double>(n), std::vector<Site>(n)};
  call(ksink_analysis_assignments, analysis, to.sinks.data(), to.shares.data(),
       to.second_sinks.data(), n);
  std::int64_t count = n + std::ssize(plan.sinks) - 1;
  std::vector<Site> sites(count);
  std::vector<Site> sinks(count);
  std::vector<double> amounts(count);
  call(ksink_analysis_moves, analysis, sites.data(), sinks.data(), amounts.data(), count, &count);
  plan.moves.reserve(count);
  for (std::int64_t i = 0; i < count; ++i) plan.moves.push_back({sites[i], sinks[i], amounts[i]});
}

/// Counts against the user's deadline, which `evaluate` may have eased for the library.
void add_shortfalls(const Answer &answer, Plan &plan) {
  const double deadline = answer.model.deadline;
  const bool is_late = plan.completion_time > deadline;
  if (is_late)
    call(ksink_analysis_late_supply, plan.analysis.get(), KSINK_ALL_SINKS, deadline,
         &plan.late_supply);
  const bool may_overflow = plan.unserved_supply > 0 && !answer.sites.room.empty();
  double unserved = 0;
  for (std::size_t i = 0; i < plan.sinks.size(); ++i) {
    if (is_late)
      call(ksink_analysis_late_supply, plan.analysis.get(), plan.sinks[i], deadline,
           &plan.late_supplies[i]);
    double excess = may_overflow ? plan.loads[i] - answer.sites.room[plan.sinks[i]] : 0;
    if (excess <= 1e-11 * plan.loads[i]) excess = 0;
    plan.without_place += excess;
    unserved += plan.unserved_supplies[i] = std::max(excess, plan.late_supplies[i]);
  }
  if (!answer.model.leaves_unserved()) plan.unserved_supply = unserved;
}

}  // namespace

Figures read_figures(const ksink_plan *plan) {
  Figures figures;
  figures.sinks.resize(ksink_plan_sink_count(plan));
  call(ksink_plan_sinks, plan, figures.sinks.data(), std::ssize(figures.sinks));
  figures.objective = ksink_plan_objective_value(plan);
  figures.total_time = ksink_plan_total_time(plan);
  figures.mean_time = ksink_plan_mean_time(plan);
  figures.completion_time = ksink_plan_completion_time(plan);
  figures.sink_cost = ksink_plan_sink_cost(plan);
  figures.unserved_supply = ksink_plan_unserved_supply(plan);
  return figures;
}

Plan read_whole_plan(const Answer &answer, const ksink_network *network, const ksink_plan *plan) {
  Plan out;
  static_cast<Figures &>(out) = read_figures(plan);
  const std::int64_t k = std::ssize(out.sinks);
  out.loads = out.last_arrivals = out.late_supplies = out.unserved_supplies =
      std::vector<double>(k);
  out.first_sites = out.last_sites = std::vector<Site>(k);
  out.divider_sites.resize(k - 1);
  out.divider_amounts.resize(k - 1);
  call(ksink_plan_loads, plan, out.loads.data(), k);
  call(ksink_plan_last_arrivals, plan, out.last_arrivals.data(), k);
  call(ksink_plan_catchments, plan, out.first_sites.data(), out.last_sites.data(), k);
  call(ksink_plan_dividers, plan, out.divider_sites.data(), out.divider_amounts.data(), k - 1);

  const Details details = wanted_details(answer);
  const Format format = answer.request.format;
  const bool shows_most =
      format == Format::html || (format == Format::text && answer.has_departure());
  if (out.completion_time > answer.model.deadline || needs_analysis(details) || shows_most)
    out.analysis = make<ksink_analysis>(ksink_analysis_create_with, network, plan, answer.control);
  if (shows_most) {
    call(ksink_analysis_percentile, out.analysis.get(), KSINK_ALL_SINKS, 90,
         &out.time_for_most.emplace());
  }
  add_shortfalls(answer, out);
  if (details.assignment) add_assignment(out, answer.sites.count);
  return out;
}

void add_details(Answer &answer) {
  const Details details = wanted_details(answer);
  const Plan &plan = answer.plan;
  const Site n = answer.sites.count;
  if (details.queues > 0) {
    answer.queues = worst_queues(plan.analysis.get(), std::min(details.queues, n));
    // A report lists none that would read as 0.0%.
    std::vector<double> &times = answer.queues->times;
    while (answer.request.format == Format::html && !times.empty() &&
           times.back() < 0.0005 * plan.total_time)
      times.pop_back();
    answer.queues->edges.resize(times.size());
  }
  add_arrivals(answer, details, KSINK_ALL_SINKS, answer.total_supply);
  for (std::size_t i = 0; details.by_sink && i < plan.sinks.size(); ++i) {
    add_arrivals(answer, details, plan.sinks[i], plan.loads[i]);
  }
}

}  // namespace ksink::cli
