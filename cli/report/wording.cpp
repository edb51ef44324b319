#include "report/wording.hpp"

#include <algorithm>

#include "report/numbers.hpp"
#include "request/words.hpp"

namespace ksink::cli {

std::string headline(const Answer &answer) {
  const Request &request = answer.request;
  if (request.command == Command::curve) return "What each further sink buys";
  const std::size_t k = answer.plan.sinks.size();
  if (request.command == Command::evaluate) return "The given plan with " + counted(k, "sink");
  if (request.count == Count::exact) return "The best plan with " + counted(k, "sink");
  return "The best plan with " + counted(k, "sink") +
         (request.count == Count::best ? ", the best number" : ", the fewest that will do");
}

std::string objective_words(const Answer &answer) {
  if (answer.model.objective == KSINK_OBJECTIVE_MAX) return "completion time";
  return std::string(answer.model.objective == KSINK_OBJECTIVE_SUM ? "total time"
                                                                   : "total squared time") +
         (answer.sites.has(KSINK_COLUMN_SINK_COST) ? " plus sink costs" : "");
}

bool objective_is_a_figure_apart(const Answer &answer) {
  return answer.model.objective == KSINK_OBJECTIVE_SQUARED ||
         answer.sites.has(KSINK_COLUMN_SINK_COST);
}

bool has_split_site(const Plan &plan) {
  return std::any_of(plan.divider_amounts.begin(), plan.divider_amounts.end(),
                     [](double amount) { return amount > 0; });
}

std::vector<Fact> settings(const Answer &answer) {
  const Units &units = answer.sites.units;
  const Model &model = answer.model;
  const Request &request = answer.request;
  const bool speed_has_unit = !units.position.empty() && !units.time.empty();
  std::vector<Fact> facts{
      {"Sites", grouped(std::to_string(answer.sites.count))},
      {"Supply", with_unit(grouped(brief(answer.total_supply)), units.supply)},
      {"Speed",
       with_unit(brief(1 / model.tau, 6), speed_has_unit ? units.position + '/' + units.time : "")},
      {"Flow", std::string(kFlows.at(model.flow))},
      {"Objective", objective_words(answer)}};
  if (answer.sites.has(KSINK_COLUMN_TRAVEL_TIME) ||
      answer.sites.has(KSINK_COLUMN_TRAVEL_TIME_BACK)) {
    facts[2].value += ", where the table has no travel time";
  }
  if (request.table.capacity) {
    facts.push_back({"Capacity", with_unit(exact(*request.table.capacity), units.capacity)});
  }
  if (model.has_deadline()) {
    facts.push_back({"Deadline", with_unit(exact(model.deadline), units.time)});
  }
  if (request.command == Command::evaluate && answer.plan.sinks.size() > 1) {
    facts.push_back({"Dividers", answer.dividers_given ? "as given" : "the best for these sinks"});
  }
  if (const std::string list = unit_list(units); !list.empty()) facts.push_back({"Units", list});
  return facts;
}

std::string unit_list(const Units &units) {
  std::vector<std::string> parts;
  for (const Fact &unit : {Fact{"position", units.position}, Fact{"supply", units.supply},
                           Fact{"capacity", units.capacity}, Fact{"time", units.time},
                           Fact{"sink cost", units.sink_cost}}) {
    if (!unit.value.empty()) parts.push_back(unit.label + " in " + unit.value);
  }
  return join(parts, ", ");
}

ShownUnit total_time_unit(const Answer &answer) {
  const Units &units = answer.sites.units;
  if (units.time.empty()) return {};
  std::string who = units.supply.empty() ? "supply" : units.supply;
  if (who == "people" || who == "persons") who = "person";
  const double total = (answer.curve.empty() ? answer.plan : answer.curve.front()).total_time;
  const double seconds = seconds_in(units.time);
  // Sink costs are added to the total, so the two must stay in one unit.
  if (answer.request.format == Format::html && total * seconds > 360'000 &&
      !answer.sites.has(KSINK_COLUMN_SINK_COST)) {
    return {who + "-hours", 3600 / seconds};
  }
  return {who + '-' + units.time};
}

std::string site_names(const Sites &sites, const std::vector<Site> &list) {
  constexpr std::size_t kShown = 12;
  std::vector<std::string> names;
  for (std::size_t i = 0; i < std::min(kShown, list.size()); ++i) {
    names.push_back(sites.label(list[i]));
  }
  return join(names, ", ") +
         (list.size() > kShown ? " and " + std::to_string(list.size() - kShown) + " more" : "");
}

std::string comparison_sentence(const Answer &answer) {
  const Plan &blind = *answer.ignoring_capacity;
  const double best = answer.plan.objective;
  std::string sentence =
      "Ignoring capacity would choose " +
      (blind.sinks == answer.plan.sinks ? "the same sites"
                                        : site_names(answer.sites, blind.sinks)) +
      ". With the queues, its " + objective_words(answer) + " is ";
  const double excess = blind.objective - best;
  if (std::abs(excess) <= 1e-9 * best) {
    sentence += "the same";
  } else {
    sentence += best > 0 ? brief(100 * std::abs(excess) / best, 3) + "% " : "";
    sentence += excess > 0 ? "more" : "less";
  }
  return sentence + (blind.late_supply > 0 ? ", and it misses the deadline." : ".");
}

}  // namespace ksink::cli
