#include "input/read.hpp"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <fmt/core.h>

#include <algorithm>

#include "common/safe_text.hpp"

namespace ksink::gis {
namespace {

/// Runs `read(notes)`, with the file's path before its notes and its error.
template <class Read>
auto from_file(GdalSession &session, const Source &source, Notes &notes, Read read) {
  const std::string path = cli::terminal_safe(source.path);
  try {
    Notes own;
    auto result = read(own);
    for (const Notes &group : {session.take_warnings(), own}) {
      for (const std::string &note : group) notes.push_back(fmt::format("{}: {}", path, note));
    }
    return result;
  } catch (const InputError &error) {
    throw InputError(fmt::format("{}: {}", path, error.what()));
  }
}

/// `length` is that of the lines so far. The limits keep coordinates in the wrong system from
/// filling the memory with steps.
std::vector<Vector> over_ground(const std::vector<LonLat> &vertices, double &length) {
  constexpr double kLongestLink = 5e6;
  constexpr double kLongestRoute = 1e8;
  std::vector<Vector> points{to_space(vertices.front())};
  for (std::size_t i = 1; i < vertices.size(); ++i) {
    const Vector next = to_space(vertices[i]);
    const double link = distance(points.back(), next);
    length += link;
    if (link > kLongestLink || length > kLongestRoute) {
      throw InputError(
          fmt::format("at {}, the route passes the limit of {} km between two vertices or {} km in "
                      "all. Check its coordinate system (--route-crs).",
                      describe(next), kLongestLink / 1000, kLongestRoute / 1000));
    }
    extend_over_ground(points, next);
  }
  return points;
}

std::string status_of(const Attribute &status, OGRFeatureH feature) {
  const std::optional<SiteStatus> known = status_in(status.text(feature));
  if (!known) {
    status.refuse(feature, fmt::format(R"({} To leave it out, give --status-field "".)",
                                       facts_of(Column::status).remedy));
  }
  return known == SiteStatus::candidate  ? ""
         : known == SiteStatus::required ? "required"
                                         : "forbidden";
}

/// An old Shapefile may not say what its code page is.
void mend_names(std::vector<Site> &sites, Notes &notes) {
  std::size_t count = 0;
  for (Site &site : sites) {
    if (CPLIsUTF8(site.name.c_str(), -1) != 0) continue;
    const std::unique_ptr<char, Releaser<VSIFree>> utf8(
        CPLRecode(site.name.c_str(), "CP1252", CPL_ENC_UTF8));
    site.name = utf8.get();
    ++count;
  }
  if (count == 0) return;
  notes.push_back(fmt::format("read {} as Windows-1252. If they look wrong, export as UTF-8.",
                              counted(count, "name")));
}

}  // namespace

Route read_route(GdalSession &session, const RouteRequest &request, Columns &columns,
                 Notes &notes) {
  return from_file(session, request.source, notes, [&](Notes &own) {
    Layer layer(session, request.source, Kind::route);
    const Attribute capacity(layer.handle(), request.capacity ? "" : request.capacity_field,
                             Column::capacity, "--capacity-field", own);
    columns[Column::capacity] = capacity.present() || request.capacity;
    if (!columns[Column::capacity]) {
      own.emplace_back(
          "the table has no capacities. Give --capacity-field or --capacity here, or --capacity to "
          "ksink.");
    }
    std::vector<Line> lines;
    double length = 0;
    layer.for_each([&](const Feature &feature) {
      const double flow = capacity.present() ? capacity.number(feature.handle)
                                             : request.capacity.value_or(kInfinity);
      for (const std::vector<LonLat> &part : feature.parts) {
        lines.push_back({over_ground(part, length), flow, feature.number});
      }
    });
    lines = join(std::move(lines), request.max_gap, own);
    if (request.reverse) {
      std::reverse(lines.begin(), lines.end());
      for (Line &line : lines) std::reverse(line.points.begin(), line.points.end());
    }
    return Route(lines);
  });
}

std::vector<Site> read_points(GdalSession &session, const PointsRequest &request, Columns &columns,
                              Notes &notes) {
  return from_file(session, request.source, notes, [&](Notes &own) {
    Layer layer(session, request.source, Kind::points);
    const Attribute supply(layer.handle(), request.supply_field, Column::supply, "--supply-field",
                           own);
    if (!supply.present()) supply.refuse_missing("for the supply, such as \"population\"");
    const Attribute name(layer.handle(), request.name_field, Column::name, "--name-field", own);
    const Attribute cost(layer.handle(), request.sink_cost_field, Column::sink_cost,
                         "--sink-cost-field", own);
    const Attribute status(layer.handle(), request.status_field, Column::status, "--status-field",
                           own);
    for (const Column always : {Column::position, Column::supply, Column::lon, Column::lat})
      columns[always] = true;
    columns[Column::name] = name.present();
    columns[Column::sink_cost] = cost.present();
    columns[Column::status] = status.present();

    std::vector<Site> sites;
    layer.for_each([&](const Feature &feature) {
      if (feature.parts.size() > 1) {
        throw InputError("it has several points and one supply. Split it into single points.");
      }
      Site &site = sites.emplace_back();
      site.feature = feature.number;
      site.place = feature.parts.front().front();
      site.name = name.text(feature.handle);
      site.supply = supply.number(feature.handle);
      site.status = status_of(status, feature.handle);
      // As in a table, only a site whose fate is fixed may lack a cost.
      if (cost.present() && (site.status.empty() || !cost.text(feature.handle).empty())) {
        site.sink_cost = cost.number(feature.handle);
      }
    });
    mend_names(sites, own);
    return sites;
  });
}

}  // namespace ksink::gis
