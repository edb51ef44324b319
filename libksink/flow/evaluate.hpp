// The figures of a plan, computed directly from the network in O(n).
//
// Every plan that ksink reports comes from here. It uses no tree, and so also checks the search.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "model/control.hpp"
#include "model/network.hpp"
#include "model/plan.hpp"
#include "support/wide.hpp"

namespace ksink {

/// What a plan is judged by.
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

  [[nodiscard]] double sink_cost(Site site) const { return of(sink_costs, site, 0); }
  [[nodiscard]] double room(Site site) const { return of(sink_rooms, site, kInfinity); }
  [[nodiscard]] double entry_time(Site site) const { return of(entry_times, site, 0); }
  /// The deadline, unless some may miss it.
  [[nodiscard]] double hard_deadline() const {
    return objective == Objective::unserved ? kInfinity : deadline;
  }
  /// Whether there is a departure, or any room is finite, or any entry time above 0. O(n).
  [[nodiscard]] bool is_zoned() const;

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

/// For a goal that is not zoned. Dividers are given in normal form, or else are those
/// that serve the goal best. The plan may miss the deadline. Throws Error (infeasible) if a closed
/// edge or the max travel time keeps someone from their sink.
Plan evaluate(const Network &network, const Goal &goal, std::vector<Site> sinks,
              const std::optional<std::vector<Divider>> &dividers, const Control &control);

/// Throws that error unless a site can get to a sink.
void check_route(const Network &network, Site site, Site sink, double max_travel);

struct Totals {
  Wide time{};
  Wide squared_time{};
  Wide unserved{};
};

/// Fills in the figures of a plan that has its sinks and catchments.
void sum_up(const Network &network, const Goal &goal, const Totals &totals, Plan &plan);

}  // namespace ksink
