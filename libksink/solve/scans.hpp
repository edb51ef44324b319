// The costs along one row of a half step, for a fraction of what they would take one by one.
//
// A single cost needs a search for its owner, and sums in two doubles. Along a row the owner seldom
// changes, and between two changes the cost follows one line of arrivals. Each scan fills in one
// entry for each column. Those that are out of reach are always the first.
#pragma once

#include <span>

#include "solve/columns.hpp"

namespace ksink {

/// SideCosts::whole for each column's sink.
template <class Costs>
void scan_sinks(const Costs &costs, std::span<const SinkColumn> columns, Site end,
                double *entries) {
  const takeover::Chain &chain = costs.chain();
  auto column = columns.begin();
  for (; column != columns.end() && !costs.reaches(column->sink, end); ++column) {
    *entries++ = kInfinity;
  }
  while (column != columns.end()) {
    if (const Site sink = column->sink; chain.takeovers().holds(sink, end)) {
      *entries++ = costs.charged(costs.own_time(sink, end), sink, {end, 0});
      ++column;
      continue;
    }
    const Site owner = chain.takeovers().owner(column->sink, end);
    const takeover::Reading own = chain.own_part(owner, end);
    do {
      *entries++ =
          costs.charged(costs.read(column->sink, owner, end, own).cost, column->sink, {end, 0});
    } while (++column != columns.end() && column->sink <= owner);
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
    owner_ = chain.takeovers().owner(owner_, site);
    start_ = costs_.read(sink_, owner_, site);
    before_ = chain.nodes()[site].before;
    end_ = chain.line_end(owner_, site);
  }

  [[nodiscard]] Site owner() const { return owner_; }
  /// The sites before this one lie wholly on the line.
  [[nodiscard]] Site end() const { return end_; }

  /// For a site up to end().
  [[nodiscard]] takeover::Reading read(Site site) const {
    const double supply = gap(costs_.chain().nodes()[site].before, before_);
    return {start_.cost + Costs::integral(start_.line, supply),
            {start_.line.at(supply), start_.line.slope}};
  }

 private:
  const Costs &costs_;
  Site sink_;
  Site owner_;
  takeover::Reading start_{};
  Wide before_{};  // The supply before the site of start_.
  Site end_ = -1;
};

/// SideCosts::whole for each column's boundary, which is numbered as for the other side.
template <class Costs>
void scan_boundaries(const Costs &costs, std::span<const BoundaryColumn> columns, Site sink,
                     double *entries) {
  const Site n = costs.chain().sites();
  const Site reach = costs.reach(sink);
  LineWalk walk(costs, sink);
  const BoundaryColumn *column = columns.data() + columns.size();
  entries += columns.size();
  while (column != columns.data() && n - column[-1].site <= reach) {
    walk.move_to(n - column[-1].site);
    const Site last = n - std::min(walk.end(), reach);
    do {
      const Site end = n - (--column)->site;
      *--entries = costs.charged(walk.read(end).cost, sink, {end, 0});
    } while (column != columns.data() && column[-1].site >= last);
  }
  for (; column != columns.data(); --column) *--entries = kInfinity;
}

}  // namespace ksink
