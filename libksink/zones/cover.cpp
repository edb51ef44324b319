#include "zones/cover.hpp"

#include <algorithm>

#include "support/search.hpp"
#include "support/text.hpp"
#include "zones/limits.hpp"

namespace ksink::zones {
namespace {

/// The furthest that a zone of this candidate can go from `start`, which is in its window.
Place furthest_end(const Axis &axis, const Candidate &candidate, Place start) {
  const double most = axis.at(start) + candidate.room;
  return gallop(start + 1, candidate.last + 1, [&](Place place) { return axis.at(place) > most; }) -
         1;
}

}  // namespace

Cover find_cover(const Problem &problem, Site most, bool any_will_do) {
  const Axis &axis = problem.axis;
  const std::vector<Candidate> &candidates = problem.candidates;
  const auto required = static_cast<Site>(std::count_if(
      candidates.begin(), candidates.end(), [](const Candidate &c) { return c.required; }));
  Cover cover;
  if (required > most) return cover;
  if (axis.last() == 0) return {std::max(required, 1), 0};

  // reach[c] is the furthest place with the required sinks so far and at most c others. It never
  // falls.
  std::vector<Place> reach{0};
  std::ptrdiff_t most_others = most - required;
  std::int64_t steps = 0;
  for (const Candidate &candidate : candidates) {
    problem.control.check();
    const auto begin =
        std::lower_bound(reach.begin(), reach.end(), candidate.first) - reach.begin();
    const auto end = std::lower_bound(reach.begin(), reach.end(), candidate.last) - reach.begin();
    steps += std::max<std::ptrdiff_t>(end - begin, 0);
    if (steps > kMaxSteps) {
      problem.refuse_work(
          text("Counting the sinks would take more than the limit of ", kMaxSteps, " steps"),
          static_cast<double>(candidates.size()) /
              static_cast<double>(&candidate - candidates.data()));
    }
    for (auto count = end - 1; count >= begin; --count) {
      const Place start = reach[count];
      const auto to = count + (candidate.required ? 0 : 1);
      if (to > most_others) continue;
      const Place known = reach[std::min(to, std::ssize(reach) - 1)];
      if (known >= candidate.last || axis.at(known + 1) > axis.at(start) + candidate.room) continue;
      if (to == std::ssize(reach)) reach.emplace_back();
      reach[to] = furthest_end(axis, candidate, start);
    }
    cover.furthest = std::max(cover.furthest, reach.back());
    if (reach.back() < axis.last()) continue;
    while (!reach.empty() && reach.back() == axis.last()) reach.pop_back();
    cover.sinks = required + static_cast<Site>(reach.size());
    most_others = std::ssize(reach) - 1;
    if (any_will_do || reach.empty()) break;
  }
  return cover;
}

}  // namespace ksink::zones
