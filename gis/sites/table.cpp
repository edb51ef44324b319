#include "sites/steps.hpp"

#include <fmt/core.h>

#include "common/safe_text.hpp"
#include "options/words.hpp"
#include "sites/shape.hpp"
#include "table/header.hpp"
#include "unicode/fold.hpp"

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
  std::string unit =
      facts.dimension == Dimension::length ? "m"
      : facts.dimension == Dimension::time
          ? "s"
          : form.units[facts.dimension == Dimension::rate ? Column::capacity : facts.column];
  if (facts.dimension == Dimension::rate && unit.starts_with('/') &&
      is_among(form.units[Column::supply], "people vehicles"))
    unit.insert(0, form.units[Column::supply]);
  if (!form.has_units || (facts.dimension == Dimension::rate && !form.columns[Column::capacity]))
    unit.clear();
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

/// Each on one line, with only the first few items of its list.
std::string warnings_cell(const Notes &notes) {
  constexpr std::size_t kShown = 3;
  std::vector<std::string> warnings;
  for (const cli::Note &note : notes.all) {
    if (note.severity != Severity::warning) continue;
    std::vector<std::string> lines;
    for (std::string_view rest = note.cause; !rest.empty();) {
      lines.emplace_back(trimmed(rest.substr(0, rest.find('\n'))));
      rest.remove_prefix(std::min(rest.find('\n'), rest.size() - 1) + 1);
    }
    std::string &warning = warnings.emplace_back(lines.front());
    if (lines.size() > 1) {
      warning +=
          text(' ',
               cli::join({lines.begin() + 1, lines.begin() + static_cast<std::ptrdiff_t>(std::min(
                                                                 lines.size(), kShown + 1))},
                         "; "),
               lines.size() > kShown + 1 ? "; and more." : ".");
    }
    std::replace(warning.begin(), warning.end(), '|', '/');
  }
  return cli::csv_text(cli::join(warnings, " | "));
}

}  // namespace

void write_table(const std::vector<Site> &sites, const Route &route, TableForm form,
                 const Notes &notes, cli::Output &output) {
  for (const auto &[there, back] : {std::pair(Column::capacity, Column::capacity_back),
                                    std::pair(Column::travel_time, Column::travel_time_back)}) {
    bool differs = false;
    for (std::size_t i = 1; i < sites.size() && form.columns[back] && !differs; ++i) {
      differs = edge_cell(there, sites[i - 1], sites[i], route) !=
                edge_cell(back, sites[i - 1], sites[i], route);
    }
    form.columns[back] = differs;
  }
  const std::string warnings = warnings_cell(notes);
  const auto write_row = [&](std::string_view last, const auto &cell) {
    std::string row;
    for (const ColumnFacts &facts : kColumns) {
      if (form.columns[facts.column]) row.append(cell(facts)) += ',';
    }
    if (!warnings.empty()) row.append(last) += ',';
    row.back() = '\n';
    output.write(row);
  };
  write_row(table::kImportWarnings,
            [&](const ColumnFacts &facts) { return header_of(facts, form); });
  Shape shape(route);
  for (const Site &site : sites) {
    const Site *next = &site == &sites.back() ? nullptr : &site + 1;
    write_row(&site == sites.data() ? warnings : "", [&](const ColumnFacts &facts) {
      if (facts.column == Column::road_shape)
        return cli::csv_text(shape.take_up_to(next != nullptr ? next->snap.position : kInfinity));
      if (facts.subject == Subject::site) return site_cell(facts.column, site, form);
      const std::string cell = next != nullptr ? edge_cell(facts.column, site, *next, route) : "";
      // With no capacities, the way back says only where it is closed.
      return cell == "inf" && !form.columns[Column::capacity] ? "" : cell;
    });
  }
}

}  // namespace ksink::gis
