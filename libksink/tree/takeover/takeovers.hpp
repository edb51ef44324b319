// The point in the supply at which each sink's own part is overtaken, and the search for an owner.
#pragma once

#include <algorithm>

#include "tree/takeover/max_tree.hpp"

namespace ksink::takeover {

class Takeovers {
 public:
  /// The caller sets every sink and then calls seal().
  explicit Takeovers(Site sites);
  /// `spare` has room for n + 1 sites. Using its pages again keeps the peak of memory down.
  void seal(Buffer<Site> spare, const Control &control);

  /// The point {n, 0} means never.
  void set(Site sink, Point point) {
    keys_[sink] = 2 * point.site + (point.site == sites_ ? 2 : point.amount > 0);
    if (point.amount > 0) amounts_[sink] = point.amount;  // Uniform capacity never touches them.
  }

  [[nodiscard]] Point at(Site sink) const {
    const MaxTree::Key key = keys_[sink];
    return {std::min(key >> 1, sites_), (key & 1) != 0 ? amounts_[sink] : 0};
  }

  /// Whether the sink's own part still holds for the first of `site`'s supply.
  [[nodiscard]] bool holds(Site sink, Site site) const { return keys_[sink] > 2 * site; }
  /// The site of at(sink), or a larger number for never.
  [[nodiscard]] Site site(Site sink) const { return keys_[sink] >> 1; }

  /// First sink from `sink` on whose own part still holds for the first of `site`'s supply.
  /// Sinks off the parent chain need no skipping: whichever displaced them lasts at least as long.
  [[nodiscard]] Site owner(Site sink, Site site) const {
    if (sink <= earliest_[site]) return earliest_[site];
    return keys_.first_above(sink, 2 * site);
  }

  /// The same just past any point.
  [[nodiscard]] Site owner(Site sink, Point point) const;

  /// How much of `site`'s supply stays with its first owner; infinite if all does.
  [[nodiscard]] double holds_for(Site owner, Site site) const {
    return keys_[owner] == 2 * site + 1 ? amounts_[owner] : kInfinity;
  }

 private:
  Site sites_;
  MaxTree keys_;            // Twice the site, plus 1 if the amount is not 0, or 2 for never.
  Buffer<double> amounts_;  // Laid out like keys_: the largest amount among the highest keys.
  Buffer<Site> earliest_;   // Each site's owner for sink 0. Where queues are short, it serves most.
};

}  // namespace ksink::takeover
