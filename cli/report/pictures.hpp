// The pictures of the HTML report. Each bins its data, so its size does not grow with the table.
#pragma once

#include <string>
#include <vector>

#include "answer/answer.hpp"
#include "report/svg.hpp"

namespace ksink::cli {

struct Picture {
  std::string svg;  ///< Empty if there is nothing to draw.
  std::string caption;
};

/// Past this many, sinks are marked but not numbered.
inline constexpr std::size_t kMostNumberedSinks = 99;

/// The candidates that the plan leaves without a sink. If every site is one, those with supply
/// are left out, since they would only repeat the homes.
std::vector<Site> unused_candidates(const Answer &answer);

/// Supply, capacity, sinks and catchments along the path.
Picture draw_corridor(const Answer &answer, const Canvas &canvas);
Picture draw_map(const Answer &answer, const Canvas &canvas);
Picture draw_loads(const Answer &answer, const Canvas &canvas);
Picture draw_arrivals(const Answer &answer, const Canvas &canvas);
/// The objective against the number of sinks.
Picture draw_cost_curve(const Answer &answer, const Canvas &canvas);
Picture draw_completion_curve(const Answer &answer, const Canvas &canvas);

}  // namespace ksink::cli
