// Settles the flow, objective, speed and limits, in the table's units.
#pragma once

#include <optional>

#include "answer/answer.hpp"
#include "plan_reader/plan_reader.hpp"

namespace ksink::cli {

/// Brings a plan that was saved in other units into the table's.
void convert_saved_plan(const Request &request, SavedPlan &saved, const Sites &sites, Notes &notes);

/// The options given, then the saved plan's, then the defaults. Notes what was not given, and warns
/// of a speed that nobody has.
Model settle_model(const Request &request, const Sites &sites,
                   const std::optional<SavedPlan> &saved, Notes &notes);

}  // namespace ksink::cli
