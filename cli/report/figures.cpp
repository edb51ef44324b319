#include "report/figures.hpp"

#include <algorithm>

#include "format/numbers.hpp"

namespace ksink::cli {

bool objective_is_a_figure_apart(const Answer &answer) {
  return answer.model.objective == KSINK_OBJECTIVE_SQUARED ||
         answer.sites.has(KSINK_COLUMN_SINK_COST);
}

bool counts_unserved(const Answer &answer) {
  return answer.model.leaves_unserved() || !answer.sites.room.empty();
}

std::vector<Figure> plan_figures(const Answer &answer) {
  const Units &units = answer.sites.units;
  const ShownUnit none;
  const ShownUnit time{units.time};
  const ShownUnit cost{units.sink_cost};
  const ShownUnit supply{units.supply};
  std::vector<Figure> figures{
      {"objective", &Figures::objective, Look::amount, none, objective_is_a_figure_apart(answer),
       "Objective value", "Score, which the plan minimises", 5, 5},
      {"total_time", &Figures::total_time, Look::amount, total_time_unit(answer), true,
       "Total time", "Total time", 1, 3},
      {"mean_time", &Figures::mean_time, Look::time, time, true, "Mean time", "Mean time", 2, 2},
      {"completion_time", &Figures::completion_time, Look::time, time, true, "Completion time",
       answer.plan.without_place > 0 ? "Last arrival" : "Everyone is safe by", 3, 1},
      {"sink_cost", &Figures::sink_cost, Look::amount, cost,
       answer.sites.has(KSINK_COLUMN_SINK_COST), "Sink cost", "Cost of shelters", 4, 4}};
  const bool shows_unserved =
      answer.model.leaves_unserved() || answer.plan.without_place > 0 ||
      (answer.ignoring_capacity && answer.ignoring_capacity->without_place > 0);
  if (answer.model.has_deadline() && answer.curve.empty()) {
    // Without rooms, the late are the unserved.
    figures.push_back({"late_supply", &Figures::late_supply, Look::amount, supply,
                       !shows_unserved || !answer.sites.room.empty(), "Late",
                       "Late after " + duration(answer.model.deadline, units.time), 6, 6, true});
  }
  if (counts_unserved(answer)) {
    const std::string card = !answer.model.has_deadline() ? "Without a place"
                             : answer.sites.room.empty()
                                 ? "Late after " + duration(answer.model.deadline, units.time)
                                 : "Late or without a place";
    figures.push_back({"unserved_supply", &Figures::unserved_supply, Look::amount, supply,
                       shows_unserved, "Unserved", card, 7, 0, true});
  }
  return figures;
}

std::vector<Figure> shown_figures(const Answer &answer, int Figure::*rank) {
  std::vector<Figure> figures = plan_figures(answer);
  std::erase_if(figures, [](const Figure &figure) { return !figure.for_people; });
  std::sort(figures.begin(), figures.end(),
            [rank](const Figure &a, const Figure &b) { return a.*rank < b.*rank; });
  return figures;
}

}  // namespace ksink::cli
