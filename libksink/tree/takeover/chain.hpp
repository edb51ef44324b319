// The takeover tree for one side of every sink: arrival time and total time in O(log n).
//
// The sites from a sink to the first edge that is no wider than its own all queue for its edge.
// Their arrival times are the sink's own part. The sites beyond arrive as they would at a later
// sink, shifted by the travel time, which is at least as steep and so overtakes the own part once
// and for good. The sink whose own part holds just after that is the parent. A query finds the
// owner, the ancestor whose own part holds at the point asked for, and takes the total from sums
// kept along the chain. Building takes O(n log n) in the worst case.
//
// A closed edge counts as unlimited here. Callers keep their queries short of it.
#pragma once

#include <memory>
#include <vector>

#include "model/line.hpp"
#include "model/network.hpp"
#include "tree/takeover/flat_heads.hpp"
#include "tree/takeover/shared_heads.hpp"
#include "tree/takeover/takeovers.hpp"

namespace ksink::takeover {

/// The cost of all supply before a site, and the line on which that site's supply follows.
struct Reading {
  double cost;
  Line line;
};

class Chain {
 public:
  /// Heads are listed flat if that takes fewer than `flat_heads_a_site` on average, and otherwise
  /// shared. Reports progress from 0 to 1.
  Chain(Approach approach, Control &control, Site flat_heads_a_site = 3);

  [[nodiscard]] const Approach &approach() const { return approach_; }
  [[nodiscard]] Site sites() const { return approach_.sites(); }
  [[nodiscard]] const SumsBySite &by_site() const { return by_site_; }
  [[nodiscard]] const Takeovers &takeovers() const { return takeovers_; }
  [[nodiscard]] const FlatHeads &flat_heads() const { return flat_; }
  /// Null where the heads are flat.
  [[nodiscard]] const SharedHeads *shared_heads() const { return shared_.get(); }

  /// The first site with supply that a closed edge keeps from the sink, or n.
  [[nodiscard]] Site first_cut_off(Site sink) const;

  /// The greatest slope of any edge. It is 0 where no queue can form.
  [[nodiscard]] double steepest() const { return steepest_; }

  /// A bound on the absolute error of a total, from the largest of the wide sums behind it.
  [[nodiscard]] double noise() const { return kWideError * magnitude_; }
  /// Whether the sums of supply have no rounding at all.
  [[nodiscard]] bool exact_supply() const { return exact_supply_; }

  /// The sink's last head up to `site`.
  [[nodiscard]] Site last_head(Site sink, Site site) const {
    const SiteSums &sums = by_site_[sink];
    if (sums.heads_begin == sums.heads_end) return sink + 1;
    if (shared_) return shared_->last_head(by_site_, sink, site);
    const Site place = flat_.find(sums, site);
    return place < 0 ? sink + 1 : flat_.site(place);
  }

  /// The sink's first head after `site`, or n.
  [[nodiscard]] Site next_head(Site sink, Site site) const {
    const SiteSums &sums = by_site_[sink];
    if (sums.heads_begin == sums.heads_end) return sites();
    if (shared_) {
      const Site next = site < sums.heads_end ? shared_->deaths().next_head(sink, site) : sites();
      return next <= sums.heads_end ? next : sites();
    }
    const Site place = std::max(flat_.find(sums, site) + 1, sums.heads_begin);
    return place < sums.heads_end ? flat_.site(place) : sites();
  }

  /// The first site from `site` on whose supply does not all arrive on the line that the owner has
  /// there.
  [[nodiscard]] Site line_end(Site owner, Site site) const {
    return std::min(takeovers_.site(owner), next_head(owner, site));
  }

  /// The sink's last head up to `site`, with the total time before it.
  [[nodiscard]] Head head(Site sink, Site site) const {
    const SiteSums &sums = by_site_[sink];
    if (sums.heads_begin == sums.heads_end) return {sink + 1, 0};
    if (shared_) return shared_->head(by_site_, sink, site);
    const Site place = flat_.find(sums, site);
    return place < 0 ? Head{sink + 1, 0} : Head{flat_.site(place), flat_.total_before(place)};
  }

  /// The sink's own part at the start of `site`, which is after it.
  [[nodiscard]] Reading own_part(Site sink, Site site) const {
    const Head leader = head(sink, site);
    const Line cluster{travel_between(by_site_, sink, leader.site), by_site_[sink].slope};
    const double queued = supply_between(by_site_, leader.site, site);
    return {leader.cost_before + cluster.total(queued), {cluster.at(queued), cluster.slope}};
  }

  /// The reading at the start of `site` by a given owner. If the owner only takes over inside the
  /// site, the reading is its line carried back to the start.
  [[nodiscard]] Reading read(Site sink, Site owner, Site site) const {
    return read<false>(sink, owner, site, own_part(owner, site));
  }

  /// The same, given the owner's own part there.
  template <bool Fused>
  [[nodiscard]] Reading read(Site sink, Site owner, Site site, const Reading &own) const {
    const SiteSums &from = by_site_[sink];
    const SiteSums &to = by_site_[owner];
    const Wide shift = wide_travel_between(by_site_, sink, owner);
    const Wide shifted = times<Fused>(shift, by_site_[site].before);
    const double passed = ((from.chain_sum.hi - to.chain_sum.hi) + shifted.hi) +
                          ((from.chain_sum.lo - to.chain_sum.lo) + shifted.lo);
    return {passed + own.cost, {shift.value() + own.line.start, own.line.slope}};
  }

  /// The line of that reading alone, which is cheaper.
  [[nodiscard]] Line line(Site sink, Site owner, Site site) const {
    const Site leader = last_head(owner, site);
    const Line cluster{travel_between(by_site_, sink, leader), by_site_[owner].slope};
    return {cluster.at(supply_between(by_site_, leader, site)), cluster.slope};
  }

  /// The reading whose line holds just past a point.
  [[nodiscard]] Reading read(Site sink, Point point) const {
    return read(sink, takeovers_.owner(sink, point), point.site);
  }

 private:
  template <bool Fused>
  class ParentFinder;

  void lay_out(const Control &control);

  Approach approach_;
  SumsBySite by_site_;
  Takeovers takeovers_;
  FlatHeads flat_;
  std::unique_ptr<SharedHeads> shared_;
  std::vector<Site> closed_edges_;
  std::vector<Site> cut_off_;  // For each, the first site beyond it with supply, if there is one.
  double magnitude_ = 0;
  bool exact_supply_ = true;
  double steepest_ = 0;
};

}  // namespace ksink::takeover
