// A whole problem as plain data, for the slow twins. They share no code with the product, and add
// only terms of one sign where they can, so that widely different magnitudes stay accurate.
#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <vector>

namespace reference {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();
inline constexpr double kTolerance = 1e-9;

// Enumerators have the values of ksink.h.
enum class Flow : std::int32_t { confluent, non_confluent };
enum class Side : std::int32_t { left, right };
enum class Objective : std::int32_t { sum, max, squared, unserved };
enum class SiteStatus : std::int32_t { candidate, required, forbidden };

struct Problem {
  std::vector<double> supply;
  std::vector<double> time;           ///< From site e to site e + 1.
  std::vector<double> time_back;      ///< From site e + 1 to site e.
  std::vector<double> capacity;       ///< 0 is closed.
  std::vector<double> capacity_back;  ///< Likewise.
  std::vector<double> sink_costs;     ///< Empty, or one for each site.
  std::vector<SiteStatus> statuses;   ///< Likewise.
  Flow flow = Flow::confluent;
  Objective objective = Objective::sum;
  double deadline = kInfinity;

  [[nodiscard]] int sites() const { return static_cast<int>(supply.size()); }
  [[nodiscard]] double sink_cost(int site) const {
    return sink_costs.empty() ? 0 : sink_costs[site];
  }
  [[nodiscard]] SiteStatus status(int site) const {
    return statuses.empty() ? SiteStatus::candidate : statuses[site];
  }
  [[nodiscard]] bool in_time(double arrival) const {
    return arrival < kInfinity && arrival <= deadline * (1 + kTolerance);
  }
};

/// The sites before `site` go left whole, and so does `amount` of its own supply.
struct Divider {
  int site = 0;
  double amount = 0;
};

/// A site on the way to a sink, and the edge by which it is left.
struct Stop {
  double supply = 0;
  double time = 0;
  double capacity = 0;
};

/// Those who come to a sink from one side, nearest first.
using Route = std::vector<Stop>;

/// What a set of arrivals costs. All three are infinite if a closed edge traps someone.
struct Figures {
  double total = 0;
  double squared = 0;
  double completion = 0;

  Figures &operator+=(const Figures &other);
  /// Without sink costs.
  [[nodiscard]] double value(Objective objective) const;
};

/// `mass` arrives evenly from time `start` on, taking `slope` for each unit.
struct Stream {
  double start = 0;
  double mass = 0;
  double slope = 0;

  [[nodiscard]] double end() const { return start + mass * slope; }
  [[nodiscard]] Figures figures() const;
};

/// A path whose edges are the same both ways.
Problem undirected(std::vector<double> supply, const std::vector<double> &length,
                   const std::vector<double> &capacity, double tau = 1);

/// The same problem seen from its other end.
Problem mirrored(Problem problem);

/// The nearest `sites` sites on one side of a sink.
Route route(const Problem &problem, Side side, int sink, int sites);

/// Every site on one side of a sink.
Route whole_side(const Problem &problem, Side side, int sink);

/// Those between a sink and the divider on its right.
Route going_left(const Problem &problem, int sink, Divider divider);

/// Those between a sink and the divider on its left.
Route going_right(const Problem &problem, int sink, Divider divider);

/// The part of a route that holds its nearest `amount` of supply.
Route nearest(const Route &whole, double amount);

/// Whether two values agree to a relative tolerance. Equal infinities do.
bool close(double a, double b, double tolerance = kTolerance);

/// Every field to the last bit, for the message of a failed test.
std::string describe(const Problem &problem);

}  // namespace reference
