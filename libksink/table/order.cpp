#include "table/steps.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace ksink::table {
namespace {

/// A column that has one value on the rows before a site, and another from there on.
struct Turn {
  std::string_view header;
  std::string_view before;
  std::string_view after;
};

/// Of the columns that hold no figures, the one whose value had lasted longest, from two rows up.
/// A value that is only on the first row of its group counts for the whole group.
Turn change_at(const Table &table, Site site, const Header &header) {
  struct Run {
    std::string_view value;
    Site rows = 0;
  };
  std::vector<Run> runs(header.row.cells().size());
  Records row = header.body;
  for (Site next = 0; row.next(table.messages) && row.line() < table.lines[site];) {
    if (row.line() != table.lines[next]) continue;
    ++next;
    for (std::size_t i = 0; i < std::min(runs.size(), row.cells().size()); ++i) {
      const std::string_view value = row.cell(i).text;
      if (!value.empty() && value != runs[i].value) runs[i] = {value};
      if (!runs[i].value.empty()) ++runs[i].rows;
    }
  }
  for (const ColumnFacts &facts : kColumns) {
    if (header.has(facts.column) && facts.dimension != Dimension::text)
      runs[header.fields[facts.column].index] = {};
  }
  Turn change;
  Site longest = 1;
  for (std::size_t i = 0; i < runs.size(); ++i) {
    const std::string_view value = row.cell(i).text;
    if (value.empty() || value == runs[i].value || runs[i].rows <= longest) continue;
    longest = runs[i].rows;
    change = {header.row.cell(i).text, runs[i].value, value};
  }
  return change;
}

}  // namespace

void refuse_order(const Table &table, Site site, const Header &header) {
  const Buffer<double> &position = table.numbers[Column::position];
  const double from = position[site - 1];
  const double to = position[site];
  const std::string course =
      text(to < from ? "rise" : "fall", " to ", from, " on line ", table.lines[site - 1]);
  const Turn change = change_at(table, site, header);
  const bool goes_far_back = std::abs(to - from) >= 0.75 * std::abs(from - position[0]);
  const Diagnostic use_lengths =
      header.has(Column::length)
          ? advice("leave this column out, so that the lengths are used",
                   leave_out(header.fields[Column::position]))
          : advice(
                "give a column \"length\" in place of this one, with the distance to the next row");
  if (change.header.empty() && !goes_far_back) {
    table.messages.refuse(
        Reason::bad_value, table.place(Column::position, site), to,
        " is out of order: the positions ", course,
        ". Sort the rows along the path, and check that each capacity is that to the next row. But "
        "if the positions start again here, or are distances to the next ",
        "row, keep the order and ", use_lengths, '.');
  }
  const bool is_named = !change.header.empty();
  table.messages.refuse(
      Reason::bad_value, table.place(Column::position, site), "the positions start again at ", to,
      ", after they ", course,
      is_named ? text(", and ", excerpt(change.header), " changes here from ",
                      excerpt(change.before), " to ", excerpt(change.after))
               : "",
      ". If the rows are one path in its order, ", use_lengths, ". Or pick one part.",
      Change{"filter", NAN, is_named ? text(change.header, '=', change.before) : ""});
}

}  // namespace ksink::table
