#include "answer/find_answer.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "answer/details.hpp"
#include "answer/given_plan.hpp"
#include "answer/input.hpp"
#include "answer/model.hpp"
#include "answer/progress.hpp"
#include "format/numbers.hpp"
#include "model/error.hpp"
#include "request/failure.hpp"
#include "request/words.hpp"

namespace ksink::cli {
namespace {

/// Refuses, before any long work, what this table cannot give.
void check_against_table(const Request &request, const Sites &sites) {
  const std::string table = source_name(request.table.path);
  if (request.format == Format::geojson && sites.lon.empty()) {
    bad_input("GeoJSON needs coordinates, but " + table +
              " lacks a lon or lat column. Add them, or name them with --column.");
  }
  if (request.count == Count::best && !sites.has(KSINK_COLUMN_SINK_COST)) {
    bad_input("-k best weighs time against the cost of sinks, but " + table +
              " has no sink_cost column. Add one, or see what each sink buys with `ksink curve`.");
  }
  if (request.model.objective == KSINK_OBJECTIVE_MAX && sites.has(KSINK_COLUMN_SINK_COST)) {
    bad_usage(
        "--objective max cannot be used with sink costs, since a cost cannot be added to a "
        "completion time. Add --no-sink-costs, or minimise total time under a --deadline.");
  }
  if (request.model.objective == KSINK_OBJECTIVE_UNSERVED && sites.has(KSINK_COLUMN_SINK_COST)) {
    bad_usage(
        "--objective unserved cannot be used with sink costs, since a cost cannot be added to a "
        "number of people. Add --no-sink-costs, and give the number of sinks with -k.");
  }
  if (request.command == Command::solve && request.k > sites.count) {
    bad_input(fmt::format("-k {} is more than the sites in {}. Give a number from 1 to {}.",
                          request.k, table, sites.count));
  }
}

class Job {
 public:
  Job(Answer &answer, ksink_control *control)
      : answer_(answer), request_(answer.request), control_(control) {
    const Model &model = answer.model;
    network_ =
        make<ksink_network>(ksink_network_create_from_table, answer.sites.table.get(), model.tau);
    answer.total_supply = ksink_network_total_supply(network_.get());
    const ProgressBar bar(control_, "Preparing");
    const auto tree =
        make<ksink_tree>(ksink_tree_build_with, network_.get(), request_.tree, control_);
    solver_ = make<ksink_solver>(ksink_solver_create, tree.get());
    call(ksink_solver_set_control, solver_.get(), control_);
    if (!request_.table.sink_costs) call(ksink_solver_set_sink_costs, solver_.get(), nullptr, 0);
    call(ksink_solver_set_method, solver_.get(), request_.method);
    call(ksink_solver_set_flow, solver_.get(), model.flow);
    call(ksink_solver_set_objective, solver_.get(), model.objective);
    call(ksink_solver_set_deadline, solver_.get(), model.deadline);
    call(ksink_solver_set_max_travel_time, solver_.get(), model.max_travel);
    call(ksink_solver_set_group, solver_.get(), model.group);
    if (const DepartureCurve &curve = model.departure; curve.is_rayleigh) {
      call(ksink_solver_set_rayleigh_departure, solver_.get(), curve.times[0], curve.times[1]);
    } else {
      call(ksink_solver_set_departure, solver_.get(), curve.times.data(), curve.shares.data(),
           std::ssize(curve.times));
    }
  }

  void solve() {
    answer_.plan = read_whole_plan(answer_, network_.get(), optimum().get());
    if (request_.details.compare) {
      const ProgressBar bar(control_, "Comparing");
      const auto plan = make<ksink_plan>(ksink_solver_solve_ignoring_capacity, solver_.get(),
                                         std::ssize(answer_.plan.sinks));
      answer_.ignoring_capacity = read_whole_plan(answer_, network_.get(), plan.get());
    }
    add_details(answer_);
  }

  void evaluate(const GivenPlan &given) {
    answer_.dividers_given = !given.divider_sites.empty();
    const auto attempt = [&] {
      const bool fixed = answer_.dividers_given;
      return make<ksink_plan>(ksink_solver_evaluate, solver_.get(), std::ssize(given.sinks),
                              given.sinks.data(), fixed ? given.divider_sites.data() : nullptr,
                              fixed ? given.divider_amounts.data() : nullptr);
    };
    Handle<ksink_plan> plan;
    try {
      plan = attempt();
    } catch (const LibraryError &error) {
      if (std::isnan(error.earliest_deadline())) throw;
      // The question was how these sinks do, and "late" is an answer to it.
      call(ksink_solver_set_deadline, solver_.get(), error.earliest_deadline());
      if (!answer_.dividers_given && given.sinks.size() > 1) {
        answer_.notes.emplace_back(
            "No dividers meet the deadline, so these are the best of those that finish soonest.");
      }
      plan = attempt();
    }
    answer_.plan = read_whole_plan(answer_, network_.get(), plan.get());
    add_details(answer_);
  }

  void curve() {
    const ProgressBar bar(control_, "Solving");
    const auto curve = make<ksink_curve>(ksink_solver_solve_curve, solver_.get(),
                                         std::min(request_.k, answer_.sites.count));
    const std::int64_t first = ksink_curve_min_k(curve.get());
    const std::int64_t last = ksink_curve_max_k(curve.get());
    for (std::int64_t k = first; k <= last; ++k) {
      answer_.curve.push_back(
          read_figures(make<ksink_plan>(ksink_curve_plan, curve.get(), k).get()));
    }
    if (first > 1) {
      answer_.notes.push_back(fmt::format("No plan with fewer than {} sinks is feasible.", first));
    }
    if (last < request_.k) {
      answer_.notes.push_back(
          fmt::format("The curve ends at {}, since no more sites can have a sink.", last));
    }
  }

