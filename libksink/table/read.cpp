#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <utility>

#include "table/cells.hpp"
#include "table/doubts.hpp"
#include "table/encoding.hpp"
#include "table/rows.hpp"
#include "table/steps.hpp"
#include "table/table.hpp"
#include "table/values.hpp"
#include "unicode/fold.hpp"

namespace ksink::table {
namespace {

constexpr double kEmpty = std::numeric_limits<double>::quiet_NaN();

/// Fills a table row by row. A row's edge cells are read only once another row has come, because
/// the last row has no edge unless it is a segment.
class Builder {
 public:
  Builder(Table &table, const Header &header, const Options &options, std::size_t most_sites)
      : table_(table),
        header_(header),
        options_(options),
        messages_(table.messages),
        values_(header, options.decimal_mark, table.fields[Column::position].unit, table.messages) {
    const auto rows = static_cast<std::ptrdiff_t>(most_sites);
    table.fields = header.fields;
    table.header_line = header.row.line();
    table.lines = Buffer<std::uint32_t>(rows);
    if (has(Column::name)) table.name_starts = Buffer<std::uint32_t>(rows);
    for (const ColumnFacts &facts : kColumns) {
      const Column column = facts.column;
      const bool derived =
          column == Column::position || column == Column::length || column == Column::capacity;
      if (derived || (has(column) && facts.is_numeric()))
        table.numbers[column] = Buffer<double>(rows);
      if (!has(column)) continue;
      if (facts.subject == Subject::edge) edge_columns_.push_back(column);
      if (facts.subject == Subject::site && facts.is_numeric()) site_numbers_.push_back(column);
      has_statuses_ = has_statuses_ || facts.dimension == Dimension::status ||
                      facts.dimension == Dimension::yes_no;
    }
  }

  void add(const Records &row) {
    const Site site = table_.sites++;
    table_.lines[site] = static_cast<std::uint32_t>(row.line());
    refuse_labelled_total(row, header_, messages_);
    add_site(site, row);
    if (site > 0) add_edge(site - 1);
    if (site > 0 && header_.start_name) check_names_meet(site, row.cell(*header_.start_name).text);
    for (const Column column : edge_columns_)
      edge_cells_[column] = row.cell(header_.fields[column].index);
  }

  void finish() {
    check_for_totals(table_);
    check_for_repeats(table_, header_);
    if (has(Column::sink_cost)) check_sink_costs();
    if (ends_in_segment()) add_far_end();
    close_edges(table_.sites - 1);
    values_.finish();
  }

 private:
  [[nodiscard]] bool has(Column column) const { return header_.has(column); }

  double store(Column column, Site site, std::string_view cell) {
    return table_.numbers[column][site] = values_.number(column, cell, table_.lines[site]);
  }

  void add_site(Site site, const Records &row) {
    for (const Column column : site_numbers_) store(column, site, header_.cell(row, column));
    if (has(Column::name))
      add_name(site, Column::name, row.cell(header_.fields[Column::name].index));
    if (has(Column::road_shape) && !header_.cell(row, Column::road_shape).empty())
      append_content(table_.road_shapes[site], row.cell(header_.fields[Column::road_shape].index));
    if (has_statuses_) table_.statuses.push_back(values_.status(row));
    if (has(Column::lon)) {
      const bool no_lon = std::isnan(table_.numbers[Column::lon][site]);
      const Column lacking = no_lon ? Column::lon : Column::lat;
      if (no_lon != std::isnan(table_.numbers[Column::lat][site])) {
        values_.refuse_blank(lacking, header_.cell(row, lacking), row.line());
      }
    }
  }

  void add_name(Site site, Column column, const Cell &name) {
    if (name.text.find('\0') != std::string_view::npos) {
      messages_.refuse(Reason::bad_value, table_.place(column, site), excerpt(name.text),
                       " holds a NUL character. Remove it.");
    }
    table_.name_starts[site] = static_cast<std::uint32_t>(table_.names.size());
    append_content(table_.names, name);
    table_.names += '\0';
  }

  void add_edge(Site edge) {
    // The order comes first, since the last row of another route has no capacity either.
    if (has(Column::position)) check_order(edge + 1);
    if (options_.capacity || !has(Column::capacity)) add_given_capacity(edge);
    for (const Column column : edge_columns_) {
      if (!facts_of(column).is_numeric() || (column == Column::capacity && options_.capacity))
        continue;
      store(column, edge, edge_cells_[column].text);
    }
  }

  void add_given_capacity(Site edge) {
    if (!options_.capacity) {
      messages_.refuse(Reason::missing, header_.place(Column::capacity),
                       "there is no column \"capacity\". Add one with the flow per unit time to "
                       "the next row, name its header, or set one capacity for every edge or lane.",
                       Change{"header", Column::capacity}, Change{"capacity"},
                       Change{"lane_capacity"});
    }
    if (!is_blank(edge_cells_[Column::capacity].text)) {
      messages_.refuse(Reason::conflict, table_.place(Column::capacity, edge),
                       "the table has its own capacities, but one was also given for every edge or "
                       "lane. Leave that out, or the column.",
                       Change{"capacity"}, Change{"lane_capacity"},
                       leave_out(header_.fields[Column::capacity]));
    }
    table_.numbers[Column::capacity][edge] = *options_.capacity;
  }

