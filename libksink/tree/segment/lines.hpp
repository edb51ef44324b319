// One direction of the path, and the lines whose upper envelope is a sink's arrival function.
// Sites are numbered as in Approach: everyone moves toward site 0.
#pragma once

#include "model/control.hpp"
#include "model/network.hpp"
#include "support/buffer.hpp"
#include "support/search.hpp"
#include "support/wide.hpp"

namespace ksink::segment {

/// The paper's theta^{i,+,head}. A later head's line is never flatter than an earlier one's, so it
/// overtakes any envelope of earlier lines at most once. Every search rests on that.
struct HeadLine {
  Site head;
  double time;   ///< At the start of the head's supply.
  double slope;  ///< One over the bottleneck capacity.
};

/// Where a line is the envelope.
struct LinePiece {
  HeadLine line;
  Point from;
  Point to;
};

class Lines {
 public:
  Lines(const Approach &approach, const Control &control);

  [[nodiscard]] Site sites() const { return sites_; }
  [[nodiscard]] double supply(Site site) const { return facts_[site].supply; }
  /// One over the capacity of the edge from site edge + 1 to site edge.
  [[nodiscard]] double slope(Site edge) const { return facts_[edge].slope; }
  [[nodiscard]] Point end_of(Site site) const { return {site, supply(site)}; }

  [[nodiscard]] double travel_time(Site near, Site far) const {
    return gap(facts_[far].time_before, facts_[near].time_before);
  }
  /// Of the sites from `first` up to but not including `end`.
  [[nodiscard]] double supply_between(Site first, Site end) const {
    return gap(facts_[end].supply_before, facts_[first].supply_before);
  }
  [[nodiscard]] double supply_between(Point from, Point to) const {
    return (supply_between(from.site, to.site) - from.amount) + to.amount;
  }

  [[nodiscard]] double value(const HeadLine &line, Point at) const {
    return line.time + (supply_between(line.head, at.site) + at.amount) * line.slope;
  }
  /// How far `later` is above `earlier`. Their difference is taken where `later` begins, since
  /// farther on it can drown in the values themselves.
  [[nodiscard]] double lead(const HeadLine &later, const HeadLine &earlier, Point at) const {
    return (later.time - value(earlier, {later.head, 0})) +
           (supply_between(later.head, at.site) + at.amount) * (later.slope - earlier.slope);
  }
  [[nodiscard]] double area(const HeadLine &line, Point from, Point to) const {
    return supply_between(from, to) * (value(line, from) + value(line, to)) / 2;
  }

  /// The first point from `from` on at which `later` is as high as `earlier`, or else `to`.
  /// O(log n).
  [[nodiscard]] Point meet(const HeadLine &earlier, const HeadLine &later, Point from,
                           Point to) const;

  /// A bound on what rounding in the sums along the path can add to a total time.
  [[nodiscard]] double noise() const { return noise_; }

  static constexpr double bytes(Site sites) { return (sites + 1.0) * sizeof(SiteFacts); }

 private:
  struct SiteFacts {
    Wide supply_before;
    Wide time_before;
    double supply;
    double slope;
  };

  Site sites_;
  Buffer<SiteFacts> facts_;  // One more than the sites.
  double noise_;
};

}  // namespace ksink::segment
