// The reads of a cost, compiled once for each objective and processor.
//
// The searches read costs in dozens of places. They call these through pointers, so that each
// search is compiled only once for each flow.
#pragma once

#include <array>
#include <span>

#include "search/plain/origins.hpp"

namespace ksink {

/// The costs of the left and the right side, indexed by Side.
using Sides = std::array<SideData, 2>;

/// Sites are numbered as for `ahead`, and `behind` is its mirror image.
struct CostReads {
  /// As in SideCosts.
  double (*whole)(const SideData *ahead, Site sink, Site end);
  SiteReading (*read_site)(const SideData *ahead, Site sink, Site site, double supply);

  /// The cost of the origin's sink when `amount` of the split site goes there.
  double (*with_part)(const SideData *ahead, const SplitOrigin *origin, double amount);
  /// A lower bound on that, which is cheaper.
  double (*least_with_part)(const SideData *ahead, const SplitOrigin *origin, double amount);

  /// The costs of the origin's sink and `sink` under the best split. `sink` is numbered as for
  /// `behind`, here and below.
  double (*from_split_site)(const SideData *ahead, const SideData *behind,
                            const SplitOrigin *origin, Site sink);

  /// The scans, each of which fills in one cost for each origin. The first two are of whole().
  void (*to_boundary)(const SideData *ahead, std::span<const SinkOrigin> origins, Site end,
                      double *costs);
  void (*from_boundaries)(const SideData *behind, std::span<const BoundaryOrigin> origins,
                          Site sink, double *costs);
  void (*from_split_sites)(const SideData *ahead, const SideData *behind,
                           std::span<const SplitOrigin> origins, Site sink, double *costs);
};

/// Where the half steps get their costs.
struct HalfStepCosts {
  /// The objective is squared time if the sides have squares, and lateness if they have late
  /// points. `fused` needs simd_available().
  static HalfStepCosts of(const Sides &sides, bool fused);

  [[nodiscard]] const SideData &side(Side side) const { return sides[static_cast<unsigned>(side)]; }
  [[nodiscard]] Site sites() const { return sides[0].chain->sites(); }

  /// SideCosts::whole, in the numbering of that side.
  [[nodiscard]] double whole(Side side, Site sink, Site end) const {
    return reads.whole(&this->side(side), sink, end);
  }

  /// Of one link.
  [[nodiscard]] double noise() const;
  /// As Budget wants it. Only plain time has a bound, and only where all is in reach.
  [[nodiscard]] double steepest_rise() const;

  Sides sides;
  CostReads reads;
};

}  // namespace ksink
