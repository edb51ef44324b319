#include "table/steps.hpp"

#include <algorithm>
#include <cmath>

#include "support/wide.hpp"

namespace ksink::table {
namespace {

/// Whether a length is the distance between two positions, to one part in a million.
bool agrees(double length, double from, double to) {
  return std::abs(length - std::abs(to - from)) <= 1e-6 * length + 1e-12 * std::abs(from);
}

void derive_positions(Table &table) {
  Wide position{};
  for (Site site = 0; site < table.sites; ++site) {
    if (site > 0) accumulate(position, table.in_system(Column::length)[site - 1]);
    table.numbers[Column::position][site] = position.value();
  }
}

void measure_edges(Table &table) {
  const Buffer<double> &position = table.numbers[Column::position];
  const Field &lengths = table.fields[Column::length];
  for (Site edge = 0; edge + 1 < table.sites; ++edge) {
    const double from = position[edge];
    const double to = position[edge + 1];
    if (!lengths.present()) table.numbers[Column::length][edge] = std::abs(to - from);
    const double length = table.in_system(Column::length)[edge];
    if (!agrees(length, from, to)) {
      table.messages.refuse(Reason::conflict, table.place(Column::length, edge),
                            table.numbers[Column::length][edge], " disagrees with the positions ",
                            from, " and ", to, ". Correct it, or leave out one of the two columns.",
                            leave_out(lengths));
    }
    if (!facts_of(Column::length).range.holds(length)) {
      table.messages.refuse(Reason::past_limit, table.place(Column::position, edge + 1),
                            "the distance from the row before, ", length,
                            ", is outside the limits ", kSmallestValue, " to ", kLargestValue,
                            ". Choose other units.");
    }
  }
}

void check_segments_meet(Table &table) {
  const Buffer<double> &position = table.numbers[Column::position];
  const Buffer<double> &ends = table.in_system(Column::end_position);
  Site first = 0;
  Site count = 0;
  for (Site edge = 0; edge + 1 < table.sites; ++edge) {
    const double start = position[edge + 1];
    const double slack = 1e-6 * std::abs(start - position[edge]) + 1e-12 * std::abs(start);
    if (std::abs(ends[edge] - start) > slack && count++ == 0) first = edge;
  }
  if (count == 0) return;
  table.messages.warn(Reason::conflict, table.place(Column::end_position, first),
                      "the segment ends at ", ends[first], ", but the next, on line ",
                      table.lines[first + 1], ", starts at ", position[first + 1],
                      count > 1 ? text(", and ", count - 1, " more do not meet") : "",
                      ". Each was taken to run to the start of the next. Check for a gap or an "
                      "overlap: a row may be missing or repeated.");
}

/// Numbered nodes, under "from" and "to", look like positions one apart.
void check_for_node_numbers(Table &table) {
  const Field &field = table.fields[Column::position];
  const double *lengths = table.numbers[Column::length].data();
  if (field.unit.length.said() || table.sites < 3 ||
      !std::all_of(lengths, lengths + table.sites - 1, [](double length) { return length == 1; }))
    return;
  table.messages.warn(Reason::implausible, table.place(Column::position, 0),
                      "every segment is 1 long, so these may be the numbers of nodes, and not "
                      "positions. If so, name the column of lengths.",
                      Change{"header", Column::length});
}

}  // namespace

void complete_geometry(Table &table) {
  if (!table.fields[Column::position].present()) return derive_positions(table);
  measure_edges(table);
  if (!table.fields[Column::end_position].present()) return;
  check_segments_meet(table);
  check_for_node_numbers(table);
}

}  // namespace ksink::table
