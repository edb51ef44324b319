#include "report/tables.hpp"

#include <algorithm>
#include <utility>

#include "report/figures.hpp"
#include "report/wording.hpp"

namespace ksink::cli {
namespace {

using Row = std::size_t;
/// A row's site, or -1 for none.
using SiteOf = std::function<Site(Row)>;

template <class Value>
auto from(const std::vector<Value> &values) {
  return [&values](Row row) { return values[row]; };
}

std::string when(bool shown, const std::string &heading) { return shown ? heading : ""; }

Column index_column(std::string key, std::string heading, const SiteOf &site_of) {
  return {std::move(key), std::move(heading), Look::index,
          [site_of](Row row) { return site_of(row) < 0 ? Cell{} : site_of(row); }};
}

Column name_column(const Sites &sites, std::string key, const std::string &heading,
                   const SiteOf &site_of) {
  return {std::move(key), when(sites.has(KSINK_COLUMN_NAME), heading), Look::text,
          [&sites, site_of](Row row) {
            return site_of(row) < 0 ? Cell{} : std::string(sites.name(site_of(row)));
          }};
}

/// For people: a site's name, or else its index.
Column label_column(const Sites &sites, std::string heading, const SiteOf &site_of,
                    const std::string &none = "") {
  return {"", std::move(heading), Look::text, [&sites, site_of, none](Row row) {
            return site_of(row) < 0 ? none : sites.label(site_of(row));
          }};
}

Column position_column(const Sites &sites, const SiteOf &site_of) {
  return {"position", "Position", Look::position,
          [&sites, site_of](Row row) { return sites.position[site_of(row)]; },
          sites.units.position};
}

Column total_column(const Answer &answer, std::string key, std::string heading,
                    const std::function<double(Row)> &total) {
  const ShownUnit unit = total_time_unit(answer);
  return {std::move(key), std::move(heading), Look::amount,
          [total, size = unit.size](Row row) { return total(row) / size; }, unit.name};
}

/// The index, name and position of each row's site.
std::vector<Column> site_columns(const Sites &sites, std::string key, const SiteOf &site_of) {
  return {index_column(std::move(key), "Site", site_of),
          name_column(sites, "name", "Name", site_of), position_column(sites, site_of)};
}

void add(Grid &grid, std::initializer_list<Column> columns) {
  grid.columns.insert(grid.columns.end(), columns);
}

/// The figures of several plans, one a row.
void add_figures(Grid &grid, const Answer &answer,
                 const std::function<const Figures &(Row)> &plan) {
  for (const Figure &figure : plan_figures(answer)) {
    add(grid, {{figure.key, when(figure.for_people, figure.heading), figure.look,
                [plan, figure](Row row) { return plan(row).*figure.value / figure.unit.size; },
                figure.unit.name}});
  }
}

Grid arrival_table(const Answer &answer, std::string key, std::string title,
                   const std::vector<Arrival> &points) {
  const Sites &sites = answer.sites;
  const SiteOf sink = [&points](Row row) { return points[row].sink; };
  const auto figure = [&points](double Arrival::*member) {
    return [&points, member](Row row) { return points[row].*member; };
  };
  const Column time{"time", "By", Look::time, figure(&Arrival::time), sites.units.time};
  const Column percent{"percent", "Share safe", Look::percent, figure(&Arrival::percent)};
  Grid grid{std::move(key), std::move(title), points.size()};
  add(grid, {index_column("sink", "", sink), name_column(sites, "sink_name", "", sink),
             label_column(sites, when(answer.request.details.by_sink, "Sink"), sink, "All sinks")});
  if (&points == &answer.percentiles) {
    add(grid, {percent, time});
  } else {
    add(grid, {time,
               {"supply", "Safe", Look::amount, figure(&Arrival::supply), sites.units.supply},
               percent});
  }
  return grid;
}

Grid queue_table(const Answer &answer) {
  const Sites &sites = answer.sites;
  const Queues &queues = *answer.queues;
  const SiteOf first = from(queues.edges);
  const SiteOf second = [first](Row row) { return first(row) + 1; };
  return {"queues",
          "Worst queues",
          queues.edges.size(),
          {index_column("edge", "", first),
           name_column(sites, "name", "", first),
           name_column(sites, "next_name", "", second),
           label_column(sites, "Between", first),
           label_column(sites, "And", second),
           position_column(sites, first),
           total_column(answer, "queue_time", "Waiting", from(queues.times)),
           {"", "Of total time", Look::percent,
            [&](Row row) { return 100 * queues.times[row] / answer.plan.total_time; }}}};
}

}  // namespace

Grid sink_table(const Answer &answer, const Plan &plan) {
  const Sites &sites = answer.sites;
  const Units &units = sites.units;
  Grid grid{"sinks", "Sinks", plan.sinks.size(), site_columns(sites, "index", from(plan.sinks))};
  add(grid, {{"load", "Load", Look::amount, from(plan.loads), units.supply},
             {"last_arrival", "Last arrival", Look::time, from(plan.last_arrivals), units.time},
             index_column("first_site", "", from(plan.first_sites)),
             index_column("last_site", "", from(plan.last_sites))});
  if (answer.model.has_deadline()) {
    add(grid, {{"late_supply", when(plan.late_supply > 0, "Late"), Look::amount,
                from(plan.late_supplies), units.supply}});
  }
  add(grid, {label_column(sites, "Serves from", from(plan.first_sites)),
             label_column(sites, "To", from(plan.last_sites))});
  return grid;
}

Grid divider_table(const Answer &answer, const Plan &plan) {
  const Sites &sites = answer.sites;
  Grid grid{"dividers", "Where the catchments meet", plan.divider_sites.size(),
            site_columns(sites, "site", from(plan.divider_sites))};
  const auto share = [&](Row row) {
    const double amount = plan.divider_amounts[row];
    return amount > 0 ? std::min(1.0, amount / sites.supply[plan.divider_sites[row]]) : 0.0;
  };
  add(grid,
      {{"amount", "To the sink before", Look::amount, from(plan.divider_amounts),
        sites.units.supply},
       {"share", "", Look::amount, share},
       {"", "To the sink after", Look::amount,
        [&](Row row) { return sites.supply[plan.divider_sites[row]] - plan.divider_amounts[row]; },
        sites.units.supply}});
  return grid;
}

Grid assignment_table(const Answer &answer) {
  const Sites &sites = answer.sites;
  const Assignment &to = answer.assignment;
  const bool split = has_split_site(answer.plan);
  Grid grid{"assignment", "Assignment", to.sinks.size(),
            site_columns(sites, "index", [](Row row) { return static_cast<Site>(row); })};
  add(grid,
      {{"supply", "Supply", Look::amount, from(sites.supply), sites.units.supply},
       index_column("sink", "", from(to.sinks)),
       name_column(sites, "sink_name", "", from(to.sinks)),
       label_column(sites, "Goes to", from(to.sinks)),
       {"share", "", Look::amount, from(to.shares)},
       {"", when(split, "Share"), Look::percent, [&to](Row row) { return 100 * to.shares[row]; }},
       index_column("second_sink", "", from(to.second_sinks)),
       name_column(sites, "second_sink_name", "", from(to.second_sinks)),
       label_column(sites, when(split, "The rest to"), from(to.second_sinks))});
  return grid;
}

Grid comparison_table(const Answer &answer) {
  const auto plan = [&answer](Row row) -> const Figures & {
    return row == 0 ? answer.plan : *answer.ignoring_capacity;
  };
  const auto either = [](const char *first, const char *second) {
    return [=](Row row) { return std::string(row == 0 ? first : second); };
  };
  Grid grid{"comparison", "What ignoring capacity would cost", 2};
  add(grid, {{"plan", "", Look::text, either("optimum", "ignoring_capacity")},
             {"", "Plan", Look::text, either("Best", "Ignoring capacity")}});
  add_figures(grid, answer, plan);
  add(grid, {{"sinks", when(answer.request.format != Format::html, "Sites"), Look::text,
              [plan](Row row) { return std::span(plan(row).sinks); }}});
  return grid;
}

Grid curve_table(const Answer &answer) {
  const std::vector<Figures> &curve = answer.curve;
  Grid grid{"curve", "The best plan for each number of sinks", curve.size()};
  add(grid, {{"k", "Sinks", Look::index,
              [&curve](Row row) { return static_cast<std::int64_t>(curve[row].sinks.size()); }}});
  add_figures(grid, answer, [&curve](Row row) -> const Figures & { return curve[row]; });
  const auto saving = [&curve](Row row) { return curve[row - 1].objective - curve[row].objective; };
  const bool as_page = answer.request.format == Format::html;
  add(grid, {{"saving", "", Look::amount, [=](Row row) { return row == 0 ? Cell{} : saving(row); }},
             {"", "Saving", Look::percent,
              [&curve, saving](Row row) {
                if (row == 0 || curve[row - 1].objective == 0) return Cell{};
                return Cell{100 * saving(row) / curve[row - 1].objective};
              }},
             {"sinks", when(!as_page, "Sites"), Look::text,
              [&curve](Row row) { return std::span(curve[row].sinks); }},
             {"", when(as_page, "Where"), Look::text,
              [&answer](Row row) { return site_names(answer.sites, answer.curve[row].sinks); }}});
  return grid;
}

std::vector<Grid> detail_tables(const Answer &answer) {
  std::vector<Grid> grids;
  const auto add_arrivals = [&](const char *key, const char *title, const auto &points) {
    if (!points.empty()) grids.push_back(arrival_table(answer, key, title, points));
  };
  add_arrivals("percentiles", "Percentiles", answer.percentiles);
  add_arrivals("arrived_by", "Safe by each time", answer.arrived_by);
  if (answer.request.details.arrivals) {
    grids.push_back(arrival_table(answer, "arrival_curve", "Arrival curve", answer.arrival_curve));
  }
  if (answer.queues) grids.push_back(queue_table(answer));
  if (answer.request.details.assignment) grids.push_back(assignment_table(answer));
  return grids;
}

}  // namespace ksink::cli
