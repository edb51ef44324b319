// A band of places around each candidate, outside which the search need not look.
//
// A plan is a path through the pairs (candidate, place): how far the zones have come once that
// candidate is decided. Good plans stay near the pairs in which the place is the candidate's own.
// To prove that, paths may escape: one at the upper end of a band may move on into the next band
// with no sink at all, and one that has fallen below the next band is lifted into it. Each person
// skipped costs the least that they could cost at any sink that might take them there.
//
// Clip a true plan to the bands, and it becomes such a path. Its zones only shrink, so they keep to
// their windows and rooms, and those whom they lose cost no more than before. The cheapest path is
// therefore a lower bound. If it does not escape, it is a true plan and the best. Otherwise the
// bands widen there, until at worst they hold every place.
#pragma once

#include <algorithm>
#include <cassert>
#include <span>
#include <vector>

#include "search/zones/problem.hpp"

namespace ksink::zones {

struct Band {
  /// Neither end falls from one band to the next, and each band meets the next.
  Place low = 0;
  Place high = 0;
  /// The part that is in the candidate's window.
  Place first = 0;
  Place last = -1;
  /// No path before this candidate is below `floor`, and none after it above `ceiling`.
  Place floor = 0;
  Place ceiling = 0;
  /// For each person skipped on the way up into this band, and on the way out above it.
  Prices price;
  std::int64_t offset = 0;  ///< Of its lowest place among all cells.
};

class Bands {
 public:
  /// The problem must have a plan. `zones` is about how many sinks will be chosen.
  Bands(const Problem &problem, Site zones);

  /// Widens the bands near these candidates, which are in rising order.
  void widen(std::span<const Site> escapes);

  [[nodiscard]] const Problem &problem() const { return problem_; }
  [[nodiscard]] Site size() const { return static_cast<Site>(bands_.size()); }
  [[nodiscard]] const Band &operator[](Site index) const {
    return bands_[static_cast<std::size_t>(index)];
  }
  [[nodiscard]] const Candidate &candidate(Site index) const {
    return problem_.candidates[static_cast<std::size_t>(index)];
  }
  [[nodiscard]] std::int64_t cells() const { return cells_; }
  [[nodiscard]] Place widest() const { return widest_; }

  /// G at a place from `first` to `last`, with its weight, plus any late supply up to there.
  [[nodiscard]] double cost_to(const Band &band, Place place) const {
    assert(place >= band.first && place <= band.last);
    return costs_[band.offset + (place - band.low)];
  }
  /// The supply that counts against a candidate's room is the difference of two of these.
  [[nodiscard]] double filling(const Band &band, const Candidate &candidate, Place place) const {
    const double at = problem_.axis.at(place);
    if (!problem_.leaves_unserved) return at;
    if (!late_.empty()) return at - late_[band.offset + (place - band.low)];
    return std::max(std::min(at, candidate.on_time.to), candidate.on_time.from);
  }
  /// Whether no zone of this band's candidate may hold the step from a place to the next.
  [[nodiscard]] bool is_gap(const Band &band, Place place) const {
    if (late_.empty() || problem_.leaves_unserved || place == band.last) return false;
    const double *late = &late_[band.offset + (place - band.low)];
    return late[1] > late[0];
  }
  /// Without the sink cost.
  [[nodiscard]] double zone_cost(Site index, Place from, Place to) const;

 private:
  void lay_out();
  void fill(Site index);

  const Problem &problem_;
  std::vector<double> widths_;  // The supply that each band should cover on either side.
  std::vector<Band> bands_;
  Buffer<double> costs_;
  Buffer<double> late_;  // As Costs::fill has it; empty without gaps.
  std::int64_t cells_ = 0;
  Place widest_ = 0;
  int rounds_ = 0;
};

}  // namespace ksink::zones
