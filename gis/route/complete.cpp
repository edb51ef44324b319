#include "route/steps.hpp"

#include <fmt/core.h>

#include "route/nearest.hpp"

namespace ksink::gis {
namespace {

/// In metres: how far the way back may lie from the route, and how often it is looked for.
constexpr double kBeside = 200;
constexpr double kLookEvery = 10;

/// The line in short pieces, each with the way back that lies beside it.
void add_beside(const RoadLine &line, const StepIndex &index,
                const std::vector<const RoadLine *> &owners, std::vector<RoadLine> &out) {
  const RoadLine *last = &line;
  for (std::size_t i = 1; i < line.points.size(); ++i) {
    const Vector from = line.points[i - 1];
    const Vector way = line.points[i] - from;
    const int parts = 1 + static_cast<int>(distance(from, line.points[i]) / kLookEvery);
    for (int part = 0; part < parts; ++part) {
      const auto at = [&](double share) { return from + way * ((part + share) / parts); };
      const std::optional<Foot> foot = index.nearest(at(0.5), kBeside);
      const RoadLine *beside = foot ? owners[foot->step] : nullptr;
      if (beside != last)
        out.push_back(
            {{at(0)}, line.there, beside ? beside->there : line.back, line.feature, line.traits});
      out.back().points.push_back(at(1));
      last = beside;
    }
  }
}

}  // namespace

bool has_one_way(const std::vector<RoadLine> &route) {
  return std::any_of(route.begin(), route.end(), [](const RoadLine &line) {
    return !line.there.is_legal || !line.back.is_legal;
  });
}

void settle_one_ways(std::vector<RoadLine> &route, const std::vector<RoadLine> &way_back,
                     Notes &notes) {
  std::vector<Step> steps;
  std::vector<const RoadLine *> owners;
  for (const RoadLine &line : way_back) {
    for (std::size_t i = 1; i < line.points.size(); ++i)
      steps.push_back({line.points[i - 1], line.points[i]});
    owners.resize(steps.size(), &line);
  }
  const StepIndex index(std::move(steps));
  std::vector<RoadLine> settled;
  for (RoadLine &line : route) {
    if (line.back.is_legal || way_back.empty()) {
      settled.push_back(std::move(line));
    } else {
      add_beside(line, index, owners, settled);
    }
  }
  route = std::move(settled);

  std::vector<std::string> closed;
  for (RoadLine &line : route) {
    for (Way *way : {&line.there, &line.back}) {
      if (way->is_legal) continue;
      way->capacity = 0;
      closed.push_back(fmt::format("{:.0f} m of feature {}, from {}", length_of(line), line.feature,
                                   describe(line.points.front())));
    }
  }
  if (closed.empty()) return;
  notes.warn(
      "one direction is closed in {}, where the road is one-way and no way back {}. Where people "
      "may go against it, change its \"oneway\":{}",
      counted(closed.size(), "place"),
      way_back.empty() ? "is known (--from and --to look for one)"
                       : fmt::format("lies within {} m", kBeside),
      listed(closed));
}

void fill_speeds(std::vector<RoadLine> &route, Notes &notes) {
  double unknown = 0;
  for (RoadLine &line : route) {
    line.there.pace = std::isnan(line.there.pace) ? line.back.pace : line.there.pace;
    line.back.pace = std::isnan(line.back.pace) ? line.there.pace : line.back.pace;
  }
  const auto is_known = [](const RoadLine &line) { return !std::isnan(line.there.pace); };
  const auto slower = [](const RoadLine &line) {
    return std::max(line.there.pace, line.back.pace);
  };
  for (auto line = route.begin();
       (line = std::find_if_not(line, route.end(), is_known)) != route.end();) {
    const auto end = std::find_if(line, route.end(), is_known);
    if (line == route.begin() && end == route.end()) {
      throw InputError(
          "no line of the route has a speed, such as 50 or \"30 mph\". Leave --speed-field out, "
          "and give --speed to ksink.");
    }
    const double pace = std::max(line == route.begin() ? 0 : slower(line[-1]),
                                 end == route.end() ? 0 : slower(*end));
    for (; line != end; ++line) {
      line->there.pace = line->back.pace = pace;
      unknown += length_of(*line);
    }
  }
  if (unknown == 0) return;
  constexpr double kMuch = 0.25;
  const double length = length_of(route);
  notes.add(
      unknown > kMuch * length ? Severity::warning : Severity::note,
      fmt::format(
          "{:.0f} m of the route have no speed, and got the lower of those before and after.{}",
          unknown,
          unknown > kMuch * length ? " Give those lines one, or leave --speed-field out." : ""));
}

}  // namespace ksink::gis
