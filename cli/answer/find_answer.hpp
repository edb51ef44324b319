// Puts the user's question to the library.
#pragma once

#include <optional>

#include "answer/answer.hpp"
#include "plan_reader/plan_reader.hpp"

namespace ksink::cli {

/// Says on standard error what the user should know, and throws a Failure where there is no answer.
Answer find_answer(const Request &request, const Sites &sites, std::optional<SavedPlan> saved,
                   ksink_control *control);

}  // namespace ksink::cli
