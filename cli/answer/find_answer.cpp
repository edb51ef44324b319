#include "answer/find_answer.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "answer/given_plan.hpp"
#include "answer/progress.hpp"
#include "common/failure.hpp"
#include "common/input.hpp"
#include "common/streams.hpp"
#include "format/numbers.hpp"
#include "options/words.hpp"

namespace ksink::cli {
namespace {

/// Refuses, before any long work, what this table cannot give.
void check_against_table(const Request &request, const Sites &sites) {
  const std::string table = source_name(request.table_path);
  if (request.format == Format::geojson && sites.lon.empty()) {
    bad_input("GeoJSON needs coordinates, but " + table +
              " lacks a lon or lat column. Add them, or name them with --column.");
  }
  if (request.count == Count::best && !sites.has(KSINK_COLUMN_SINK_COST)) {
    bad_input("-k best weighs time against the cost of sinks, but " + table +
              " has no sink_cost column. Add one, or see what each sink buys with `ksink curve`.");
  }

  if (request.command == Command::solve && request.k > sites.count) {
    bad_input(fmt::format("-k {} is more than the sites in {}. Give a number from 1 to {}.",
                          request.k, table, sites.count));
  }
}

class Job {
 public:
  explicit Job(Answer &answer)
      : answer_(answer), request_(answer.request), control_(answer.control) {
    const Model &model = answer.model;
    network_ =
        make<ksink_network>(ksink_network_create_from_table, answer.sites.table.get(), model.tau);
    answer.total_supply = ksink_network_total_supply(network_.get());
    const ProgressBar bar(control_, "Preparing");
    const auto tree =
        make<ksink_tree>(ksink_tree_build_with, network_.get(), request_.tree, control_);
    solver_ = make<ksink_solver>(ksink_solver_create, tree.get());
    call(ksink_solver_set_control, solver_.get(), control_);
    if (answer.sites.costs_left_out) call(ksink_solver_set_sink_costs, solver_.get(), nullptr, 0);
    call(ksink_solver_set_method, solver_.get(), request_.method);
    for (const Setting &setting : kSettings) {
      if (const auto *word = std::get_if<WordSlot>(&setting.slot))
        call(word->set, solver_.get(), model.*word->field);
      if (const auto *number = std::get_if<NumberSlot>(&setting.slot);
          number != nullptr && number->set != nullptr)
        call(number->set, solver_.get(), model.*number->field);
    }
    set_departure(model.departure);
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
    } catch (const Error &error) {
      if (error.diagnostic.reason != Reason::deadline) throw;
      // The question was how these sinks do, and "late" is an answer to it.
      call(ksink_solver_set_deadline, solver_.get(), error.diagnostic.earliest_deadline);
      if (!answer_.dividers_given && given.sinks.size() > 1) {
        answer_.notes.note(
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
      answer_.notes.note("No plan with fewer than {} sinks is feasible.", first);
    }
    if (last < request_.k) {
      answer_.notes.note("The curve ends at {}, since no more sites can have a sink.", last);
    }
  }

 private:
  void set_departure(const DepartureCurve &curve) {
    try {
      curve.is_rayleigh
          ? call(ksink_solver_set_rayleigh_departure, solver_.get(), curve.times[0], curve.times[1])
          : call(ksink_solver_set_departure, solver_.get(), curve.times.data(), curve.shares.data(),
                 std::ssize(curve.times));
    } catch (const Error &error) {
      const Diagnostic &fault = error.diagnostic;
      const bool is_usage = request_.departure && fault.status == Status::invalid_argument;
      throw Failure(
          is_usage ? Exit::bad_usage : Exit::bad_input,
          text(request_.departure ? "--departure, " : "The saved plan's departure, ",
               curve.is_rayleigh ? fault.argument
                                 : text("point ", fault.index + 1, " of ", curve.times.size()),
               ": ", fault.cause));
    }
  }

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
    answer.notes.warn(
        "these {} have no place for {} of those sent to them. The times count everyone who "
        "arrives, with or without a place.",
        answer.request.format == Format::html ? "shelters" : "sinks",
        with_unit(grouped(brief(plan.without_place, 6)), answer.sites.units.supply));
  }
  if (answer.request.count == Count::fewest && plan.unserved_supply > 0) {
    answer.notes.note(
        "Under --objective unserved, rooms and the deadline do not raise the fewest sinks. For the "
        "fewest that serve everyone, leave that objective out.");
  }
}

/// How to take the library's advice for a corridor that is too long for a departure.
std::string common_start_steps(const Answer &answer) {
  std::vector<std::string> changes;
  if (!answer.model.departure.times.empty()) changes.emplace_back("--departure none");
  if (answer.request.flags.pairs("--column", kColumnHeaders, "")
          .contains(KSINK_COLUMN_START_DELAY)) {
    changes.emplace_back("no --column start_delay");
  } else if (answer.sites.longest_start_delay > 0) {
    changes.emplace_back("--ignore start_delay");
  }
  return fmt::format(
      " To do so, run this again with {} and -o common.json, and then `ksink evaluate` with --plan "
      "common.json and the departure.",
      join(changes, ", "));
}

Failure explain(Diagnostic error, const Answer &answer) {
  const Sites &sites = answer.sites;
  const bool has_saved_dividers = answer.dividers_given && answer.request.dividers.empty();
  if (is_among(error.argument, "divider_sites divider_amounts"))
    error.say(Argument{has_saved_dividers ? "A saved divider" : "--dividers"});
  std::string message = answer.request.flags.message(error);
  if (std::erase_if(error.remedies,
                    [](const Remedy &remedy) { return remedy[0].option == "departure"; }) > 0)
    message += common_start_steps(answer);
  const std::string &unit = sites.units.time;
  if (error.earliest_deadline * seconds_in(unit) >= 60)
    message += " The earliest deadline comes to " + duration(error.earliest_deadline, unit) + '.';
  if (error.reason == Reason::max_travel && !unit.empty())
    message += " The max travel time that was given comes to " +
               duration(answer.model.max_travel, unit) + '.';
  if (!sites.name(error.site).empty())
    message += fmt::format(" Site {} is {}.", error.site, in_quotes(sites.name(error.site)));
  message += answer.request.flags.remedies(error);
  if (has_saved_dividers && error.status != Status::unsupported && error.status != Status::limit)
    message += " To keep only the saved plan's sinks, add --dividers best.";
  if (error.status == Status::infeasible) return {Exit::infeasible, message};
  return {error.status == Status::unsupported ? Exit::bad_usage : Exit::bad_input, message};
}

}  // namespace

Answer find_answer(const Request &request, const Sites &sites, std::optional<SavedPlan> saved,
                   ksink_control *control) {
  Answer answer{request, sites, control};
  std::size_t told = 0;
  const auto tell_new_notes = [&] {
    for (; told < answer.notes.all.size(); ++told) tell(answer.notes.all[told].message);
  };
  answer.notes = request.notes;
  answer.notes.all.insert(answer.notes.all.end(), sites.notes.all.begin(), sites.notes.all.end());
  tell_new_notes();
  check_against_table(request, sites);
  if (saved) convert_saved_plan(request, *saved, sites, answer.notes);
  answer.model = settle_model(request, sites, saved, answer.notes);
  for (const GivenQuantity &time : request.details.arrived_by)
    answer.times_asked.push_back(sites.convert(time));
  GivenPlan given;
  if (request.command == Command::evaluate)
    given = place_plan(request, saved, sites, answer.is_zoned(), answer.notes);
  tell_new_notes();
  try {
    Job job(answer);
    if (request.command == Command::solve) job.solve();
    if (request.command == Command::evaluate) job.evaluate(given);
    if (request.command == Command::curve) job.curve();
  } catch (const Error &error) {
    throw explain(error.diagnostic, answer);
  }
  note_shortfalls(answer);
  tell_new_notes();
  return answer;
}

}  // namespace ksink::cli
