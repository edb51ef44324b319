// The reads of a cost, compiled once for each objective and processor.
//
// The searches read costs in dozens of places. They call these through pointers, so that each
// search is compiled only once for each flow.
#pragma once

#include <array>
#include <span>

#include "solve/columns.hpp"

namespace ksink {

/// The costs of the left and the right side, indexed by Side.
using Sides = std::array<SideData, 2>;

/// Sites are numbered as for `ahead`, and `behind` is its mirror image.
struct CostReads {
  /// As in SideCosts.
  double (*whole)(const SideData *ahead, Site sink, Site end);
  Offer (*offer)(const SideData *ahead, Site sink, Site site, double supply);

  /// The cost of the column's sink when `amount` of the shared site goes there.
  double (*with_share)(const SideData *ahead, const SharedSiteColumn *column, double amount);
  /// A lower bound on that, which is cheaper.
  double (*least_with_share)(const SideData *ahead, const SharedSiteColumn *column, double amount);

  /// The scans, each of which fills in one cost for each column. The first is whole() for one end.
  void (*to_boundary)(const SideData *ahead, std::span<const SinkColumn> columns, Site end,
                      double *costs);
  /// `sink` is numbered as for `behind`.
  void (*from_boundaries)(const SideData *behind, std::span<const BoundaryColumn> columns,
                          Site sink, double *costs);
  /// The same, with the costs of both the column's sink and `sink` under the best share.
  void (*from_shared_sites)(const SideData *ahead, const SideData *behind,
                            std::span<const SharedSiteColumn> columns, Site sink, double *costs);
};

/// Far more than rounding can add to a path's cost, or to any sum of that `size`.
double room_for_rounding(const Sides &sides, double size);

/// The objective is squared time if the sides have squares, and lateness if they have late points.
/// `fused` needs simd_available().
CostReads cost_reads_for(const Sides &sides, bool fused);

}  // namespace ksink
