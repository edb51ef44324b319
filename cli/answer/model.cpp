#include "answer/model.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "answer/input.hpp"
#include "format/numbers.hpp"
#include "model/error.hpp"
#include "request/failure.hpp"
#include "request/words.hpp"
#include "support/number.hpp"
#include "unicode/fold.hpp"
#include "units/unit.hpp"

namespace ksink::cli {
namespace {

/// How many of the table's unit make one of the plan's. A unit that is not said agrees.
double saved_factor(const std::string &saved, const std::string &current, Dimension dimension,
                    std::vector<std::string> &notes) {
  const auto measure = [dimension](const std::string &label) {
    const units::Unit unit = units::read_unit(label, dimension);
    return dimension == Dimension::time ? unit.time : unit.length;
  };
  if (!measure(saved).said() || !measure(current).said()) return 1;
  const std::optional<double> factor = units::ratio(measure(saved), measure(current));
  if (!factor) {
    notes.push_back(
        fmt::format("{}the saved plan is in {} and the table in {}, which cannot be converted. Its "
                    "figures were taken as they are.",
                    kWarning, in_quotes(saved), in_quotes(current)));
  } else if (*factor != 1) {
    notes.push_back(fmt::format("The saved plan was converted from {} to {}.", saved, current));
  }
  return factor.value_or(1);
}

std::string as_option(const DepartureCurve &curve) {
  if (curve.is_rayleigh) return fmt::format("rayleigh:{},{}", curve.times[0], curve.times[1]);
  std::vector<std::string> points;
  for (std::size_t i = 0; i < curve.times.size(); ++i)
    points.push_back(fmt::format("{}:{}", curve.times[i], curve.shares[i]));
  return join(points, ",");
}

Model saved_model(const Request &request, const SavedPlan &saved, std::vector<std::string> &notes) {
  const auto word = [&](Words words, const std::string &text, const char *key) {
    if (const auto value = find_word(words, text)) return *value;
    bad_input(fmt::format("{}: \"settings.{}\" is {}, which this ksink does not know.",
                          source_name(*request.plan_path), key, in_quotes(text)));
  };
  Model model{word(kFlows, saved.flow, "flow"),
              word(kObjectives, saved.objective, "objective"),
              saved.tau,
              saved.deadline.value_or(INFINITY),
              saved.max_travel.value_or(INFINITY),
              saved.group.value_or(1),
              saved.departure};
  const GivenModel &given = request.model;
  std::vector<std::string> taken;
  if (!given.flow && model.flow != Model{}.flow) taken.push_back("--flow " + saved.flow);
  if (!given.objective && model.objective != Model{}.objective)
    taken.push_back("--objective " + saved.objective);
  if (!given.pace && model.tau != 1) taken.push_back(fmt::format("--speed {:.12g}", 1 / model.tau));
  if (!given.deadline && model.has_deadline())
    taken.push_back(fmt::format("--deadline {}", model.deadline));
  if (!given.max_travel && model.has_max_travel())
    taken.push_back(fmt::format("--max-travel {}", model.max_travel));
  if (!given.group && model.group != 1) taken.push_back(fmt::format("--group {}", model.group));
  if (!given.departure && !model.departure.times.empty())
    taken.push_back("--departure " + as_option(model.departure));
  if (saved.lends_sink_room) taken.push_back("--sink-room " + *saved.sink_room);
  if (!taken.empty()) notes.push_back("Taken from the saved plan: " + join(taken, " ") + ".");

  const auto note_lacking = [&notes](const char *flag, std::optional<double> then,
                                     std::optional<double> now) {
    if (!then || now == then) return;
    if (now)
      return notes.push_back(fmt::format("The plan was made with {} {}, and is now tried with {}.",
                                         flag, *then, *now));
    notes.push_back(
        fmt::format("{}the plan was made with {} {}, which is not applied here. Give it again if "
                    "it still holds.",
                    kWarning, flag, *then));
  };
  note_lacking("--occupancy", saved.occupancy, request.table.occupancy);
  note_lacking("--scale-capacity", saved.capacity_scale, request.table.capacity_scale);
  return model;
}

bool needs_speed(const Sites &sites) {
  if (!sites.has(KSINK_COLUMN_TRAVEL_TIME)) return true;
  const std::vector<double> times = sites.values(KSINK_COLUMN_TRAVEL_TIME);
  return std::any_of(times.begin(), times.end() - 1, [](double t) { return std::isnan(t); });
}

void note_speed(const Request &request, const Sites &sites, double tau,
                std::vector<std::string> &notes) {
  const Units &units = sites.units;
  const bool is_given = request.model.pace.has_value();
  if (!needs_speed(sites)) {
    if (is_given)
      notes.push_back("The speed has no effect: every edge in " + source_name(request.table.path) +
                      " has a travel_time.");
    return;
  }
  // With real units, a speed of 1 is seldom meant.
  if (!is_given && !request.plan_path && !units.position.empty()) {
    notes.push_back(fmt::format("No --speed was given, so it is 1 {} per {}.", units.position,
                                units.time.empty() ? "unit of time" : units.time));
  }
  const std::string_view warning = ksink_table_speed_warning(sites.table.get(), tau);
  if (warning.empty()) return;
  notes.push_back(
      fmt::format("{} It is {:.6g} {}/{}. If that is not meant, give it with its unit, as in "
                  "--speed 40km/h or --speed 1.2m/s.",
                  warning, 1 / tau, units.position, units.time));
}

/// "762m" is a length, and never minutes.
double max_travel_time(const GivenQuantity &given, const Sites &sites, double tau,
                       std::vector<std::string> &notes) {
  const std::string text = narrowed(trimmed(given.text));
  if (given.number ||
      !units::is_plain_unit(trimmed(std::string_view(text).substr(number_length(text))),
                            Dimension::length))
    return sites.convert(given);
  if (sites.has(KSINK_COLUMN_TRAVEL_TIME) || sites.has(KSINK_COLUMN_TRAVEL_TIME_BACK)) {
    bad_usage("--max-travel: " + in_quotes(given.text) +
              " is a length, but the table has travel times, so no one speed holds throughout. "
              "Give a time, such as 10min.");
  }
  const double time = tau * sites.convert({given.flag, given.text, KSINK_QUANTITY_LENGTH, {}});
  notes.push_back(fmt::format("--max-travel {} is a length, which takes {} at this speed.",
                              given.text, duration(time, sites.units.time)));
  return time;
}

DepartureCurve convert_departure(const GivenDeparture &given, const Sites &sites,
                                 std::vector<std::string> &notes) {
  DepartureCurve curve{given.is_rayleigh, {}, given.shares};
  const GivenQuantity *bare = nullptr;
  bool has_units = false;
  for (const GivenQuantity &time : given.times) {
    curve.times.push_back(sites.convert(time));
    has_units = has_units || !time.number;
    if (time.number > 0 && bare == nullptr) bare = &time;
  }
  if (has_units && bare != nullptr) {
    notes.push_back(
        fmt::format("{}{}: {} has no unit, so it is in {}. Each time needs its own unit.", kWarning,
                    bare->flag, bare->text, sites.units.time));
  }
  return curve;
}

void note_idle_options(const Request &request, const Sites &sites, const Model &model,
                       std::vector<std::string> &notes) {
  if (request.model.group && !splits_in_groups(sites, model)) {
    notes.emplace_back(
        "--group has no effect: it applies to --flow non-confluent under rooms, entry times or "
        "departures.");
  }
  if (model.leaves_unserved() && !model.has_deadline() && sites.room.empty()) {
    notes.emplace_back(
        "Nobody can be unserved without a --deadline or rooms, so this is the least total time.");
  }
  // Whole thousands are seldom the finest split that was meant.
  const double multiple = units::read_unit(sites.units.supply, Dimension::count).count.multiple();
  if (splits_in_groups(sites, model) && !request.model.group && model.group == 1 && multiple > 1) {
    notes.push_back(fmt::format("Sites split only in whole {}. For single ones, give --group {}.",
                                sites.units.supply, 1 / multiple));
  }
}

}  // namespace

TableOptions table_options(const Request &request, std::optional<SavedPlan> &saved) {
  TableOptions options = request.table;
  if (saved && saved->sink_room && !options.sink_room) {
    options.sink_room = saved->sink_room;
    saved->lends_sink_room = true;
  }
  return options;
}

void convert_saved_plan(SavedPlan &saved, const Sites &sites, std::vector<std::string> &notes) {
  const double length =
      saved_factor(saved.position_unit, sites.units.position, Dimension::length, notes);
  const double time = saved_factor(saved.time_unit, sites.units.time, Dimension::time, notes);
  saved.tau *= time / length;
  if (saved.deadline) *saved.deadline *= time;
  for (double &point : saved.departure.times) point *= time;
  if (saved.max_travel) *saved.max_travel *= time;
  const units::Count then = units::read_unit(saved.supply_unit, Dimension::count).count;
  const units::Count now = units::read_unit(sites.units.supply, Dimension::count).count;
  const double count = then.multiple() / now.multiple();
  if (saved.group) *saved.group *= count;
  if ((count != 1 || units::differ(then, now)) && saved.lends_sink_room &&
      to_number(*saved.sink_room)) {
    bad_input("The plan was made with --sink-room " + *saved.sink_room +
              " for a supply in another unit. Give --sink-room in this table's.");
  }
  for (SavedSite &sink : saved.sinks) sink.position *= length;
  for (SavedDivider &divider : saved.dividers) divider.site.position *= length;
}

Model settle_model(const Request &request, const Sites &sites,
                   const std::optional<SavedPlan> &saved, std::vector<std::string> &notes) {
  const GivenModel &given = request.model;
  Model model = saved ? saved_model(request, *saved, notes) : Model{};
  const auto warn_of_loss = [&notes](const char *what, const char *column) {
    notes.push_back(fmt::format(
        "{}the plan was made with {}, but this table has no {} column, so they do not apply here.",
        kWarning, what, column));
  };
  if (saved && saved->has_rooms && sites.room.empty()) warn_of_loss("rooms", "sink_room");
  if (saved && saved->has_entry_times && sites.entry_time.empty())
    warn_of_loss("entry times", "entry_time");
  if (saved && saved->has_start_delays && !sites.has(KSINK_COLUMN_START_DELAY))
    warn_of_loss("start delays", "start_delay");
  if (given.departure) model.departure = convert_departure(*given.departure, sites, notes);
  model.flow = given.flow.value_or(model.flow);
  model.objective = given.objective.value_or(model.objective);
  if (given.pace) {
    const double value = sites.convert(*given.pace);
    model.tau = given.pace->kind == KSINK_QUANTITY_SPEED ? 1 / value : value;
  }
  if (given.deadline) model.deadline = sites.convert(*given.deadline);
  if (given.group) model.group = sites.convert(*given.group);
  if (model.group == 0)
    bad_usage("--group: nobody is no group. Give a supply above 0, such as 10.");
  if (sites.count > 1) note_speed(request, sites, model.tau, notes);
  if (given.max_travel)
    model.max_travel = max_travel_time(*given.max_travel, sites, model.tau, notes);
  note_idle_options(request, sites, model, notes);
  return model;
}

}  // namespace ksink::cli
