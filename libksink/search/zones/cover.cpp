#include "search/zones/cover.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "search/zones/limits.hpp"
#include "support/search.hpp"
#include "support/text.hpp"

namespace ksink::zones {
namespace {

/// Each look for gaps goes this much further, so that all before it cost no more than a few of it.
constexpr double kWidening = 1.5;

/// The parts of each candidate's window that a zone may lie in. With no lists, windows are whole.
using Parts = std::vector<std::vector<Window>>;

/// Lets a zone of the candidate, within a window, follow each count. Returns how many it tried.
std::ptrdiff_t add_zone(const Axis &axis, const Candidate &candidate, const Window &window,
                        std::ptrdiff_t most_others, std::vector<Place> &reach) {
  const auto begin = std::lower_bound(reach.begin(), reach.end(), window.first) - reach.begin();
  const auto end = std::lower_bound(reach.begin(), reach.end(), window.last) - reach.begin();
  for (auto count = end - 1; count >= begin; --count) {
    const Place start = reach[count];
    const auto to = count + (candidate.required ? 0 : 1);
    if (to > most_others) continue;
    const Place known = reach[std::min(to, std::ssize(reach) - 1)];
    const double full = axis.at(start) + candidate.room;
    if (known >= window.last || axis.at(known + 1) > full) continue;
    if (to == std::ssize(reach)) reach.emplace_back();
    reach[to] =
        gallop(start + 1, window.last + 1, [&](Place place) { return axis.at(place) > full; }) - 1;
  }
  return std::max<std::ptrdiff_t>(end - begin, 0);
}

Cover cover_within(const Problem &problem, const Parts &parts, Site most, bool any_will_do) {
  const Axis &axis = problem.axis;
  const std::vector<Candidate> &candidates = problem.candidates;
  const auto required = static_cast<Site>(std::count_if(
      candidates.begin(), candidates.end(), [](const Candidate &c) { return c.required; }));
  Cover cover;
  if (required > most) return cover;
  if (axis.last() == 0) return {std::max(required, 1)};

  // reach[c] is the furthest place with the required sinks so far and at most c others. It never
  // falls.
  std::vector<Place> reach{0};
  std::ptrdiff_t most_others = most - required;
  std::int64_t steps = 0;
  std::int64_t counted = 0;
  for (const Candidate &candidate : candidates) {
    problem.control.count(1 + steps - std::exchange(counted, steps));
    const Window whole{candidate.site, candidate.first, candidate.last};
    const std::span<const Window> windows =
        parts.empty() ? std::span(&whole, 1)
                      : parts[static_cast<std::size_t>(&candidate - candidates.data())];
    // The last first, so that no count takes two zones of one candidate.
    for (std::size_t i = windows.size(); i-- > 0;)
      steps += add_zone(axis, candidate, windows[i], most_others, reach);
    assert(std::is_sorted(reach.begin(), reach.end()));
    if (steps > kMaxSteps) {
      problem.refuse_work(advice("Counting the sinks would take more than the limit of ", kMaxSteps,
                                 " steps", Excess{NAN, kMaxSteps}),
                          static_cast<double>(candidates.size()) /
                              static_cast<double>(&candidate - candidates.data()));
    }
    if (reach.back() < axis.last()) continue;
    while (!reach.empty() && reach.back() == axis.last()) reach.pop_back();
    cover.sinks = required + static_cast<Site>(reach.size());
    most_others = std::ssize(reach) - 1;
    if (any_will_do || reach.empty()) break;
  }
  if (cover.sinks == 0) cover.stuck = axis.site_after(reach.back());
  return cover;
}

}  // namespace

Cover find_cover(const Problem &problem, Site most, bool any_will_do) {
  const Cover at_best = cover_within(problem, {}, most, any_will_do);
  if (!problem.costs.has_gaps() || problem.latest == kInfinity || at_best.sinks == 0)
    return at_best;
  Parts parts;
  for (double width = problem.axis.at(problem.axis.last()) / most;; width *= kWidening) {
    const bool saw_all = problem.costs.find_parts(problem, width, parts);
    const Cover cover = cover_within(problem, parts, most, any_will_do);
    if (saw_all || cover.sinks == at_best.sinks || (cover.sinks > 0 && any_will_do)) return cover;
  }
}

}  // namespace ksink::zones
