// When each site stops being a head.
//
// Write X for the travel time from site 0 and P for the supply before a site, and take a sink whose
// own part holds site s. Everyone there queues for the sink's edge, at its slope. Those from an
// earlier site j on take (P[s] - P[j]) * slope to pass, and have a start of X[s] - X[j]. So s is a
// head exactly if, for every j between the sink and s,
//
//     (P[s] - P[j]) * slope < X[s] - X[j].
//
// The sinks whose own parts hold s are its bottlenecks: each edge is narrower than all between it
// and s. Going from the last of them to the first, the slope grows and more j come into the test,
// so once the test fails it fails for good. That is the site's death, when its cluster joins the
// one ahead. Only the leader of that cluster need be tested, by a binary search over the
// bottlenecks. If the leader dies first, the cluster's new leader is tested in its turn.
#pragma once

#include "model/control.hpp"
#include "tree/takeover/max_tree.hpp"
#include "tree/takeover/site_sums.hpp"

namespace ksink::takeover {

/// A head's cluster joins that of `leader`. It reaches up to but not including `end`.
struct JoinedCluster {
  Site leader;
  Site end;
};

class Deaths {
 public:
  /// O(n log n).
  Deaths(const SumsBySite &by_site, const Control &control);

  /// The last sink for which the site is no head, or a negative number.
  [[nodiscard]] Site sink(Site site) const { return -life_[site]; }
  /// For a site that dies.
  [[nodiscard]] JoinedCluster joined(Site site) const { return joined_[site]; }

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
  Buffer<JoinedCluster> joined_;
};

}  // namespace ksink::takeover
