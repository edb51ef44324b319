#include "route/network.hpp"

#include <fmt/core.h>

#include <array>
#include <functional>
#include <numeric>
#include <queue>
#include <tuple>

namespace ksink::gis {
namespace {

/// In metres. A stop may move this far from the nearest line, as to the other carriageway.
constexpr double kBerthReach = 60;
/// Each metre of that counts as so many of the way, so that a stop never slides along its road.
constexpr double kBerthWeight = 3;
constexpr std::size_t kMostBerths = 64;
constexpr double kStopIsOff = 100;
constexpr double kStopIsLost = 5000;
/// A gap up to this is a slip of the pen. A wider one is crossed only to save a long way round.
constexpr double kSlip = 1;
constexpr double kGapWeight = 20;
constexpr double kWrongWayWeight = 50;
constexpr double kPrivateWeight = 1000;
constexpr double kGateCost = 1e5;
constexpr double kAtAVertex = 0.05;
constexpr double kUnreached = std::numeric_limits<double>::infinity();

}  // namespace

Network::Network(const std::vector<RoadLine> &lines, std::span<const Vector> stops, double max_gap,
                 Notes &notes, std::span<const Barrier> barriers)
    : lines_(lines) {
  const StepIndex index(number_vertices());
  if (links_.empty()) throw InputError("the lines have no length. Give a layer of roads.");
  std::vector<Cut> cuts;
  std::vector<Link> gaps;
  for (const Barrier &barrier : barriers) {
    const std::optional<Foot> foot = index.nearest(barrier.at, kAtAVertex);
    if (foot) barriers_[cut(*foot, cuts)] = barrier.access;
  }
  link_loose_ends(index, max_gap, cuts, gaps);
  for (const Vector stop : stops) find_berths(index, stop, cuts, notes);
  apply(std::move(cuts));
  links_.insert(links_.end(), gaps.begin(), gaps.end());
  list_neighbours();
}

/// Makes the nodes, and a link for each of the steps that it returns.
std::vector<Step> Network::number_vertices() {
  using Cell = std::array<std::int32_t, 3>;
  std::vector<std::pair<Cell, Index>> cells;
  for (const RoadLine &line : lines_) {
    for (const Vector point : line.points) {
      const auto cell = [](double metres) {
        return static_cast<std::int32_t>(std::lround(metres * 100));
      };
      cells.emplace_back(Cell{cell(point.x), cell(point.y), cell(point.z)},
                         static_cast<Index>(cells.size()));
    }
  }
  std::sort(cells.begin(), cells.end());
  std::vector<Index> first_alike(cells.size());
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const bool is_new = i == 0 || cells[i].first != cells[i - 1].first;
    first_alike[cells[i].second] = is_new ? cells[i].second : first_alike[cells[i - 1].second];
  }
  std::vector<Index> node_of(cells.size());
  std::vector<Step> steps;
  Index vertex = 0;
  for (Index line = 0; line < lines_.size(); ++line) {
    const std::vector<Vector> &points = lines_[line].points;
    for (std::size_t i = 0; i < points.size(); ++i, ++vertex) {
      const bool is_new = first_alike[vertex] == vertex;
      node_of[vertex] = is_new ? static_cast<Index>(nodes_.size()) : node_of[first_alike[vertex]];
      if (is_new) nodes_.push_back(points[i]);
      if (i == 0 || node_of[vertex - 1] == node_of[vertex]) continue;
      links_.push_back({node_of[vertex - 1], node_of[vertex], line});
      steps.push_back({nodes_[links_.back().from], nodes_[links_.back().to]});
    }
  }
  return steps;
}

Network::Index Network::cut(const Foot &foot, std::vector<Cut> &cuts) {
  constexpr double kAtAnEnd = 0.005;
  const Link link = links_[foot.step];
  const Vector from = nodes_[link.from];
  const Vector to = nodes_[link.to];
  if (foot.along <= kAtAnEnd) return link.from;
  if (foot.along >= distance(from, to) - kAtAnEnd) return link.to;
  cuts.push_back({foot.step, foot.along, static_cast<Index>(nodes_.size())});
  nodes_.push_back(point_of({from, to}, foot));
  return cuts.back().node;
}

/// The same number for all nodes that steps join.
std::vector<Network::Index> Network::parts() const {
  std::vector<Index> part(nodes_.size());
  std::iota(part.begin(), part.end(), 0);
  const auto root = [&part](Index node) {
    while (part[node] != node) node = part[node] = part[part[node]];
    return node;
  };
  for (const Link &link : links_) {
    const Index one = root(link.from);
    const Index other = root(link.to);
    part[std::max(one, other)] = std::min(one, other);
  }
  for (Index node = 0; node < part.size(); ++node) part[node] = root(node);
  return part;
}

