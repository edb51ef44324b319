// Turns the sinks and dividers of `ksink evaluate` into sites of the table at hand.
#pragma once

#include <optional>
#include <vector>

#include "answer/sites.hpp"
#include "plan_reader/plan_reader.hpp"

namespace ksink::cli {

struct GivenPlan {
  std::vector<Site> sinks;          ///< In rising order.
  std::vector<Site> divider_sites;  ///< Empty for the best dividers.
  std::vector<double> divider_amounts;
};

SavedPlan load_plan(const std::string &path);

/// A saved site is found by its name, or by its position where it has none; the position and then
/// the index settle ties. Any match that is not exact goes into `notes`, and a doubtful one is
/// refused. So do sinks that go against the table's status column.
GivenPlan place_plan(const Request &request, const std::optional<SavedPlan> &saved,
                     const Sites &sites, bool is_zoned, Notes &notes);

}  // namespace ksink::cli
