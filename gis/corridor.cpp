#include "corridor.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "route/network.hpp"
#include "route/steps.hpp"

namespace ksink::gis {
namespace {

/// In metres. docs/gis.md states the same figures.
constexpr double kLongestRoute = 1e8;
constexpr double kLongestNetwork = 3e9;

/// Refuses a line of the route whose capacity is not known, and notes those that took a default.
void check_capacities(const std::vector<RoadLine> &route, const Roads &roads, Notes &notes) {
  double by_default = 0;
  std::vector<std::string> unclear;
  for (const RoadLine &line : route) {
    if (std::binary_search(roads.with_unclear_direction.begin(), roads.with_unclear_direction.end(),
                           line.feature))
      unclear.push_back(
          fmt::format("feature {}, at {}", line.feature, describe(line.points.front())));
    if (std::binary_search(roads.with_default_lanes.begin(), roads.with_default_lanes.end(),
                           line.feature))
      by_default += length_of(line);
    if (!std::isnan(line.there.capacity) && !std::isnan(line.back.capacity)) continue;
    const auto fault = roads.faults.find(line.feature);
    throw InputError(
        fmt::format("feature {}, at {}: {}", line.feature, describe(line.points.front()),
                    fault != roads.faults.end()
                        ? fault->second
                        : "its lanes are not given. Give --default-lanes 1, for one each way."));
  }
  if (!unclear.empty()) {
    notes.warn("\"oneway\" is neither yes, no nor -1 for {}, taken to be two-way:{}",
               counted(unclear.size(), "line"), listed(unclear));
  }
  if (by_default > 0) notes.note("{:.0f} m of road took --default-lanes.", by_default);
}

struct Gaps {
  std::vector<std::string> places;
  double widest = 0;
};

Gaps gaps_in(const std::vector<RoadLine> &route) {
  Gaps gaps;
  for (std::size_t i = 1; i < route.size(); ++i) {
    const Vector end = route[i - 1].points.back();
    const double gap = distance(end, route[i].points.front());
    if (gap <= 0.02) continue;
    gaps.widest = std::max(gaps.widest, gap);
    gaps.places.push_back(fmt::format("{:.2f} m from feature {} at {} to feature {}", gap,
                                      route[i - 1].feature, describe(end), route[i].feature));
  }
  return gaps;
}

/// Looks for the --max-gap that would do.
[[noreturn]] void refuse_broken(const Roads &roads, std::span<const Vector> stops) {
  constexpr double kWidestTried = 500;
  Notes repeated;
  const auto route = Network(roads.lines, stops, kWidestTried, repeated).shortest_way(false);
  if (!route) {
    throw InputError(
        fmt::format("no lines lead from --from to --to, even across gaps of {} m. Check the "
                    "places, or pick more lines with --where.",
                    kWidestTried));
  }
  const Gaps gaps = gaps_in(*route);
  throw InputError(
      fmt::format("the lines from --from to --to have {}. Draw or pick what is missing, or give "
                  "--max-gap {} to cross in a straight line.{}",
                  counted(gaps.places.size(), "gap"), std::ceil(gaps.widest), listed(gaps.places)));
}

std::vector<RoadLine> way_through(const Roads &roads, const RouteRequest &request, Notes &notes) {
  std::vector<Vector> stops(request.stops.size());
  std::transform(request.stops.begin(), request.stops.end(), stops.begin(), to_space);
  const Network network(roads.lines, stops, request.max_gap, notes);
  std::optional<std::vector<RoadLine>> found = network.shortest_way(false);
  if (!found) refuse_broken(roads, stops);
  std::vector<RoadLine> route = std::move(*found);
  if (route.empty())
    throw InputError(
        "--from and --to lead to one place on the road. Give two ends that lie apart.");
  if (const Gaps gaps = gaps_in(route); !gaps.places.empty()) {
    notes.note("crossed {} in the route in a straight line:{}", counted(gaps.places.size(), "gap"),
               listed(gaps.places));
  }
  check_capacities(route, roads, notes);
  if (!has_one_way(route)) return route;
  const std::vector<RoadLine> way_back = network.shortest_way(true).value();
  Notes repeated;
  check_capacities(way_back, roads, repeated);
  settle_one_ways(route, way_back, notes);
  return route;
}

std::vector<RoadLine> whole_chain(Roads &roads, const RouteRequest &request, Notes &notes) {
  check_capacities(roads.lines, roads, notes);
  std::vector<RoadLine> route = join(std::move(roads.lines), request.max_gap, notes);
  settle_one_ways(route, {}, notes);
  return route;
}

}  // namespace

Route read_route(GdalSession &session, const RouteRequest &request, Columns &columns,
                 Notes &notes) {
  return from_file(session, request.roads.source, notes, [&](Notes &own) {
    const bool is_network = !request.stops.empty();
    Roads roads =
        read_roads(session, request.roads, is_network ? kLongestNetwork : kLongestRoute, own);
    columns[Column::capacity] = roads.have_capacities;
    columns[Column::capacity_back] = request.roads.lane_capacity.has_value();
    if (!roads.have_capacities) {
      own.note(
          "the table has no capacities. Give --capacity-field, --lane-capacity or --capacity here, "
          "or --capacity to ksink.");
    }
    std::vector<RoadLine> lines =
        is_network ? way_through(roads, request, own) : whole_chain(roads, request, own);
    if (!request.roads.speed_field.value_or("").empty()) {
      columns[Column::travel_time] = columns[Column::travel_time_back] = true;
      fill_speeds(lines, own);
    }
    if (request.reverse) {
      std::reverse(lines.begin(), lines.end());
      for (RoadLine &line : lines) line.turn_round();
    }
    Route route(lines);
    check_doubling(route, !is_network, own);
    const double straight = distance(route.points().front(), route.points().back());
    if (request.stops.size() == 2 && route.length() > 3 * straight) {
      own.warn(
          "the route is {:.0f} m long, but its ends are only {:.0f} m apart. If that detour is not "
          "meant, look on the report's map for a missing, closed or one-way line.",
          route.length(), straight);
    }
    return route;
  });
}

}  // namespace ksink::gis
