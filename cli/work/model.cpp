#include "work/model.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "model/error.hpp"
#include "request/failure.hpp"
#include "request/words.hpp"
#include "units/unit.hpp"
#include "work/input.hpp"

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

Model saved_model(const Request &request, const SavedPlan &saved, std::vector<std::string> &notes) {
  const auto word = [&](Words words, const std::string &text, const char *key) {
    if (const auto value = find_word(words, text)) return *value;
    bad_input(fmt::format("{}: \"settings.{}\" is {}, which this ksink does not know.",
                          source_name(*request.plan_path), key, in_quotes(text)));
  };
  const Model model{word(kFlows, saved.flow, "flow"),
                    word(kObjectives, saved.objective, "objective"), saved.tau,
                    saved.deadline.value_or(INFINITY)};
  const GivenModel &given = request.model;
  std::vector<std::string> taken;
  if (!given.flow && model.flow != Model{}.flow) taken.push_back("--flow " + saved.flow);
  if (!given.objective && model.objective != Model{}.objective)
    taken.push_back("--objective " + saved.objective);
  if (!given.pace && model.tau != 1) taken.push_back(fmt::format("--speed {:.12g}", 1 / model.tau));
  if (!given.deadline && model.has_deadline())
    taken.push_back(fmt::format("--deadline {}", model.deadline));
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

}  // namespace

void convert_saved_plan(SavedPlan &saved, const Sites &sites, std::vector<std::string> &notes) {
  const double length =
      saved_factor(saved.position_unit, sites.units.position, Dimension::length, notes);
  const double time = saved_factor(saved.time_unit, sites.units.time, Dimension::time, notes);
  saved.tau *= time / length;
  if (saved.deadline) *saved.deadline *= time;
  for (SavedSite &sink : saved.sinks) sink.position *= length;
  for (SavedDivider &divider : saved.dividers) divider.site.position *= length;
}

Model settle_model(const Request &request, const Sites &sites,
                   const std::optional<SavedPlan> &saved, std::vector<std::string> &notes) {
  const GivenModel &given = request.model;
  Model model = saved ? saved_model(request, *saved, notes) : Model{};
  model.flow = given.flow.value_or(model.flow);
  model.objective = given.objective.value_or(model.objective);
  if (given.pace) {
    const double value = sites.convert(*given.pace);
    model.tau = given.pace->kind == KSINK_QUANTITY_SPEED ? 1 / value : value;
  }
  if (given.deadline) model.deadline = sites.convert(*given.deadline);
  if (sites.count > 1) note_speed(request, sites, model.tau, notes);
  return model;
}

}  // namespace ksink::cli
