// The figures of a plan, listed once for every format.
#pragma once

#include <string>
#include <vector>

#include "report/grid.hpp"
#include "report/wording.hpp"

namespace ksink::cli {

struct Figure {
  std::string key;  ///< In JSON and CSV.
  double Figures::*value;
  Look look;
  ShownUnit unit;
  bool for_people;      ///< Whether text and HTML show it. Programs always get it.
  std::string heading;  ///< In a table or a line of text.
  std::string card;     ///< At the top of the HTML report.
  int line_rank;        ///< Its place among the lines, and among the cards.
  int card_rank;
  bool is_shortfall = false;  ///< Whether any at all is bad news.
};

/// Whether the objective is none of the other figures.
bool objective_is_a_figure_apart(const Answer &answer);
/// Whether the unserved supply is among the figures.
bool counts_unserved(const Answer &answer);

/// Those that apply to this answer, in the order of the CSV columns.
std::vector<Figure> plan_figures(const Answer &answer);

/// Those that people are shown, sorted by one of the two ranks.
std::vector<Figure> shown_figures(const Answer &answer, int Figure::*rank);

}  // namespace ksink::cli
