#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "support/text.hpp"
#include "support/wide.hpp"
#include "table/encoding.hpp"
#include "table/shape.hpp"
#include "table/table.hpp"
#include "table/unicode.hpp"
#include "table/values.hpp"

namespace ksink::table {
namespace {

constexpr double kEmpty = std::numeric_limits<double>::quiet_NaN();

bool is_totals_label(std::string_view cell) {
  static constexpr std::array<std::string_view, 9> kLabels{"total",    "totals",    "sum",
                                                           "subtotal", "sub-total", "grand total",
                                                           "totaal",   "summe",     "gesamt"};
  if (cell.ends_with(':')) cell.remove_suffix(1);
  return std::any_of(kLabels.begin(), kLabels.end(),
                     [&](std::string_view label) { return is_word(cell, label); });
}

/// Fills a table row by row. A row's edge cells are read only once another row has come, because
/// the last row has no edge.
class Builder {
 public:
  Builder(Table &table, const Header &header, const Options &options, std::size_t most_rows)
      : table_(table),
        header_(header),
        options_(options),
        messages_(table.messages),
        values_(header, options.decimal_mark, table.messages),
        shape_(header, table.messages) {
    const auto rows = static_cast<std::ptrdiff_t>(most_rows);
    table.fields = header.fields;
    table.lines = Buffer<std::uint32_t>(rows);
    if (has(Column::name)) table.name_starts = Buffer<std::uint32_t>(rows);
    for (const Column column : kColumns) {
      const bool derived =
          column == Column::position || column == Column::length || column == Column::capacity;
      if (derived || (has(column) && is_numeric(column))) {
        table.numbers[column] = Buffer<double>(rows);
      }
    }
  }

  void add(const Records &row) {
    const Site site = table_.sites++;
    table_.lines[site] = static_cast<std::uint32_t>(row.line());
    shape_.check(row);
    refuse_labelled_total(row);
    add_site(site, row);
    if (site > 0) add_edge(site - 1);
    for (const Column column : kEdgeColumns) edge_cells_[column] = cell(row, column).text;
  }

  void finish() {
    if (table_.sites == 0) {
      messages_.refuse({header_.row.line()},
                       "there are no sites below the header. Give a row for each site.");
    }
    const Site last = table_.sites - 1;
    shape_.finish(table_.lines[last]);
    check_last_supply(last);
    close_edges(last);
    if (!has(Column::position)) derive_positions();
    if (has(Column::sink_cost)) check_sink_costs();
  }

 private:
  [[nodiscard]] bool has(Column column) const { return header_.fields[column].present(); }
  [[nodiscard]] Cell cell(const Records &row, Column column) const {
    return row.cell(header_.fields[column].index);
  }
  [[nodiscard]] Place place(Column column, Site site) const {
    return values_.place(column, table_.lines[site]);
  }

  double store(Column column, Site site, std::string_view cell) {
    return table_.numbers[column][site] = values_.number(column, cell, table_.lines[site]);
  }
  void store_needed(Column column, Site site, std::string_view cell) {
    if (cell.empty()) values_.refuse_empty(column, table_.lines[site]);
    store(column, site, cell);
  }

  [[noreturn]] void refuse_total(Place where, std::string_view label) const {
    messages_.refuse(where, text(excerpt(label), " looks like a totals row, which would count ",
                                 "everyone twice. Delete the row or, if it is a site, rename it."));
  }

  void refuse_labelled_total(const Records &row) const {
    for (const std::size_t index : {std::size_t{0}, header_.fields[Column::name].index}) {
      if (!is_totals_label(row.cell(index).text)) continue;
      refuse_total({row.line(), header_.row.cell(index).text}, row.cell(index).text);
    }
  }

  void add_site(Site site, const Records &row) {
    if (has(Column::position)) {
      store_needed(Column::position, site, cell(row, Column::position).text);
    }
    store_needed(Column::supply, site, cell(row, Column::supply).text);
    if (has(Column::name)) add_name(site, cell(row, Column::name));
    if (has(Column::sink_cost)) store(Column::sink_cost, site, cell(row, Column::sink_cost).text);
    if (has(Column::status)) {
      table_.statuses.push_back(values_.status(cell(row, Column::status).text, row.line()));
    }
    if (has(Column::lon)) {
      const bool no_lon = std::isnan(store(Column::lon, site, cell(row, Column::lon).text));
      const bool no_lat = std::isnan(store(Column::lat, site, cell(row, Column::lat).text));
      if (no_lon != no_lat) values_.refuse_empty(no_lon ? Column::lon : Column::lat, row.line());
    }
  }

  void add_name(Site site, const Cell &name) {
    if (name.text.find('\0') != std::string_view::npos) {
      messages_.refuse(place(Column::name, site),
                       text(excerpt(name.text), " holds a NUL character. Remove it."));
    }
    table_.name_starts[site] = static_cast<std::uint32_t>(table_.names.size());
    append_content(table_.names, name);
    table_.names += '\0';
  }

  void add_edge(Site edge) {
    if (has(Column::length)) store_needed(Column::length, edge, edge_cells_[Column::length]);
    if (has(Column::position)) measure(edge);
    add_capacity(edge);
    for (const Column column :
         {Column::travel_time, Column::travel_time_back, Column::capacity_back}) {
      if (has(column)) store(column, edge, edge_cells_[column]);
    }
  }

