// The costs along one row of a half step, for a fraction of what they would take one by one.
//
// A single cost needs a search for its owner, and sums in two doubles. Along a row the owner seldom
// changes, and between two changes the cost follows one line of arrivals. Each scan fills in one
// entry for each origin. Those that are out of reach are always the first.
#pragma once

#include <span>

#include "search/plain/origins.hpp"

namespace ksink {

/// SideCosts::whole for each origin's sink.
template <class Costs>
void scan_sinks(const Costs &costs, std::span<const SinkOrigin> origins, Site end,
                double *entries) {
  const takeover::Chain &chain = costs.chain();
  auto origin = origins.begin();
  for (; origin != origins.end() && !costs.reaches(origin->sink, end); ++origin) {
    *entries++ = kInfinity;
  }
  while (origin != origins.end()) {
    if (const Site sink = origin->sink; chain.takeovers().holds(sink, end)) {
      *entries++ = costs.charged(costs.own_time(sink, end), sink, {end, 0});
      ++origin;
      continue;
    }
    const Site owner = chain.takeovers().owner(origin->sink, end);
    const takeover::Reading own = chain.own_part(owner, end);
    do {
      *entries++ =
          costs.charged(costs.read(origin->sink, owner, end, own).cost, origin->sink, {end, 0});
    } while (++origin != origins.end() && origin->sink <= owner);
  }
}

/// Follows the arrivals at one sink outward, line by line.
template <class Costs>
class LineWalk {
 public:
  LineWalk(const Costs &costs, Site sink) : costs_(costs), sink_(sink), owner_(sink) {}

  /// To the line on which the site's supply starts. Sites never fall.
  void move_to(Site site) {
    const takeover::Chain &chain = costs_.chain();
    // Shared heads are slow to read, and the cost before one is that at the end of the line before.
    while (chain.shared_heads() != nullptr && end_ + 1 >= site && end_ <= site &&
           end_ < chain.takeovers().site(owner_) && end_ < chain.sites()) {
      const double supply = gap(chain.by_site()[end_].before, before_);
      accumulate(cost_, Costs::integral(start_.line, supply));
      start_ = {cost_.value(),
                {takeover::travel_between(chain.by_site(), sink_, end_), start_.line.slope}};
      start_line(end_);
      if (end_ > site) return;
    }
    owner_ = chain.takeovers().owner(owner_, site);
    start_ = costs_.read(sink_, owner_, site);
    cost_ = {start_.cost, 0};
    start_line(site);
  }

  [[nodiscard]] Site owner() const { return owner_; }
  /// The sites before this one lie wholly on the line.
  [[nodiscard]] Site end() const { return end_; }

  /// For a site up to end().
  [[nodiscard]] takeover::Reading read(Site site) const {
    const double supply = gap(costs_.chain().by_site()[site].before, before_);
    return {start_.cost + Costs::integral(start_.line, supply),
            {start_.line.at(supply), start_.line.slope}};
  }

 private:
  void start_line(Site site) {
    before_ = costs_.chain().by_site()[site].before;
    end_ = costs_.chain().line_end(owner_, site);
  }

  const Costs &costs_;
  Site sink_;
  Site owner_;
  takeover::Reading start_{};
  Wide cost_{};    // That of start_, without the rounding of the steps from head to head.
  Wide before_{};  // The supply before the site of start_.
  Site end_ = -1;
};

/// SideCosts::whole for each origin's boundary, which is numbered as for the other side.
template <class Costs>
void scan_boundaries(const Costs &costs, std::span<const BoundaryOrigin> origins, Site sink,
                     double *entries) {
  const Site n = costs.chain().sites();
  const Site reach = costs.reach(sink);
  LineWalk walk(costs, sink);
  const BoundaryOrigin *origin = origins.data() + origins.size();
  entries += origins.size();
  while (origin != origins.data() && n - origin[-1].site <= reach) {
    walk.move_to(n - origin[-1].site);
    const Site last = n - std::min(walk.end(), reach);
    do {
      const Site end = n - (--origin)->site;
      *--entries = costs.charged(walk.read(end).cost, sink, {end, 0});
    } while (origin != origins.data() && origin[-1].site >= last);
  }
  for (; origin != origins.data(); --origin) *--entries = kInfinity;
}

}  // namespace ksink
