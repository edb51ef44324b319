#include "reference/generate.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace reference {
namespace {

double spread(Random &random, const Shape &shape, double value) {
  return std::ldexp(value, random.integer(-shape.spread, shape.spread));
}

std::vector<double> draw_values(Random &random, const Shape &shape, int count, double largest,
                                double zero_share) {
  std::vector<double> values(count);
  for (double &value : values) {
    if (random.chance(zero_share)) continue;
    value = spread(random, shape, shape.ties ? random.integer(1, 3) : random.real(0.1, largest));
  }
  return values;
}

/// From 0 to 1.
double level(Random &random, Capacities capacities, int edge, int edges, int period) {
  const double along = (edge + 0.5) / edges;
  switch (capacities) {
    case Capacities::uniform:
      return 0.25;
    case Capacities::scattered:
      return random.real();
    case Capacities::rising:
      return along;
    case Capacities::falling:
      return 1 - along;
    case Capacities::sawtooth:
      return static_cast<double>(edge % period) / period;
    case Capacities::valley:
      return std::abs(2 * along - 1);
    case Capacities::hill:
      return 1 - std::abs(2 * along - 1);
    case Capacities::unlimited:
      break;
  }
  return kInfinity;
}

std::vector<double> draw_capacities(Random &random, const Shape &shape, int edges) {
  const int period = random.integer(2, std::max(3, edges / 3));
  // From long queues everywhere to hardly any.
  const double scale = std::ldexp(1, random.integer(-2, 2));
  std::vector<double> capacities(edges);
  for (int edge = 0; edge < edges; ++edge) {
    const double height = level(random, shape.capacities, edge, edges, period);
    double capacity = scale * (shape.ties ? std::floor(1 + 4 * height) : 1 + 19 * height);
    if (shape.capacities != Capacities::uniform) capacity = spread(random, shape, capacity);
    if (random.chance(shape.unlimited_share)) capacity = kInfinity;
    capacities[edge] = random.chance(shape.closed_share) ? 0 : capacity;
  }
  return capacities;
}

}  // namespace

Shape random_shape(Random &random) {
  Shape shape;
  shape.capacities = kCapacities.at(random.bits() % kCapacities.size());
  shape.ties = random.chance(0.5);
  shape.directed = random.chance(0.3);
  if (random.chance(0.5)) shape.empty_share = random.real(0, 0.8);
  if (random.chance(0.3)) shape.zero_length_share = random.real(0, 0.8);
  if (random.chance(0.25)) shape.unlimited_share = random.real(0, 0.6);
  return shape;
}

Problem random_network(Random &random, int n, const Shape &shape) {
  Problem problem;
  problem.supply = draw_values(random, shape, n, 60, shape.empty_share);
  problem.time = problem.time_back = draw_values(random, shape, n - 1, 10, shape.zero_length_share);
  problem.capacity = problem.capacity_back = draw_capacities(random, shape, n - 1);
  if (shape.directed) {
    problem.time_back = draw_values(random, shape, n - 1, 10, shape.zero_length_share);
    problem.capacity_back = draw_capacities(random, shape, n - 1);
  }
  return random.chance(0.5) ? mirrored(problem) : problem;
}

Problem random_network(Random &random, int n) {
  return random_network(random, n, random_shape(random));
}

void draw_options(Random &random, Problem &problem) {
  problem.flow = static_cast<Flow>(random.integer(0, 1));
  problem.objective = static_cast<Objective>(random.integer(0, 2));
  problem.sink_costs.clear();
  if (problem.objective != Objective::max && random.chance(0.5)) {
    const double unit = std::ldexp(1, random.integer(-1, 9));
    for (int site = 0; site < problem.sites(); ++site) {
      problem.sink_costs.push_back(unit * random.integer(0, 6));
    }
  }
  problem.statuses.clear();
  if (random.chance(0.5)) {
    const double required_share = random.real(0, 0.25);
    const double forbidden_share = random.real(0, 0.7);
    problem.statuses.resize(problem.supply.size(), SiteStatus::candidate);
    for (SiteStatus &status : problem.statuses) {
      if (random.chance(forbidden_share)) status = SiteStatus::forbidden;
      if (random.chance(required_share)) status = SiteStatus::required;
    }
  }
}

std::vector<int> random_sinks(Random &random, const Problem &problem) {
  const int certain = random.integer(0, problem.sites() - 1);
  const double share = random.real(0, 0.7) * random.real();
  std::vector<int> sinks;
  for (int site = 0; site < problem.sites(); ++site) {
    if (site == certain || random.chance(share)) sinks.push_back(site);
  }
  return sinks;
}

std::vector<Divider> random_dividers(Random &random, const Problem &problem,
                                     const std::vector<int> &sinks) {
  std::vector<Divider> dividers;
  for (std::size_t i = 1; i < sinks.size(); ++i) {
    const int site = random.integer(sinks[i - 1] + 1, sinks[i]);
    const bool split = problem.flow == Flow::non_confluent && site < sinks[i] && random.chance(0.7);
    dividers.push_back({site, split ? problem.supply[site] * random.real(0, 0.999) : 0});
  }
  return dividers;
}

Problem family_problem(Family family, int n) {
  Corridor corridor = make_family(family, n);
  return undirected(std::move(corridor.supply), corridor.length, corridor.capacity);
}

}  // namespace reference
