// The pictures of the HTML report. Each bins its data, so its size does not grow with the table.
#pragma once

#include <string>

#include "work/answer.hpp"

namespace ksink::cli {

struct Picture {
  std::string svg;  ///< Empty if there is nothing to draw.
  std::string caption;
};

/// Past this many, sinks are marked but not numbered.
inline constexpr std::size_t kMostNumberedSinks = 30;

/// Supply, capacity, sinks and catchments along the path.
Picture draw_corridor(const Answer &answer);
Picture draw_map(const Answer &answer);
Picture draw_loads(const Answer &answer);
Picture draw_arrivals(const Answer &answer);
/// The objective against the number of sinks.
Picture draw_cost_curve(const Answer &answer);
Picture draw_completion_curve(const Answer &answer);

}  // namespace ksink::cli
