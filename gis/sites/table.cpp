#include "sites/steps.hpp"

#include <fmt/core.h>

#include "common/safe_text.hpp"
#include "sites/shape.hpp"

namespace ksink::gis {
namespace {

std::string number(double value) { return fmt::format("{}", value); }

/// To a millimetre, which hides the noise of a change of coordinates.
std::string tidy_degrees(double degrees) { return number(std::round(degrees * 1e8) / 1e8 + 0.0); }

/// Rounded up to a hundredth.
std::string tidy_seconds(double seconds) {
  return number(std::ceil(seconds * 100 - 1e-6) / 100 + 0.0);
}

std::string header_of(const ColumnFacts &facts, const TableForm &form) {
  const std::string unit = !form.has_units                        ? ""
                           : facts.dimension == Dimension::length ? "m"
                           : facts.dimension == Dimension::time   ? "s"
                           : facts.dimension == Dimension::count  ? "people"
                           : facts.dimension == Dimension::rate   ? form.capacity_unit
                                                                  : "";
  return cli::csv_text(std::string(facts.header) + (unit.empty() ? "" : " (" + unit + ')'));
}

std::string site_cell(Column column, const Site &site, const TableForm &form) {
  switch (column) {
    case Column::name:
      return cli::csv_text(site.name);
    case Column::position:
      return number(site.snap.position);
    case Column::supply:
      return number(site.supply);
    case Column::sink_cost:
      return site.sink_cost ? number(*site.sink_cost) : "";
    case Column::status:
      return site.status == SiteStatus::candidate  ? ""
             : site.status == SiteStatus::required ? "required"
                                                   : "forbidden";
    case Column::lon:
      return tidy_degrees(site.place.lon);
    case Column::lat:
      return tidy_degrees(site.place.lat);
    case Column::sink_room:
      return site.room ? number(*site.room) : "";
    case Column::entry_time:
      return site.status == SiteStatus::forbidden
                 ? ""
                 : tidy_seconds(site.snap.offset / form.access_speed.value_or(1));
    case Column::start_delay:
      return site.supply > 0 ? tidy_seconds(site.way_to_route / form.access_speed.value_or(1)) : "";
    default:
      return {};
  }
}

std::string edge_cell(Column column, const Site &site, const Site &next, const Route &route) {
  const Passage passage =
      route.passage(site.snap.position, next.snap.position,
                    column == Column::capacity_back || column == Column::travel_time_back);
  return facts_of(column).dimension == Dimension::rate ? number(passage.capacity)
                                                       : tidy_seconds(passage.time);
}

}  // namespace

void write_table(const std::vector<Site> &sites, const Route &route, TableForm form,
                 cli::Output &output) {
  for (const auto &[there, back] : {std::pair(Column::capacity, Column::capacity_back),
                                    std::pair(Column::travel_time, Column::travel_time_back)}) {
    bool differs = false;
    for (std::size_t i = 1; i < sites.size() && form.columns[back] && !differs; ++i) {
      differs = edge_cell(there, sites[i - 1], sites[i], route) !=
                edge_cell(back, sites[i - 1], sites[i], route);
    }
    form.columns[back] = differs;
  }
  const auto write_row = [&](const auto &cell) {
    std::string row;
    for (const ColumnFacts &facts : kColumns) {
      if (form.columns[facts.column]) row.append(cell(facts)) += ',';
    }
    row.back() = '\n';
    output.write(row);
  };
  write_row([&](const ColumnFacts &facts) { return header_of(facts, form); });
  Shape shape(route);
  for (const Site &site : sites) {
    const Site *next = &site == &sites.back() ? nullptr : &site + 1;
    write_row([&](const ColumnFacts &facts) {
      if (facts.column == Column::road_shape)
        return cli::csv_text(shape.take_up_to(next != nullptr ? next->snap.position : kInfinity));
      if (facts.subject == Subject::site) return site_cell(facts.column, site, form);
      return next != nullptr ? edge_cell(facts.column, site, *next, route) : "";
    });
  }
}

}  // namespace ksink::gis
