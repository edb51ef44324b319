// One page that needs no script, no font and no network.
#include <algorithm>

#include "format/numbers.hpp"
#include "model/error.hpp"
#include "report/assignment.hpp"
#include "report/figures.hpp"
#include "report/pictures.hpp"
#include "report/report.hpp"
#include "report/style.hpp"
#include "report/svg.hpp"
#include "report/tables.hpp"
#include "report/wording.hpp"

namespace ksink::cli {
namespace {

// These keep the page under 2 MB for any table: it has at most seven tables.
constexpr std::size_t kMostRows = 500;
constexpr std::size_t kMostTableBytes = 200'000;
constexpr std::size_t kMostNotes = 20;
constexpr std::size_t kLongestSentence = 1000;

void write_paragraph(std::string_view style, std::string_view text, Writer &out) {
  out << "<p class=\"" << style << "\">" << html_text(text, kLongestSentence) << "</p>\n";
}

void write_heading(std::string_view id, std::string_view title, Writer &out) {
  out << "<h2 id=\"" << id << "\">" << html_text(title) << "</h2>\n";
}

void write_picture(std::string_view id, std::string_view title, const Picture &picture,
                   Writer &out) {
  if (picture.svg.empty()) return;
  write_heading(id, title, out);
  out << "<figure>\n"
      << picture.svg << "<figcaption>" << html_text(picture.caption, kLongestSentence)
      << "</figcaption>\n</figure>\n";
}

/// With `keys`, each row opens with the number and colour that its sink has in the pictures.
void write_table(Grid source, Writer &out, bool keys = false) {
  write_heading(source.key, source.title, out);
  const std::size_t all_rows = source.rows;
  if (all_rows == 0) return write_paragraph("aside", "None.", out);
  source.rows = std::min(all_rows, kMostRows);
  if (keys) {
    // Beside the sinks' numbers, the sites' would only confuse, so they go last.
    std::rotate(source.columns.begin(), source.columns.begin() + 1, source.columns.end());
  }
  const Grid grid = readable(source, false);
  const auto style = [](const Column &column) {
    return column.look == Look::text ? ">" : " class=\"n\">";
  };
  out << "<div class=\"scroll" << (grid.rows <= 12 ? " short" : "") << "\"><table"
      << (grid.columns.size() <= 4 ? " class=\"narrow\"" : "") << ">\n<thead><tr>"
      << (keys ? "<th>Sink</th>" : "");
  for (const Column &column : grid.columns) {
    out << "<th" << style(column) << html_text(column.heading)
        << (column.unit.empty() ? "" : " <small>" + html_text(column.unit) + "</small>") << "</th>";
  }
  out << "</tr></thead>\n<tbody>\n";
  std::size_t row = 0;
  for (std::size_t bytes = 0; row < grid.rows && bytes < kMostTableBytes; ++row) {
    std::string line = "<tr>";
    if (keys) {
      line += "<td><span class=\"key " + colour_class(row) + "\">" + std::to_string(row + 1) +
              "</span></td>";
    }
    for (const Column &column : grid.columns) {
      line += std::string("<td") + style(column) +
              html_text(std::get<std::string>(column.cell(row)), 300) + "</td>";
    }
    bytes += line.size();
    out << line << "</tr>\n";
  }
  out << "</tbody></table></div>\n";
  if (row < all_rows) {
    write_paragraph("aside",
                    "These are the first " + std::to_string(row) + " of " +
                        counted(all_rows, "row") + ". The CSV and JSON formats hold them all.",
                    out);
  }
}

void write_sinks(const Answer &answer, Writer &out) {
  write_table(sink_table(answer, answer.plan), out, true);
  for (const Grid &grid : catchment_tables(answer)) write_table(grid, out);
}

void write_card(const Fact &fact, const std::string &unit, Writer &out, bool alarm = false) {
  out << (alarm ? "<div class=\"alarm\"><dt>" : "<div><dt>") << html_text(fact.label) << "</dt><dd>"
      << html_text(fact.value) << (unit.empty() ? "" : " <small>" + html_text(unit) + "</small>")
      << "</dd></div>\n";
}

void write_plan_cards(const Answer &answer, Writer &out) {
  const Plan &plan = answer.plan;
  write_card({"Sinks", grouped(std::to_string(plan.sinks.size()))}, "", out);
  for (const Figure &figure : shown_figures(answer, &Figure::card_rank)) {
    const double value = plan.*figure.value / figure.unit.size;
    if (figure.value == &Figures::completion_time && plan.time_for_most) {
      write_card({plan.without_place > 0 ? "90% have arrived by" : "90% are safe by",
                  duration(*plan.time_for_most, figure.unit.name)},
                 "", out);
    }
    if (figure.look == Look::time) {
      write_card({figure.card, duration(value, figure.unit.name)}, "", out);
    } else if (figure.is_shortfall && value == 0) {
      write_card({figure.card, "None"}, "", out);
    } else {
      // Part of a person who is left out counts as one.
      const double shown =
          figure.is_shortfall ? rounded_up(value * (1 - 1e-9), decimals_for(value, 3)) : value;
      write_card({figure.card, grouped(brief(shown, figure.is_shortfall ? 3 : 5))},
                 figure.unit.name, out, figure.is_shortfall);
    }
  }
}

void write_curve_cards(const Answer &answer, Writer &out) {
  const std::vector<Figures> &curve = answer.curve;
  const Units &units = answer.sites.units;
  for (const Figures &plan : curve) {
    if (&plan != &curve.front() && &plan != &curve.back()) continue;
    const std::string with = " with " + counted(plan.sinks.size(), "sink");
    if (answer.model.leaves_unserved())
      write_card({"Unserved" + with, grouped(brief(plan.unserved_supply))}, units.supply, out,
                 plan.unserved_supply > 0);
    write_card({"Mean time" + with, duration(plan.mean_time, units.time)}, "", out);
    write_card({"Last arrival" + with, duration(plan.completion_time, units.time)}, "", out);
  }
}

std::string lead(const Answer &answer) {
  const std::string &unit = answer.sites.units.supply;
  const std::string supply = grouped(brief(answer.total_supply));
  const std::string sentence = (answer.request.title.empty() ? "" : headline(answer) + ". ") +
                               "A sink is a shelter or an exit. The corridor has " +
                               (unit.empty() ? "a supply of " + supply : supply + ' ' + unit) +
                               " at " + counted(answer.sites.count, "site") + ", and ";
  if (answer.request.command == Command::evaluate) return sentence + "all times include queues.";
  const bool has_conditions = answer.sites.has_statuses() || answer.model.has_max_travel() ||
                              (!answer.model.leaves_unserved() &&
                               (answer.model.has_deadline() || !answer.sites.room.empty()));
  return sentence + "no other choice of as many sinks" + (answer.is_zoned() ? " and zones" : "") +
         (has_conditions ? " that meets the conditions" : "") + " has a lower " +
         objective_words(answer) + (answer.curve.empty() ? "" : " than a plan below") +
         ", queues included.";
}

/// Warnings come first, and none is left out.
void write_notes(const Answer &answer, Writer &out) {
  std::vector<std::string> notes = report_notes(answer);
  if (notes.empty()) return;
  const auto is_warning = [](const std::string &note) { return note.starts_with(kWarning); };
  std::stable_partition(notes.begin(), notes.end(), is_warning);
  out << "<ul class=\"notes\">\n";
  std::size_t shown = 0;
  for (; shown < notes.size() && (shown < kMostNotes || is_warning(notes[shown])); ++shown) {
    out << (is_warning(notes[shown]) ? "<li class=\"warning\">" : "<li>")
        << html_text(notes[shown], kLongestSentence) << "</li>\n";
  }
  if (shown < notes.size())
    out << "<li>The JSON format has " << counted(notes.size() - shown, "more note") << ".</li>\n";
  out << "</ul>\n";
}

void write_top(const Answer &answer, Writer &out) {
  const std::string title =
      html_text(answer.request.title.empty() ? headline(answer) : answer.request.title);
  out << "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
      << "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      << "<meta http-equiv=\"Content-Security-Policy\" "
         "content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
      << "<title>" << title << "</title>\n<style>" << kStyleSheet << "</style>\n</head>\n<body>\n"
      << "<h1>" << title << "</h1>\n";
  write_paragraph(
      "lead",
      lead(answer) + (answer.sites.units.time.empty()
                          ? " Times are in the unit of time of the speed and the capacities."
                          : ""),
      out);
  out << "<dl class=\"cards\">\n";
  (answer.curve.empty() ? write_plan_cards : write_curve_cards)(answer, out);
  out << "</dl>\n";
  write_notes(answer, out);
}

void write_settings(const Answer &answer, Writer &out) {
  std::vector<Fact> facts = settings(answer);
  facts.insert(facts.begin(), {"Table", file_name(answer.request.table.path)});
  write_heading("settings", "Settings", out);
  out << "<dl class=\"settings\">\n";
  for (const Fact &fact : facts) {
    out << "<dt>" << html_text(fact.label) << "</dt><dd>" << html_text(fact.value) << "</dd>\n";
  }
  out << "</dl>\n<footer>Made with ksink " << ksink_version() << ". The model has everyone set off "
      << (answer.has_departure() ? "as the settings say" : "at once")
      << ", travel at a steady speed and wait wherever the way is full. "
      << (answer.model.flow == KSINK_FLOW_CONFLUENT ? "All who leave a site go the same way. "
                                                    : "A site may split between sinks. ")
      << (answer.sites.room.empty() ? "A sink has room for all who come. " : "")
      << (answer.is_zoned() ? "Each sink takes one zone, an unbroken stretch of the corridor, "
                              "and its door causes no queue. "
                            : "")
      << "The figures are only as good as the table's supplies and "
         "capacities.</footer>\n</body>\n</html>\n";
}

}  // namespace

void write_html(const Answer &answer, Writer &out) {
  write_top(answer, out);
  if (answer.request.command == Command::curve) {
    write_picture("cost", "Cost against the number of sinks", draw_cost_curve(answer), out);
    write_picture("completion",
                  answer.model.leaves_unserved() ? "The last arrival" : "When everyone is safe",
                  draw_completion_curve(answer), out);
    write_table(curve_table(answer), out);
  } else {
    write_picture("corridor", "The corridor", draw_corridor(answer), out);
    write_picture("map", "Map", draw_map(answer), out);
    write_picture("loads", "Load against room", draw_loads(answer), out);
    write_picture("arrivals", answer.has_departure() ? "Departures and arrivals" : "Arrivals",
                  draw_arrivals(answer), out);
    // Pages of sinks would bury the short tables after them.
    const bool many_sinks = answer.plan.sinks.size() > kMostNumberedSinks;
    if (!many_sinks) write_sinks(answer, out);
    if (answer.ignoring_capacity) {
      write_table(comparison_table(answer), out);
      write_paragraph("aside", comparison_sentence(answer), out);
    }
    for (const Grid &grid : detail_tables(answer)) write_table(grid, out);
    if (many_sinks) write_sinks(answer, out);
  }
  write_settings(answer, out);
}

}  // namespace ksink::cli
