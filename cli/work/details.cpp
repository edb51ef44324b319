#include "work/details.hpp"

#include <algorithm>

#include "work/watch.hpp"

namespace ksink::cli {
namespace {

/// What was asked for, and what the format always shows.
Details wanted_details(const Request &request) {
  Details details = request.details;
  if (request.format == Format::geojson || request.format == Format::html) {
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
  return figures;
}

Plan read_whole_plan(const Answer &answer, const ksink_network *network, const ksink_plan *plan,
                     bool may_be_late) {
  Plan out;
  static_cast<Figures &>(out) = read_figures(plan);
  const std::int64_t k = std::ssize(out.sinks);
  out.loads = out.last_arrivals = out.late_supplies = std::vector<double>(k);
  out.first_sites = out.last_sites = std::vector<Site>(k);
  out.divider_sites.resize(k - 1);
  out.divider_amounts.resize(k - 1);
  call(ksink_plan_loads, plan, out.loads.data(), k);
  call(ksink_plan_last_arrivals, plan, out.last_arrivals.data(), k);
  call(ksink_plan_catchments, plan, out.first_sites.data(), out.last_sites.data(), k);
  call(ksink_plan_dividers, plan, out.divider_sites.data(), out.divider_amounts.data(), k - 1);

  const double deadline = answer.model.deadline;
  const bool is_late = may_be_late && out.completion_time > deadline;
  if (is_late || needs_analysis(wanted_details(answer.request))) {
    out.analysis = make<ksink_analysis>(ksink_analysis_create, network, plan);
  }
  if (is_late) {
    const ksink_analysis *analysis = out.analysis.get();
    call(ksink_analysis_late_supply, analysis, KSINK_ALL_SINKS, deadline, &out.late_supply);
    for (std::int64_t i = 0; i < k; ++i) {
      call(ksink_analysis_late_supply, analysis, out.sinks[i], deadline, &out.late_supplies[i]);
    }
  }
  return out;
}

void add_details(Answer &answer) {
  const Details details = wanted_details(answer.request);
  const Plan &plan = answer.plan;
  const Site n = answer.sites.count;
  if (details.assignment) {
    Assignment &to = answer.assignment;
    to = {std::vector<Site>(n), std::vector<double>(n), std::vector<Site>(n)};
    call(ksink_analysis_assignments, plan.analysis.get(), to.sinks.data(), to.shares.data(),
         to.second_sinks.data(), n);
  }
  if (details.queues > 0) {
    answer.queues = worst_queues(plan.analysis.get(), std::min(details.queues, n));
  }
  add_arrivals(answer, details, KSINK_ALL_SINKS, answer.total_supply);
  for (std::size_t i = 0; details.by_sink && i < plan.sinks.size(); ++i) {
    check_interrupt();
    add_arrivals(answer, details, plan.sinks[i], plan.loads[i]);
  }
}

}  // namespace ksink::cli
