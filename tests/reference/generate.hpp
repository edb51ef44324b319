// Seeded random problems that favour the awkward cases.
#pragma once

#include <array>
#include <vector>

#include "reference/families.hpp"
#include "reference/problem.hpp"
#include "reference/random.hpp"

namespace reference {

enum class Capacities { uniform, scattered, rising, falling, sawtooth, valley, hill, unlimited };

inline constexpr std::array kCapacities{
    Capacities::uniform,  Capacities::scattered, Capacities::rising, Capacities::falling,
    Capacities::sawtooth, Capacities::valley,    Capacities::hill,   Capacities::unlimited};

/// Each share is a probability for each site or edge.
struct Shape {
  Capacities capacities = Capacities::scattered;
  bool ties = false;      ///< Small whole numbers in place of reals.
  bool directed = false;  ///< The way back is drawn anew.
  double empty_share = 0;
  double zero_length_share = 0;
  double unlimited_share = 0;
  double closed_share = 0;
  int spread = 0;  ///< Each value is scaled by a power of two up to this far from 2^0.
};

/// Any shape without closed edges or spread.
Shape random_shape(Random &random);

/// A network with the default options.
Problem random_network(Random &random, int n, const Shape &shape);

/// Of a random_shape.
Problem random_network(Random &random, int n);

/// Draws the flow, the objective, sink costs (never with `max`) and statuses, but no deadline.
void draw_options(Random &random, Problem &problem);

/// At least one, in rising order.
std::vector<int> random_sinks(Random &random, const Problem &problem);

/// In normal form for the problem's flow. They may send someone over a closed edge.
std::vector<Divider> random_dividers(Random &random, const Problem &problem,
                                     const std::vector<int> &sinks);

Problem family_problem(Family family, int n);

}  // namespace reference
