// One place on several rows, as where a table holds several years.
#include <algorithm>
#include <cstring>

#include "table/doubts.hpp"
#include "table/steps.hpp"

namespace ksink::table {
namespace {

bool is_same_place(const Table &table, Site one, Site other) {
  for (const Column column : {Column::position, Column::lon, Column::lat}) {
    const Buffer<double> &values = table.numbers[column];
    if (table.fields[column].present() && std::abs(values[one] - values[other]) > 0) return false;
  }
  return std::strcmp(table.name(one), table.name(other)) == 0;
}

/// Of the columns that were not read, the one that seems to sort the rows into groups.
std::optional<Groupings::Found> grouping(const Table &table, const Header &header) {
  std::vector<bool> is_read(header.row.cells().size());
  for (const Field &field : header.fields.values) {
    if (field.present()) is_read[field.index] = true;
  }
  if (header.warnings != Field::kAbsent) is_read[header.warnings] = true;
  Groupings groupings;
  Records row = header.body;
  for (Site next = 0; next < table.sites && row.next(table.messages);) {
    if (row.line() != table.lines[next]) continue;
    ++next;
    for (std::size_t i = 0; i < is_read.size(); ++i) {
      if (!is_read[i] && groupings.is_open(i)) groupings.add(i, row.cell(i).text);
    }
  }
  return groupings.best([&](std::size_t i) { return std::string(header.row.cell(i).text); });
}

}  // namespace

void check_for_repeats(Table &table, const Header &header) {
  const bool has_positions = header.has(Column::position);
  Site named = -1;
  Site first = -1;
  Site repeats = 0;
  for (Site site = 1; site < table.sites && named < 0; ++site) {
    const bool has_name = *table.name(site) != '\0';
    if (!has_name && !has_positions) continue;
    // With lengths alone, nothing else shows that the rows start again.
    const bool starts_again = !has_positions && site > 1 && site + 1 < table.sites &&
                              is_same_place(table, 0, site) && is_same_place(table, 1, site + 1);
    if (!starts_again && !is_same_place(table, site - 1, site)) continue;
    if (repeats++ == 0) first = site;
    if (has_name) named = site;
  }
  const bool has_repeats = named >= 0 || (repeats > 0 && 2 * repeats >= table.sites);
  const auto is_period = [](const Cell &cell) { return names_a_period(cell.text); };
  if (!has_repeats && std::none_of(header.row.cells().begin(), header.row.cells().end(), is_period))
    return;
  const std::optional<Groupings::Found> group = grouping(table, header);
  // The stretches of one street may well share its name.
  if (!group && (named < 0 || !has_positions)) return;
  Diagnostic remedy = advice("If it is listed twice, delete one row.");
  if (group) {
    const std::string &name = group->header;
    remedy = advice("The column ", excerpt(name), " has several values. If the rows are ",
                    "alternatives, pick those with one of them.",
                    Change{"filter", NAN, text(name, '=', group->value)});
  }
  if (!has_repeats) {
    if (group && names_a_period(group->header))
      table.messages.warn(Reason::ambiguous, {header.row.line()}, "all rows were counted. ",
                          remedy);
    return;
  }
  table.messages.warn(Reason::ambiguous, {table.lines[named < 0 ? first : named]},
                      named < 0 ? "this place" : excerpt(table.name(named)),
                      " is on an earlier row too, and all its rows were counted. ", remedy);
}

}  // namespace ksink::table