  /// The positions must keep to one direction.
  void check_order(Site site) {
    const double step =
        table_.numbers[Column::position][site] - table_.numbers[Column::position][site - 1];
    if (direction_ == 0 && step != 0) direction_ = step > 0 ? 1 : -1;
    if (direction_ * step < 0) refuse_order(table_, site, header_);
  }

  /// With lengths alone, only the names show that segments are in order.
  void check_names_meet(Site site, std::string_view start) {
    const std::string_view end = edge_cells_[Column::end_name].text;
    if (names_differ_ || has(Column::position) || end == start || caseless(end) == caseless(start))
      return;
    names_differ_ = true;
    // Beside a column of names, the pair may as well be opening hours.
    if (header_.start_name != header_.fields[Column::name].index) return;
    messages_.warn(Reason::conflict, table_.place(Column::end_name, site - 1),
                   "the segment ends at ", excerpt(end), ", but the next starts at ",
                   excerpt(start),
                   ". The rows were taken as one path in this order. Check that none is missing or "
                   "out of place.");
  }

  /// Whether the last row runs on to a site that has no row.
  bool ends_in_segment() {
    const bool by_position = has(Column::end_position) && has(Column::position);
    const Column column = by_position ? Column::end_position : Column::length;
    const std::string_view cell = edge_cells_[column].text;
    const bool by_name =
        has(Column::end_name) &&
        (!names_differ_ || header_.start_name == header_.fields[Column::name].index);
    if (!(header_.has_ends || by_name) || is_blank(cell)) return false;
    const Site last = table_.sites - 1;
    if (store(column, last, cell) == (by_position ? table_.numbers[Column::position][last] : 0))
      return false;
    const auto is_lacking = [&](Column needed) {
      const bool is_given = needed == Column::capacity && options_.capacity;
      return facts_of(needed).needs_value && !is_given && is_blank(edge_cells_[needed].text);
    };
    const auto lacking = std::find_if(edge_columns_.begin(), edge_columns_.end(), is_lacking);
    if (lacking == edge_columns_.end()) return true;
    messages_.warn(
        Reason::ignored, table_.place(*lacking, last),
        "the cell is empty, so the last segment was left out, and its far end is no site.");
    return false;
  }

  void add_far_end() {
    const Site site = table_.sites++;
    table_.lines[site] = table_.lines[site - 1];
    for (const Column column : site_numbers_) table_.numbers[column][site] = kEmpty;
    table_.numbers[Column::supply][site] = 0;
    if (has(Column::position)) table_.numbers[Column::position][site] = far_position(site - 1);
    if (has(Column::name)) add_name(site, Column::end_name, edge_cells_[Column::end_name]);
    // Taken as free or as allowed, a place that the table says nothing of would draw a sink.
    const bool is_forbidden = has_costs_ || has(Column::candidate);
    if (is_forbidden || has_statuses_)
      table_.statuses.resize(static_cast<std::size_t>(site) + 1, SiteStatus::candidate);
    if (is_forbidden) table_.statuses.back() = SiteStatus::forbidden;
    add_edge(site - 1);
    edge_cells_ = {};
    messages_.note(Reason::assumed, {table_.lines[site]},
                   "the rows are segments, so each one's supply starts at its near end. The far "
                   "end of the last is one more site, with no supply",
                   is_forbidden ? ", and no sink can go there." : ".");
  }

  /// Where the last segment ends, in the unit of the positions.
  [[nodiscard]] double far_position(Site last) const {
    const Column column = has(Column::end_position) ? Column::end_position : Column::length;
    const double value =
        table_.numbers[column][last] *
        units::ratio(table_.fields[column].unit.length, table_.fields[Column::position].unit.length)
            .value_or(1);
    if (column == Column::end_position) return value;
    return table_.numbers[Column::position][last] + (direction_ < 0 ? -value : value);
  }

  void close_edges(Site last) {
    for (const ColumnFacts &facts : kColumns) {
      const Column column = facts.column;
      Buffer<double> &numbers = table_.numbers[column];
      if (facts.subject != Subject::edge || numbers.empty()) continue;
      numbers[last] = kEmpty;
      const std::string_view unused = edge_cells_[column].text;
      if (is_blank(unused) || column == Column::end_position) continue;
      const bool zero = unused.find_first_not_of("0.,") == std::string_view::npos;
      if (last > 0 && !zero && numbers[0] == 0 && column == Column::length) {
        messages_.refuse(
            Reason::implausible, table_.place(column, last),
            "the first length is 0 and the last is not, so they seem to be measured from the row "
            "before. Give the distance to the next row, and leave the last cell empty; or, if they "
            "are positions, call the column \"position\".");
      }
      messages_.note(Reason::ignored, table_.place(column, last), excerpt(unused),
                     " was not used: the column belongs to the edge to the next row, and this row "
                     "is the last.");
    }
  }

