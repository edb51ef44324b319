// The sinks and boundaries that a sweep may use, and what it finds for them.
#pragma once

#include <span>
#include <vector>

#include "model/network.hpp"
#include "search/plain/origins.hpp"
#include "search/sites.hpp"

namespace ksink {

/// A stop is a place in the list of sinks. Here a row is one in the list of boundaries, which are
/// the rows of the half step from a sink. Paths start at the first boundary and end at the last. A
/// site can be split if both its boundaries are listed.
struct Course {
  SiteList sinks;
  SiteList boundaries;
  Approach numbering;                  ///< Turns its sites into the network's.
  std::span<const double> sink_costs;  ///< Empty, or by the network's sites.

  [[nodiscard]] double sink_cost(Site stop) const {
    return sink_costs.empty()
               ? 0
               : sink_costs[static_cast<std::size_t>(numbering.renumber(sinks[stop]))];
  }
};

/// Some of a course's stops and rows, each rising.
struct Shortlist {
  std::vector<Site> stops;
  std::vector<Site> rows;
};

/// The cheapest ways from the start of a course, as far as a sweep has come.
struct Ways {
  explicit Ways(const Course &course)
      : to_stops(course.sinks.size()), to_rows(course.boundaries.size()) {}

  Buffer<Reached> to_stops;
  Buffer<double> to_rows;  ///< Cost plus penalties.
  Site stops = 0;          ///< How many are known.
  Site rows = 0;
  Reached end{kInfinity, 0, -1};  ///< To the last boundary, if the sweep came so far.
};

/// Tells whether the cheapest path through a stop or a row costs at most `most`, penalties
/// included, given the cost of the way there. The rest of the path comes from the ways of a sweep
/// in the other direction.
class Budget {
 public:
  /// `steepest` bounds how fast a person's cost rises with the supply ahead of them, summed over
  /// the two sides. It is infinite if the cost can jump.
  Budget(const Ways &opposite, double penalty, double most, double steepest)
      : stops_(&opposite.to_stops[opposite.to_stops.size() - 1]),
        rows_(&opposite.to_rows[opposite.to_rows.size() - 1]),
        penalty_(penalty),
        most_(most),
        steepest_(steepest) {}

  /// `way` leaves out the stop's own cost and penalty.
  [[nodiscard]] bool allows_stop(Site stop, double way) const {
    return way + stops_[-stop].charged(penalty_) <= most_;
  }
  [[nodiscard]] bool allows_row(Site row, double way) const { return way + rows_[-row] <= most_; }

  /// For the site between a row and the next, given the ways to both. No split of it costs less
  /// than leaving it to nobody. Nor does it cost less than the better of its boundaries by more
  /// than a parabola of that steepness sags below its chord.
  [[nodiscard]] bool allows_split(Site row, double way, double next_way, double supply) const {
    if (supply == 0 || !allows_row(row + 1, way)) return false;
    const double sag = steepest_ * supply * supply / 8;
    return sag == kInfinity || allows_row(row, way - sag) || allows_row(row + 1, next_way - sag);
  }

 private:
  const Reached *stops_;
  const double *rows_;
  double penalty_;
  double most_;
  double steepest_;
};

}  // namespace ksink
