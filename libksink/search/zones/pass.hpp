// The cheapest path through the bands when each sink is charged a penalty, whatever their number.
//
// It goes from the last candidate to the first, keeping the cost of the rest of the path from each
// place. A zone from z to z' costs G(z') - G(z), so the best z' for each z is the minimum of
// G(z') + rest(z') over a window that the room sets. One pass takes O(cells).
#pragma once

#include "search/zones/bands.hpp"
#include "search/zones/window.hpp"

namespace ksink::zones {

/// The best zone of one candidate from each place of its band.
class Openings {
 public:
  explicit Openings(const Bands &bands);

  /// `rest` has the cost of the path after this candidate, from the band's lowest place on.
  void find(Site index, const double *rest);
  /// With the rest of the path, but without the sink cost. Both count from the band's lowest place.
  [[nodiscard]] const double *costs() const { return costs_.data(); }
  [[nodiscard]] const Place *ends() const { return ends_.data(); }

 private:
  void find_overfull(Site index, const double *rest);

  const Bands &bands_;
  SlidingMinimum<Place> window_;
  Buffer<double> costs_;
  Buffer<Place> ends_;
};

/// It serves until the bands change.
class Pass {
 public:
  explicit Pass(const Bands &bands);

  /// The cost that it holds is without the penalty.
  Layout cheapest(double penalty);

  /// For each cell, the cost of the rest of the path once that candidate is decided.
  Buffer<double> rests(double penalty);

 private:
  void sweep(double penalty, double *rests);
  void cross_to(Site index);
  [[nodiscard]] Layout trace() const;

  const Bands &bands_;
  Openings openings_;
  Buffer<double> rest_;    // For each place.
  Buffer<Place> choices_;  // For each cell, the end of the candidate's zone, or -1 to pass it by.
  std::vector<Place> exits_;  // For each band, where a path at its upper end goes on from.
};

}  // namespace ksink::zones