  /// A missing cost taken as 0 would draw a sink to the site, so only a site whose fate is fixed
  /// may lack one.
  void check_sink_costs() {
    const double *costs = table_.numbers[Column::sink_cost].data();
    has_costs_ =
        std::any_of(costs, costs + table_.sites, [](double cost) { return !std::isnan(cost); });
    if (!has_costs_) {
      messages_.note(Reason::ignored, header_.place(Column::sink_cost),
                     "the column is empty, so sinks have no costs.");
      return;
    }
    for (Site site = 0; site < table_.sites; ++site) {
      const bool candidate =
          table_.statuses.empty() ||
          table_.statuses[static_cast<std::size_t>(site)] == SiteStatus::candidate;
      const bool has_no_room = has(Column::sink_room) && options_.sink_room.empty() &&
                               std::isnan(table_.numbers[Column::sink_room][site]);
      if (candidate && !has_no_room && std::isnan(costs[site])) {
        values_.refuse_blank(Column::sink_cost, "", table_.lines[site]);
      }
    }
  }

  Table &table_;
  const Header &header_;
  const Options &options_;
  Messages &messages_;
  Values values_;
  std::vector<Column> site_numbers_;  // Those that the file has, as are the next.
  std::vector<Column> edge_columns_;
  ByColumn<Cell> edge_cells_;  // Of the latest row.
  double direction_ = 0;       // 1 or -1, once two positions have differed.
  bool has_statuses_ = false;
  bool has_costs_ = false;
  bool names_differ_ = false;
};

/// Lanes multiply only a capacity per lane. Otherwise their cells may hold anything.
void drop_unused_lanes(Header &header, const Options &options, Messages &messages) {
  if (!header.has(Column::lanes) || needs_lanes(header.fields, options)) return;
  const Place where = header.place(Column::lanes);
  const Diagnostic what = advice(
      "ignored, since the capacity was taken to be not per lane. If it is, say so in its unit, as "
      "in \"capacity (people/h/lane)\", or give one for a lane.",
      Change{"unit", Column::capacity, "/lane"}, Change{"lane_capacity"});
  if (mentions_lanes(header.fields[Column::capacity].header)) {
    messages.warn(Reason::ignored, where, what);
  } else {
    messages.note(Reason::ignored, where, what);
  }
  header.fields[Column::lanes] = {};
}

/// Between a "from" and a "to", a distance is the segment's own, unless the distances start at 0.
void settle_distance(Header &header, const Options &options, Messages &messages) {
  Field &distance = header.fields[Column::position];
  if (!header.start_name || header.has(Column::length) || header.has_ends ||
      !options.headers[Column::position].empty() ||
      !folded(distance.header).starts_with("distance")) {
    return;
  }
  Records first = header.body;
  if (!first.next(messages) ||
      header.cell(first, Column::position).find_first_not_of("0.,") == std::string_view::npos)
    return;
  messages.warn(
      Reason::assumed, header.place(Column::position),
      "the rows are segments and the first distance is not 0, so the column was read as their "
      "lengths after all. If it is measured from one fixed point, say that it is the position.",
      Change{"header", Column::position, distance.header});
  header.fields[Column::length] = std::exchange(distance, {});
}

}  // namespace

Table read(std::string_view bytes, const Options &options) {
  Control unwatched;
  Control &control = options.control ? *options.control : unwatched;
  control.restart();
  Table table(options.source_name);
  std::string storage;
  const Text decoded = decode(bytes, options.encoding, storage, table.messages);
  Header header = read_header(decoded.utf8, options, table.messages);
  settle_distance(header, options, table.messages);
  drop_unused_lanes(header, options, table.messages);
  check_headers(header, table.messages);
  const auto lines = static_cast<double>(decoded.lines);
  // A column may be kept both as it is and converted, and the names take no more than the text.
  const auto columns = std::count_if(header.fields.values.begin(), header.fields.values.end(),
                                     std::mem_fn(&Field::present));
  control.check_memory("The table",
                       static_cast<double>(storage.size() + decoded.utf8.size()) +
                           2.0 * sizeof(double) * static_cast<double>(columns + 1) * lines);
  // The header's line leaves room for the far end of a last segment.
  Builder builder(table, header, options, decoded.lines);
  for (SiteRows rows(header, options, table.messages); rows.next();) {
    constexpr Site kReportEvery = 4096;
    builder.add(rows.row());
    if (table.sites % kReportEvery != 0) continue;
    control.check();
    control.report(0.9 * table.sites / lines);
  }
  builder.finish();
  control.check();
  convert_units(table, options);
  control.check();
  settle_rooms(table, options);
  complete_geometry(table);
  check_lengths(table);
  check_travel_times(table, Column::travel_time);
  check_travel_times(table, Column::travel_time_back);
  for (Field &field : table.fields.values) field.unit.label = printable(field.unit.label);
  control.report(1);
  return table;
}

}  // namespace ksink::table
