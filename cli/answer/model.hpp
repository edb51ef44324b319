// Settles the flow, objective, speed and limits, in the table's units.
#pragma once

#include <optional>

#include "answer/answer.hpp"
#include "plan_reader/plan_reader.hpp"

namespace ksink::cli {

/// Those given, with a saved plan's --sink-room in want of another.
TableOptions table_options(const Request &request, std::optional<SavedPlan> &saved);

/// Brings a plan that was saved in other units into the table's.
void convert_saved_plan(SavedPlan &saved, const Sites &sites, std::vector<std::string> &notes);

/// The options given, then the saved plan's, then the defaults. Notes what was not given, and warns
/// of a speed that nobody has.
Model settle_model(const Request &request, const Sites &sites,
                   const std::optional<SavedPlan> &saved, std::vector<std::string> &notes);

}  // namespace ksink::cli
