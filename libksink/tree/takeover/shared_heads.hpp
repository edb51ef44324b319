// The heads of every own part, in O(n log n) space however much the parts overlap.
//
// Every site starts as a head. Going from the last sink to the first, the bottleneck in front of a
// head only narrows, so the head dies at most once: when the cluster ahead is still queueing as it
// comes. The cost of an own part is that of its sites taken singly, plus one correction for each
// death.
#pragma once

#include "model/control.hpp"
#include "tree/takeover/death_sums.hpp"
#include "tree/takeover/node.hpp"

namespace ksink::takeover {

/// A head's cluster joins that of `leader`. It reaches up to but not including `end`.
struct Merger {
  Site leader;
  Site end;
};

class SharedHeads {
 public:
  /// Marks the own parts in the nodes. `part_end` is the last site of each.
  SharedHeads(Nodes &nodes, const Buffer<Site> &part_end, const Control &control);

  /// The sink's last head up to `site`.
  [[nodiscard]] Site last_head(const Nodes &nodes, Site sink, Site site) const {
    return deaths_.life.last_above(std::min(site, nodes[sink].heads_end), -sink);
  }

  /// Its first head after `site`, or a site past its own part.
  [[nodiscard]] Site next_head(Site sink, Site site) const {
    return deaths_.life.first_above(site + 1, -sink);
  }

  /// The last head, with the total time of the clusters before it.
  [[nodiscard]] Head head(const Nodes &nodes, Site sink, Site site) const;

  /// A bound on the sums that head() takes differences of.
  [[nodiscard]] double magnitude() const { return magnitude_; }

  [[nodiscard]] const Deaths &deaths() const { return deaths_; }
  /// For a site that dies.
  [[nodiscard]] Merger merger(Site site) const { return mergers_[site]; }

 private:
  /// A merger adds `queue * slope - travel` to the total time.
  struct Change {
    double travel;
    double queue;

    void operator+=(const Change &other) {
      travel += other.travel;
      queue += other.queue;
    }
  };

  struct ChangeTotal {
    Wide travel;
    Wide queue;

    void operator+=(const Change &change) {
      accumulate(travel, change.travel);
      accumulate(queue, change.queue);
    }
    explicit operator Change() const { return {travel.value(), queue.value()}; }
  };

  /// Sums over the sites before one.
  struct Singles {
    Wide travel;  ///< Supply times travel time to site 0.
    Wide queue;   ///< Supply squared.
  };

  Deaths deaths_;
  Buffer<Merger> mergers_;
  Buffer<Singles> singles_;
  DeathSums<Change, ChangeTotal> changes_;
  double magnitude_ = 0;
};

}  // namespace ksink::takeover
