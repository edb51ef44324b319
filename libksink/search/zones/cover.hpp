// How few sinks can take everyone, within their windows and rooms.
//
// Whatever the later sinks can finish from one place, they can finish from any later place, by
// cutting their zones short. So for each count, only the furthest place that the candidates so far
// can reach matters. That takes O(candidates x counts), and less where windows are narrow.
//
// Finding the gaps in a window is dear. So the windows are first taken to have none, which can only
// lower the count, and then to end where the search for gaps has stopped, which can only raise it.
// That search goes on until the answer is sure.
#pragma once

#include "search/search.hpp"
#include "search/zones/problem.hpp"

namespace ksink::zones {

/// As Search::cover.
Cover find_cover(const Problem &problem, Site most, bool any_will_do);

}  // namespace ksink::zones
