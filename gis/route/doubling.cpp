#include "route/steps.hpp"

#include <fmt/core.h>

namespace ksink::gis {

bool check_doubling(const Route &route, bool may_refuse, Notes &notes) {
  // In metres. A stretch counts both of its legs.
  constexpr double kWidth = 50;
  constexpr double kLongerThanABend = 400;
  constexpr double kLongerThanAHairpin = 4000;
  const double length = route.length();
  const double pitch = std::max(10.0, length / 200'000);
  double run = 0;
  double longest = 0;
  double longest_end = 0;
  int misses = 0;
  for (int sample = 0; (sample + 0.5) * pitch < length; ++sample) {
    const double position = (sample + 0.5) * pitch;
    if (!route.runs_back_near(position, kWidth)) {
      // The turn at the far end points across both legs.
      if (++misses * pitch > 2 * kWidth) run = 0;
      continue;
    }
    misses = 0;
    run += pitch;
    if (run > longest) longest_end = position;
    longest = std::max(longest, run);
  }
  const bool is_most = longest > 0.7 * length && longest > 2 * kWidth;
  if (longest < kLongerThanABend && !is_most) return false;
  const std::string finding = fmt::format(
      "the route doubles back: {:.0f} m of its {:.0f} m, up to {}, run within {} m of the opposite "
      "leg. People there get the nearer leg, and cannot cross to the other.",
      longest, length, describe(route.point_at(longest_end)), kWidth);
  if (may_refuse && (is_most || longest > kLongerThanAHairpin)) {
    throw InputError(finding +
                     " Give its two ends with --from LON,LAT --to LON,LAT, which takes one "
                     "carriageway of two, or a true hairpin whole.");
  }
  notes.warn("{} That is right for a hairpin, but not for two carriageways or a dead end.",
             finding);
  return true;
}

}  // namespace ksink::gis
