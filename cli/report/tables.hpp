// The tables of an answer. Their keys are the JSON keys and the CSV headers.
#pragma once

#include <vector>

#include "answer/answer.hpp"
#include "report/grid.hpp"

namespace ksink::cli {

Grid sink_table(const Answer &answer, const Plan &plan);
/// The optimum, and the plan that ignores capacity.
Grid comparison_table(const Answer &answer);
Grid curve_table(const Answer &answer);

/// Those of the percentiles, arrivals, queues and assignment that the report should list.
std::vector<Grid> detail_tables(const Answer &answer);

}  // namespace ksink::cli
