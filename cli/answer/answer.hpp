// Everything that a report shows.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "answer/sites.hpp"

namespace ksink::cli {

/// Whether anyone may set off after time 0.
inline bool has_departure(const Sites &sites, const Model &model) {
  return sites.longest_start_delay > 0 || model.departure.takes_time();
}

inline bool is_zoned(const Sites &sites, const Model &model) {
  return sites.has_room_or_entry || has_departure(sites, model);
}

inline bool splits_in_groups(const Sites &sites, const Model &model) {
  return is_zoned(sites, model) && model.flow == KSINK_FLOW_NON_CONFLUENT;
}

struct Figures {
  std::vector<Site> sinks;
  double objective = 0;
  double total_time = 0;
  double mean_time = 0;
  double completion_time = 0;
  double sink_cost = 0;
  double late_supply = 0;
  double unserved_supply = 0;
};

struct Assignment {
  std::vector<Site> sinks;
  std::vector<double> shares;
  std::vector<Site> second_sinks;  ///< -1 unless the site is split.
};

struct Move {
  Site site = 0;
  Site sink = 0;
  double amount = 0;
};

/// One plan. The vectors run along the sinks, and the dividers' are one shorter.
struct Plan : Figures {
  std::vector<double> loads;
  std::vector<double> last_arrivals;
  std::vector<double> late_supplies;
  std::vector<double> unserved_supplies;
  std::vector<Site> first_sites;  ///< -1 for an empty zone, as are the last.
  std::vector<Site> last_sites;
  std::vector<Site> divider_sites;
  std::vector<double> divider_amounts;
  double without_place = 0;  ///< By which the loads exceed their rooms.
  // These are set only where the report needs them.
  Handle<ksink_analysis> analysis;
  std::optional<double> time_for_most;  ///< By which 90% have arrived.
  Assignment assignment;
  std::vector<Move> moves;
};

/// How many of the plan's sinks lie before a site. For a sink's own, that is its place.
inline std::size_t sink_number(const Plan &plan, Site site) {
  return std::lower_bound(plan.sinks.begin(), plan.sinks.end(), site) - plan.sinks.begin();
}

/// A point on an arrival curve.
struct Arrival {
  Site sink = KSINK_ALL_SINKS;
  double time = 0;
  double supply = 0;  ///< Not set for a percentile.
  double percent = 0;
};

struct Queues {
  std::vector<Site> edges;
  std::vector<double> times;
};

struct Answer {
  const Request &request;
  const Sites &sites;
  ksink_control *control;
  Model model{};
  double total_supply = 0;
  std::vector<double> times_asked{};  ///< Those of --arrived-by.
  Notes notes{};                      ///< All that was said on standard error.

  std::vector<Figures> curve{};  ///< For `ksink curve`, in place of all that follows.
  Plan plan{};
  bool dividers_given = false;
  std::optional<Plan> ignoring_capacity{};
  std::optional<Queues> queues{};
  std::vector<Arrival> percentiles{};
  std::vector<Arrival> arrived_by{};
  std::vector<Arrival> arrival_curve{};

  [[nodiscard]] bool has_departure() const { return cli::has_departure(sites, model); }
  [[nodiscard]] bool is_zoned() const { return cli::is_zoned(sites, model); }
};

}  // namespace ksink::cli