 private:
  Handle<ksink_plan> optimum() {
    const ProgressBar bar(control_, "Solving");
    if (request_.count == Count::exact) {
      return make<ksink_plan>(ksink_solver_solve, solver_.get(), request_.k);
    }
    return make<ksink_plan>(
        request_.count == Count::best ? ksink_solver_solve_best : ksink_solver_solve_fewest,
        solver_.get());
  }

  Answer &answer_;
  const Request &request_;
  ksink_control *control_;
  Handle<ksink_network> network_;
  Handle<ksink_solver> solver_;
};

/// What the figures of a plan would hide.
void note_shortfalls(Answer &answer) {
  const Plan &plan = answer.plan;
  if (plan.without_place > 0) {
    answer.notes.push_back(fmt::format(
        "{}these {} have no place for {} of those sent to them. The times count everyone who "
        "arrives, with or without a place.",
        kWarning, answer.request.format == Format::html ? "shelters" : "sinks",
        with_unit(grouped(brief(plan.without_place, 6)), answer.sites.units.supply)));
  }
  if (answer.request.count == Count::fewest && plan.unserved_supply > 0) {
    answer.notes.emplace_back(
        "Under --objective unserved, rooms and the deadline do not raise the fewest sinks. For the "
        "fewest that serve everyone, leave that objective out.");
  }
}

/// How to take the library's advice for a corridor that is too long for a departure.
std::string common_start_steps(const Answer &answer) {
  std::vector<std::string> changes;
  if (!answer.model.departure.times.empty()) changes.emplace_back("--departure none");
  if (answer.request.table.headers.contains(KSINK_COLUMN_START_DELAY)) {
    changes.emplace_back("no --column start_delay");
  } else if (answer.sites.longest_start_delay > 0) {
    changes.emplace_back("--ignore start_delay");
  }
  return fmt::format(
      " To do so, run this again with {} and -o common.json, and then `ksink evaluate` with --plan "
      "common.json and the departure.",
      join(changes, ", "));
}

Failure explain(const LibraryError &error, const Answer &answer) {
  std::string message = error.what();
  // The library names its own argument, such as divider_amounts[2].
  if (message.starts_with("divider_") && message.find("]:") != std::string::npos) {
    message.replace(0, message.find("]:") + 1,
                    answer.request.dividers.empty() ? "A saved divider" : "--dividers");
  }
  if (message.starts_with("departure, ")) {
    if (!answer.request.model.departure) return {Exit::bad_input, "The saved plan's " + message};
    return {error.status() == KSINK_ERROR_LIMIT ? Exit::bad_input : Exit::bad_usage,
            "--" + message};
  }
  if (message.find("for a common start") != std::string::npos)
    message += common_start_steps(answer);
  const std::string &unit = answer.sites.units.time;
  if (error.earliest_deadline() * seconds_in(unit) >= 60) {
    message += fmt::format(" The earliest deadline comes to {}.",
                           duration(error.earliest_deadline(), unit));
  }
  if (message.find("max travel time of") != std::string::npos && !unit.empty())
    message +=
        fmt::format(" The max travel time comes to {}.", duration(answer.model.max_travel, unit));
  if (error.site() >= 0 && !answer.sites.name(error.site()).empty()) {
    message +=
        fmt::format(" Site {} is {}.", error.site(), in_quotes(answer.sites.name(error.site())));
  }
  if (answer.dividers_given && answer.request.dividers.empty() &&
      error.status() != KSINK_ERROR_UNSUPPORTED && error.status() != KSINK_ERROR_LIMIT) {
    message += " To keep only the saved plan's sinks, add --dividers best.";
  }
  if (error.status() == KSINK_ERROR_INFEASIBLE) return {Exit::infeasible, message};
  return {error.status() == KSINK_ERROR_UNSUPPORTED ? Exit::bad_usage : Exit::bad_input, message};
}

}  // namespace

Answer find_answer(const Request &request, const Sites &sites, std::optional<SavedPlan> saved,
                   ksink_control *control) {
  Answer answer{request, sites};
  std::size_t told = 0;
  const auto tell_new_notes = [&] {
    for (; told < answer.notes.size(); ++told) tell(answer.notes[told]);
  };
  answer.notes = request.notes;
  answer.notes.insert(answer.notes.end(), sites.notes.begin(), sites.notes.end());
  tell_new_notes();
  check_against_table(request, sites);
  if (saved) convert_saved_plan(*saved, sites, answer.notes);
  answer.model = settle_model(request, sites, saved, answer.notes);
  for (const GivenQuantity &time : request.details.arrived_by)
    answer.times_asked.push_back(sites.convert(time));
  GivenPlan given;
  if (request.command == Command::evaluate)
    given = place_plan(request, saved, sites, answer.is_zoned(), answer.notes);
  tell_new_notes();
  try {
    Job job(answer, control);
    if (request.command == Command::solve) job.solve();
    if (request.command == Command::evaluate) job.evaluate(given);
    if (request.command == Command::curve) job.curve();
  } catch (const LibraryError &error) {
    throw explain(error, answer);
  }
  note_shortfalls(answer);
  tell_new_notes();
  return answer;
}

}  // namespace ksink::cli
