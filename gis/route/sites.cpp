#include "route/sites.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/safe_text.hpp"

namespace ksink::gis {
namespace {

std::string label(const Site &site) {
  return fmt::format("feature {}{}{}", site.feature, site.name.empty() ? "" : " ",
                     site.name.empty() ? "" : excerpt(site.name));
}

void handle_far_points(std::vector<Site> &sites, FarPoints far, Notes &notes) {
  const auto is_far = [&](const Site &site) { return site.snap.offset > far.max_distance; };
  std::vector<const Site *> found;
  for (const Site &site : sites) {
    if (is_far(site)) found.push_back(&site);
  }
  if (found.empty()) return;
  std::stable_sort(found.begin(), found.end(),
                   [](const Site *a, const Site *b) { return a->snap.offset > b->snap.offset; });
  if (far.drop && found.size() == sites.size()) {
    throw InputError(fmt::format(
        "no point is within {} m of the route; the nearest is {:.0f} m away. Raise --max-distance, "
        "or check the coordinate systems of both files.",
        far.max_distance, found.back()->snap.offset));
  }
  double supply = 0;
  std::vector<std::string> lines;
  for (const Site *site : found) {
    supply += site->supply;
    lines.push_back(fmt::format("{:.0f} m: {}, supply {}{}{}", site->snap.offset, label(*site),
                                site->supply, site->status.empty() ? "" : ", ", site->status));
  }
  notes.push_back(fmt::format("{} {} with a supply of {:.15g}, more than {} m from the route{}:{}",
                              far.drop ? "left out" : "kept", counted(found.size(), "point"),
                              supply, far.max_distance,
                              far.drop ? "" : " (--drop-far leaves them out)", listed(lines)));
  if (far.drop) std::erase_if(sites, is_far);
}

void sum_up(const std::vector<Site> &sites, const Route &route, Notes &notes) {
  const auto [nearest, farthest] = std::minmax_element(
      sites.begin(), sites.end(),
      [](const Site &a, const Site &b) { return a.snap.offset < b.snap.offset; });
  if (nearest->snap.offset > route.length()) {
    notes.emplace_back(
        "every point is farther from the route than the route is long. Check the coordinate "
        "systems of both files, and that longitude comes before latitude.");
  }
  double supply = 0;
  for (const Site &site : sites) supply += site.supply;
  notes.push_back(fmt::format(
      "{} with a supply of {:.15g}, on {:.0f} m of route from {}. The farthest from it is {}, at "
      "{:.0f} m.",
      counted(sites.size(), "site"), supply, route.length(), describe(route.start()),
      label(*farthest), farthest->snap.offset));
}

/// To a millimetre, which hides the noise of a change of coordinates.
double tidy_degrees(double degrees) { return std::round(degrees * 1e8) / 1e8 + 0.0; }

/// `next` is the site after this one, if any.
std::string cell_of(Column column, const Site &site, const Site *next, const Route &route) {
  const auto number = [](double value) { return fmt::format("{}", value); };
  switch (column) {
    case Column::name:
      return cli::csv_text(site.name);
    case Column::position:
      return number(site.snap.position);
    case Column::supply:
      return number(site.supply);
    case Column::capacity:
      return next != nullptr ? number(route.capacity(site.snap.position, next->snap.position)) : "";
    case Column::sink_cost:
      return site.sink_cost ? number(*site.sink_cost) : "";
    case Column::status:
      return site.status;
    case Column::lon:
      return number(tidy_degrees(site.place.lon));
    case Column::lat:
      return number(tidy_degrees(site.place.lat));
    default:
      return {};
  }
}

}  // namespace

void place_sites(std::vector<Site> &sites, const Route &route, FarPoints far, Notes &notes) {
  for (Site &site : sites) site.snap = route.snap(to_space(site.place));
  handle_far_points(sites, far, notes);
  std::stable_sort(sites.begin(), sites.end(),
                   [](const Site &a, const Site &b) { return a.snap.position < b.snap.position; });
  sum_up(sites, route, notes);
}

void write_table(const std::vector<Site> &sites, const Route &route, Columns columns,
                 cli::Output &output) {
  const auto write_row = [&](const auto &cell) {
    std::string row;
    for (const ColumnFacts &facts : kColumns) {
      if (columns[facts.column]) row.append(cell(facts)) += ',';
    }
    row.back() = '\n';
    output.write(row);
  };
  write_row([](const ColumnFacts &facts) { return facts.header; });
  for (const Site &site : sites) {
    const Site *next = &site == &sites.back() ? nullptr : &site + 1;
    write_row([&](const ColumnFacts &facts) { return cell_of(facts.column, site, next, route); });
  }
}

}  // namespace ksink::gis
