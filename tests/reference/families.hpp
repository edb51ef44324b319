// The families of networks that the benchmarks and the large tests use. Supply is uniform in
// [1, 100] and length in [1, 19] unless said otherwise, and tau is 1. The values are the same on
// every platform.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>

#include "reference/random.hpp"

namespace reference {

enum class Family {
  uniform,   ///< Capacity 5.
  lanes,     ///< Capacity 3 a lane; an edge draws anew from 1 to 4 lanes with probability 0.02.
  random,    ///< Capacity uniform in [2, 20].
  towns,     ///< As lanes; half the sites are empty, and the rest have Pareto supply.
  free,      ///< No limit on capacity.
  funnel,    ///< Capacity rises evenly from 2 to 20.
  sawtooth,  ///< Capacity rises evenly from 2 to 27 over 5,000 edges, again and again.
  valley,    ///< Capacity falls evenly from 11 to 2 at the middle, and rises again.
  whole,     ///< Supply 0 to 3, length 0 to 2 and capacity 1 or 2, all whole numbers.
};

/// The property tests run on these, and the first five are the benchmark's grid.
inline constexpr std::array kFamilies{Family::uniform, Family::lanes, Family::random,
                                      Family::towns,   Family::free,  Family::funnel};

inline const char *name(Family family) {
  constexpr std::array kNames{"uniform", "lanes",    "random", "towns", "free",
                              "funnel",  "sawtooth", "valley", "whole"};
  return kNames.at(static_cast<std::size_t>(family));
}

/// The arguments of ksink_network_create.
struct Corridor {
  std::vector<double> supply;
  std::vector<double> length;
  std::vector<double> capacity;
};

/// Minimum 20, shape 1.2, capped at 10^6. The power -5/6 comes from a square root and Newton's cube
/// root, since std::pow differs between platforms.
inline double town_supply(Random &random) {
  const double u = 1 - random.real();
  const double square_root = std::sqrt(u);
  double sixth_root = 2;
  for (double next = 1; next < sixth_root;) {
    sixth_root = next;
    next = (2 * next + square_root / (next * next)) / 3;
  }
  return std::min(20 * sixth_root / u, 1e6);
}

inline Corridor make_family(Family family, int n, std::uint64_t seed = 1) {
  Random random(seed);
  Corridor corridor{std::vector<double>(n), std::vector<double>(n - 1), std::vector<double>(n - 1)};
  for (double &length : corridor.length)
    length = family == Family::whole ? random.integer(0, 2) : random.real(1, 19);
  for (double &supply : corridor.supply) {
    if (family == Family::whole) {
      supply = random.integer(0, 3);
    } else if (family != Family::towns) {
      supply = random.real(1, 100);
    } else if (random.chance(0.5)) {
      supply = town_supply(random);
    }
  }
  int lanes = random.integer(1, 4);
  for (int edge = 0; edge < n - 1; ++edge) {
    double &capacity = corridor.capacity[edge];
    switch (family) {
      case Family::uniform:
        capacity = 5;
        break;
      case Family::lanes:
      case Family::towns:
        if (random.chance(0.02)) lanes = random.integer(1, 4);
        capacity = 3.0 * lanes;
        break;
      case Family::random:
        capacity = random.real(2, 20);
        break;
      case Family::free:
        capacity = std::numeric_limits<double>::infinity();
        break;
      case Family::funnel:
        capacity = 2 + 18.0 * edge / std::max(n - 2, 1);
        break;
      case Family::sawtooth:
        capacity = 2 + 25.0 * (edge % 5000) / 4999;
        break;
      case Family::valley:
        capacity = 2 + 9 * std::abs(2.0 * edge / std::max(n - 2, 1) - 1);
        break;
      case Family::whole:
        capacity = random.integer(1, 2);
        break;
    }
  }
  return corridor;
}

}  // namespace reference