/// The very nearest line is often the one that the end came from, so each kind is looked for apart.
void Network::link_loose_ends(const StepIndex &index, double max_gap, std::vector<Cut> &cuts,
                              std::vector<Link> &gaps) {
  std::vector<Index> degree(nodes_.size());
  for (const Link &link : links_) {
    ++degree[link.from];
    ++degree[link.to];
  }
  const std::vector<Index> part = parts();
  for (const Link &link : links_) {
    for (const Index end : {link.from, link.to}) {
      const Traits &own = lines_[link.line].traits;
      if (degree[end] > 1 || own.is_dead_end || barriers_.contains(end)) continue;
      const Vector at = nodes_[end];
      const Vector onward = at - nodes_[end == link.from ? link.to : link.from];
      const auto link_to = [&](double reach, const StepIndex::Filter &allowed) {
        const auto is_reached = [&](std::size_t step) {
          const std::vector<Vector> &other = lines_[links_[step].line].points;
          const bool meets = std::min(distance(at, other.front()), distance(at, other.back())) <=
                             (std::min(own.level, traits(step).level) < 0 ? kSlip : reach);
          return (traits(step).level == own.level || meets) && allowed(step);
        };
        if (const std::optional<Foot> foot = index.nearest(at, reach, is_reached))
          gaps.push_back({end, cut(*foot, cuts), kNone});
      };
      link_to(std::min(max_gap, kSlip),
              [&](std::size_t step) { return links_[step].line != link.line; });
      link_to(max_gap, [&](std::size_t step) { return part[links_[step].from] != part[end]; });
      link_to(max_gap, [&](std::size_t step) {
        const Step other{nodes_[links_[step].from], nodes_[links_[step].to]};
        const Vector across = point_of(other, foot_on(other, step, at)) - at;
        return dot(across, onward) > 0.5 * std::sqrt(dot(across, across) * dot(onward, onward));
      });
    }
  }
}

/// What it costs to take a link from one of its nodes.
double Network::weight(const Link &link, Index from, bool as_car) const {
  const double length = distance(nodes_[link.from], nodes_[link.to]);
  if (link.line == kNone) return length * (length > kSlip ? kGapWeight : 1);
  const RoadLine &line = lines_[link.line];
  const Way &way = link.from == from ? line.there : line.back;
  return length *
         ((as_car ? way.is_legal_for_cars : way.is_legal) && way.capacity != 0 ? 1
                                                                               : kWrongWayWeight) *
         (line.has(Remark::private_road) ? kPrivateWeight : 1);
}

void Network::find_berths(const StepIndex &index, Vector stop, std::vector<Cut> &cuts,
                          Notes &notes) {
  Foot nearest = index.nearest(stop).value();
  // A place is on the ground, unless only a tunnel is near it.
  const auto is_above = [this](std::size_t step) {
    return traits(step).level >= 0 || !traits(step).is_enclosed;
  };
  nearest = index.nearest(stop, nearest.offset + kBerthReach, is_above).value_or(nearest);
  const Vector centre = nodes_[cut(nearest, cuts)];
  if (nearest.offset > kStopIsLost) {
    throw InputError(
        fmt::format("{} is {:.0f} km from the nearest line, at {}. Give --from, --via and --to as "
                    "longitude and then latitude, in degrees.",
                    describe(stop), nearest.offset / 1000, describe(centre)));
  }
  if (nearest.offset > kStopIsOff) {
    notes.note("{} is {:.0f} m from the nearest line, so {} stands in for it.", describe(stop),
               nearest.offset, describe(centre));
  }
  std::vector<Foot> feet = index.within(centre, kBerthReach);
  std::erase_if(feet, [&](const Foot &foot) {
    return traits(foot.step).is_enclosed && traits(foot.step).level != traits(nearest.step).level;
  });
  feet.resize(std::min(feet.size(), kMostBerths));
  std::vector<Berth> &berths = berths_.emplace_back();
  for (const Foot &foot : feet) berths.push_back({cut(foot, cuts), kBerthWeight * foot.offset});
}

/// Splits each step at its cuts.
void Network::apply(std::vector<Cut> cuts) {
  std::sort(cuts.begin(), cuts.end(), [](const Cut &a, const Cut &b) {
    return std::tie(b.step, b.along, b.node) < std::tie(a.step, a.along, a.node);
  });
  for (const Cut &at : cuts) {
    const Link rest{at.node, links_[at.step].to, links_[at.step].line};
    links_[at.step].to = at.node;
    links_.push_back(rest);
  }
}

