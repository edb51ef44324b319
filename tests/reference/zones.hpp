// Twins for rooms, entry times, max travel and the unserved supply. A zone's arrivals come from the
// simulation of everyone between its sink and its ends, less those who pass the sink, who are
// first. Under a departure they come from departure.hpp.
#pragma once

#include <vector>

#include "reference/simulation.hpp"

namespace reference {

struct ZoneProblem : Problem {
  std::vector<double> rooms;  ///< Empty, or one for each site.
  std::vector<double> entry_times;
  double group = 1;
  double max_travel = kInfinity;
  std::vector<double> start_delays = {};
  std::vector<double> departure_times = {};
  std::vector<double> departure_shares = {};

  [[nodiscard]] double room(int site) const { return rooms.empty() ? kInfinity : rooms[site]; }
  [[nodiscard]] double entry(int site) const { return entry_times.empty() ? 0 : entry_times[site]; }
  [[nodiscard]] double delay(int site) const {
    return start_delays.empty() ? 0 : start_delays[site];
  }
  [[nodiscard]] bool has_departure() const {
    return !start_delays.empty() || !departure_times.empty();
  }
};

/// What a plan, or part of one, comes to.
struct Score {
  Figures figures;
  double sink_cost = 0;
  double unserved = 0;
  bool reachable = true;  ///< Under closed edges and the max travel time.
  bool fits = true;       ///< Within the rooms.

  Score &operator+=(const Score &other);
  /// Infinite if it breaks a constraint.
  [[nodiscard]] double value(const ZoneProblem &problem) const;
};

struct ZoneOutcome {
  double load = 0;
  std::vector<Stream> arrivals;
  Score score;
};

/// How much of a site's supply lies between two dividers.
double share_of(const Problem &problem, int site, Divider from, Divider to);

/// Both dividers are in normal form, and may lie anywhere.
ZoneOutcome simulate_zone(const ZoneProblem &problem, int sink, Divider from, Divider to);

/// One for each sink.
std::vector<ZoneOutcome> simulate_zones(const ZoneProblem &problem, const std::vector<int> &sinks,
                                        const std::vector<Divider> &dividers);

/// The least objective, and for max and unserved the least total time among the plans that have it.
struct Best {
  double value = kInfinity;
  double total_time = kInfinity;
};

/// For each count from 0 to n, by trying every plan.
std::vector<Best> zones_by_brute_force(const ZoneProblem &problem);

/// Likewise by the plain program, which keeps a score for each sink, count and divider, and tries
/// every zone. O(n^2 dividers^2).
std::vector<Best> zones_by_plain_program(const ZoneProblem &problem);

std::string describe(const ZoneProblem &problem);

}  // namespace reference