  void add_capacity(Site edge) {
    const std::string_view given = edge_cells_[Column::capacity];
    if (options_.capacity && given.empty()) {
      table_.numbers[Column::capacity][edge] = *options_.capacity;
    } else if (options_.capacity) {
      messages_.refuse(place(Column::capacity, edge),
                       "the table has its own capacities, but one was also given for every edge "
                       "(--capacity). Leave that out, or remove the column.");
    } else if (has(Column::capacity)) {
      store_needed(Column::capacity, edge, given);
    } else {
      messages_.refuse({header_.row.line()},
                       "there is no column \"capacity\". Add one with the flow per unit time to "
                       "the next row, set the reader's header for it (--column capacity=HEADER), "
                       "or set one capacity for every edge (--capacity C).");
    }
  }

  /// Takes an edge's length from the positions, which must keep to one direction.
  void measure(Site edge) {
    const double from = table_.numbers[Column::position][edge];
    const double to = table_.numbers[Column::position][edge + 1];
    if (direction_ == 0 && to != from) direction_ = to > from ? 1 : -1;
    if (direction_ * (to - from) < 0) {
      messages_.refuse(
          place(Column::position, edge + 1),
          text(to, " is out of order: the positions ", direction_ > 0 ? "rise" : "fall", " to ",
               from, " on line ", table_.lines[edge], ". Sort the rows along the path, and check ",
               "that each capacity is that to the next row. If these are distances to the next ",
               "row, call the column \"length\"."));
    }
    const double distance = std::abs(to - from);
    double &length = table_.numbers[Column::length][edge];
    if (!has(Column::length)) length = distance;
    if (std::abs(length - distance) > 1e-6 * length + 1e-12 * std::abs(from)) {
      messages_.refuse(place(Column::length, edge),
                       text(length, " disagrees with the positions ", from, " and ", to,
                            ". Correct it, or remove one of the two columns."));
    }
    if (length != 0 && (length < kSmallestValue || length > kLargestValue)) {
      messages_.refuse(
          place(Column::position, edge + 1),
          text("the distance from the row before, ", length, ", is outside the limits ",
               kSmallestValue, " to ", kLargestValue, ". Choose other units."),
          Status::limit);
    }
  }

  /// A totals row under any other label shows by its sum, but so may a true site by chance.
  void check_last_supply(Site last) {
    const Buffer<double> &supply = table_.numbers[Column::supply];
    double sum = 0;
    Site inhabited = 0;
    for (Site site = 0; site < last; ++site) {
      sum += supply[site];
      if (supply[site] > 0) ++inhabited;
    }
    if (inhabited < 2 || std::abs(supply[last] - sum) > kTolerance * sum) return;
    if (folded(table_.name(last)).find("total") != std::string::npos) {
      refuse_total(place(Column::name, last), table_.name(last));
    }
    messages_.note(place(Column::supply, last),
                   text(supply[last], " is the sum of the rows above, and was read as a site's. ",
                        "If this is a totals row, delete it."));
  }

  void close_edges(Site last) {
    for (const Column column : kEdgeColumns) {
      Buffer<double> &numbers = table_.numbers[column];
      if (numbers.empty()) continue;
      numbers[last] = kEmpty;
      const std::string_view unused = edge_cells_[column];
      if (unused.empty()) continue;
      const bool zero = unused.find_first_not_of("0.,") == std::string_view::npos;
      if (last > 0 && !zero && numbers[0] == 0 && column == Column::length) {
        messages_.refuse(
            place(column, last),
            "the first length is 0 and the last is not, so they seem to be measured "
            "from the row before. Give the distance to the next row, and leave the "
            "last cell empty; or, if they are positions, call the column \"position\".");
      }
      messages_.note(place(column, last),
                     text(excerpt(unused), " was not used: the column belongs to the edge to the ",
                          "next row, and this row is the last."));
    }
  }

  void derive_positions() {
    Wide position{};
    for (Site site = 0; site < table_.sites; ++site) {
      if (site > 0) accumulate(position, table_.numbers[Column::length][site - 1]);
      table_.numbers[Column::position][site] = position.value();
    }
  }

  /// A missing cost taken as 0 would draw a sink to the site, so only a site whose fate is fixed
  /// may lack one.
  void check_sink_costs() {
    const double *costs = table_.numbers[Column::sink_cost].data();
    if (std::all_of(costs, costs + table_.sites, [](double cost) { return std::isnan(cost); })) {
      messages_.note(values_.place(Column::sink_cost, header_.row.line()),
                     "the column is empty, so sinks have no costs.");
      return;
    }
    for (Site site = 0; site < table_.sites; ++site) {
      const bool candidate =
          table_.statuses.empty() ||
          table_.statuses[static_cast<std::size_t>(site)] == SiteStatus::candidate;
      if (candidate && std::isnan(costs[site])) {
        values_.refuse_empty(Column::sink_cost, table_.lines[site]);
      }
    }
  }

  Table &table_;
  const Header &header_;
  const Options &options_;
  Messages &messages_;
  Values values_;
  Shape shape_;
  ByColumn<std::string_view> edge_cells_;  // Of the latest row.
  double direction_ = 0;                   // 1 or -1, once two positions have differed.
};

}  // namespace

Table read(std::string_view bytes, const Options &options) {
  Table table(options.source_name);
  std::string storage;
  const Text decoded = decode(bytes, storage, table.messages);
  const Header header = read_header(decoded.utf8, options, table.messages);
  Builder builder(table, header, options, decoded.lines);
  for (Records rows = header.row; rows.next(table.messages);) builder.add(rows);
  builder.finish();
  return table;
}

}  // namespace ksink::table