void Network::list_neighbours() {
  first_neighbour_.assign(nodes_.size() + 1, 0);
  for (const Link &link : links_) {
    ++first_neighbour_[link.from];
    ++first_neighbour_[link.to];
  }
  std::partial_sum(first_neighbour_.begin(), first_neighbour_.end(), first_neighbour_.begin());
  neighbours_.resize(first_neighbour_.back());
  for (Index link = 0; link < links_.size(); ++link) {
    neighbours_[--first_neighbour_[links_[link].from]] = link;
    neighbours_[--first_neighbour_[links_[link].to]] = link;
  }
}

/// Dijkstra's search, from all of `from` at once. There is one leg for each of `to`, and its cost
/// is infinite if it could not be part of the best way.
std::vector<Network::Leg> Network::legs(std::span<const Berth> from, std::span<const Berth> to,
                                        bool as_car) const {
  std::vector<double> costs(nodes_.size(), kUnreached);
  std::vector<Index> came_by(nodes_.size(), kNone);
  using Entry = std::pair<double, Index>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  const auto offer = [&](Index node, double cost, Index link) {
    if (cost >= costs[node]) return;
    costs[node] = cost;
    came_by[node] = link;
    queue.emplace(cost, node);
  };
  for (const Berth &berth : from) offer(berth.node, berth.cost, kNone);
  std::vector<bool> is_goal(nodes_.size());
  for (const Berth &berth : to) is_goal[berth.node] = true;
  // A later leg may repay a berth that is somewhat further.
  double enough = kUnreached;
  while (!queue.empty() && queue.top().first <= enough) {
    const auto [cost, node] = queue.top();
    queue.pop();
    if (cost > costs[node]) continue;
    if (is_goal[node]) enough = std::min(enough, 2 * cost + 100 * kBerthReach);
    const auto barrier = came_by[node] == kNone ? barriers_.end() : barriers_.find(node);
    const Access access = barrier == barriers_.end() ? Access::open : barrier->second;
    if (access == Access::closed) continue;
    const double past = cost + (access == Access::open ? 0 : kGateCost);
    for (Index i = first_neighbour_[node]; i < first_neighbour_[node + 1]; ++i) {
      const Link &link = links_[neighbours_[i]];
      offer(link.from == node ? link.to : link.from, past + weight(link, node, as_car),
            neighbours_[i]);
    }
  }
  std::vector<Leg> found;
  for (const Berth &berth : to) {
    Leg &leg = found.emplace_back(Leg{costs[berth.node] + berth.cost, berth.node, {}});
    for (Index link = 0; (link = came_by[leg.start]) != kNone; leg.links.push_back(link))
      leg.start = links_[link].from == leg.start ? links_[link].to : links_[link].from;
  }
  return found;
}

std::optional<std::vector<RoadLine>> Network::shortest_way(bool backward, bool as_car) const {
  std::vector<std::vector<Berth>> stops = berths_;
  if (backward) std::reverse(stops.begin(), stops.end());
  std::vector<std::vector<Leg>> all;
  for (std::size_t stop = 1; stop < stops.size(); ++stop) {
    const std::vector<Leg> &found = all.emplace_back(legs(stops[stop - 1], stops[stop], as_car));
    for (std::size_t i = 0; i < found.size(); ++i) stops[stop][i].cost = found[i].cost;
    if (std::none_of(found.begin(), found.end(),
                     [](const Leg &leg) { return leg.cost < kUnreached; }))
      return std::nullopt;
  }
  std::vector<Index> links;
  Index node = kNone;
  for (std::size_t stop = stops.size() - 1; stop > 0; --stop) {
    // Of the berths at the node where the next leg starts, or at first of all, the cheapest.
    const std::vector<Berth> &berths = stops[stop];
    const auto best = std::min_element(berths.begin(), berths.end(), [&](Berth a, Berth b) {
      return std::pair(a.node != node, a.cost) < std::pair(b.node != node, b.cost);
    });
    const Leg &leg = all[stop - 1][static_cast<std::size_t>(best - berths.begin())];
    links.insert(links.end(), leg.links.begin(), leg.links.end());
    node = leg.start;
  }
  std::reverse(links.begin(), links.end());
  return pieces(node, links);
}

/// A gap is left between two pieces.
std::vector<RoadLine> Network::pieces(Index start, std::span<const Index> links) const {
  std::vector<RoadLine> way;
  std::pair<Index, bool> last{kNone, false};
  Index node = start;
  for (const Index index : links) {
    const Link &link = links_[index];
    const std::pair now{link.line, link.from == node};
    const Index next = now.second ? link.to : link.from;
    if (link.line != kNone) {
      if (const RoadLine &line = lines_[link.line]; now != last) {
        way.push_back({{nodes_[node]}, line.there, line.back, line.feature, line.traits});
        if (!now.second) way.back().turn_round();
      }
      way.back().points.push_back(nodes_[next]);
    }
    last = now;
    node = next;
  }
  return way;
}

}  // namespace ksink::gis
