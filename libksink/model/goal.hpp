// What a plan is judged by, and what it must keep to.
#pragma once

#include <algorithm>
#include <memory>
#include <span>

#include "model/departure.hpp"
#include "model/network.hpp"

namespace ksink {

struct Goal {
  Flow flow = Flow::confluent;
  Objective objective = Objective::sum;
  double deadline = kInfinity;
  double max_travel = kInfinity;
  double group = 1;
  /// Each is empty, or has one for each site.
  std::span<const double> sink_costs = {};
  std::span<const double> sink_rooms = {};
  std::span<const double> entry_times = {};
  std::shared_ptr<const Departure> departure = {};  ///< Null for a common start.
  /// What a search for the least unserved supply adds to it for each unit of total time.
  double time_weight = 0;

  /// The default goal under these rules, which must outlive it.
  static Goal under(const SiteRules &rules, std::span<const DeparturePoint> departure_curve) {
    return {.sink_costs = rules.sink_costs,
            .sink_rooms = rules.sink_rooms,
            .entry_times = rules.entry_times,
            .departure = Departure::of(rules.start_delays, departure_curve)};
  }

  [[nodiscard]] double sink_cost(Site site) const { return of(sink_costs, site, 0); }
  [[nodiscard]] double room(Site site) const { return of(sink_rooms, site, kInfinity); }
  [[nodiscard]] double entry_time(Site site) const { return of(entry_times, site, 0); }
  /// The deadline, unless some may miss it.
  [[nodiscard]] double hard_deadline() const {
    return objective == Objective::unserved ? kInfinity : deadline;
  }
  /// Whether there is a departure, or any room is finite, or any entry time above 0. O(n).
  [[nodiscard]] bool is_zoned() const {
    return departure != nullptr ||
           std::any_of(sink_rooms.begin(), sink_rooms.end(),
                       [](double room) { return room < kInfinity; }) ||
           std::any_of(entry_times.begin(), entry_times.end(),
                       [](double time) { return time > 0; });
  }

 private:
  static double of(std::span<const double> values, Site site, double usual) {
    return values.empty() ? usual : values[static_cast<std::size_t>(site)];
  }
};

/// The greatest load that the search counts as within a room. The margin is for rounding.
inline double most_load(double room, const Network &network) {
  return room * (1 + 1e-12) + 0x1p-49 * network.total_supply();
}

/// The latest arrival that the search counts as on time. The margin is far above rounding, so a
/// reported completion time is always a feasible deadline, and far below kTolerance.
inline double latest_arrival(double deadline) { return deadline * (1 + 1e-11); }

}  // namespace ksink
