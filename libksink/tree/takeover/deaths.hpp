// When each site stops being a head.
//
// Every site starts as a head. Going from the last sink to the first, the bottleneck in front of a
// head only narrows, so it dies at most once: when the cluster ahead is still queueing as it comes.
#pragma once

#include "model/control.hpp"
#include "tree/takeover/max_tree.hpp"
#include "tree/takeover/node.hpp"

namespace ksink::takeover {

/// A head's cluster joins that of `leader`. It reaches up to but not including `end`.
struct Merger {
  Site leader;
  Site end;
};

class Deaths {
 public:
  /// O(n log n).
  Deaths(const Nodes &nodes, const Control &control);

  /// The last sink for which the site is no head, or a negative number.
  [[nodiscard]] Site sink(Site site) const { return -life_[site]; }
  /// For a site that dies.
  [[nodiscard]] Merger merger(Site site) const { return mergers_[site]; }

  /// For a site in the sink's own part.
  [[nodiscard]] Site last_head(Site sink, Site site) const { return life_.last_above(site, -sink); }
  /// The first head after `site`, or a site past the sink's own part.
  [[nodiscard]] Site next_head(Site sink, Site site) const {
    return life_.first_above(site + 1, -sink);
  }
  /// Bit b is set if site first + b is a head for the sink, for b below 16.
  [[nodiscard]] unsigned heads_from(Site sink, Site first) const {
    return life_.all_above(first, -sink);
  }

 private:
  MaxTree life_;  // A site is a head for a sink if its key is above -sink.
  Buffer<Merger> mergers_;
};

}  // namespace ksink::takeover
