// The heads of every own part with the total time before each, where they are too many to list.
#pragma once

#include "tree/takeover/shared_sums.hpp"

namespace ksink::takeover {

class SharedHeads {
 public:
  /// Marks the own parts in `by_site`. `part_end` is the last site of each.
  SharedHeads(SumsBySite &by_site, const Buffer<Site> &part_end, const Control &control);

  /// The sink's last head up to `site`.
  [[nodiscard]] Site last_head(const SumsBySite &by_site, Site sink, Site site) const {
    return deaths_.last_head(sink, std::min(site, by_site[sink].heads_end));
  }

  /// The same, with the total time of the clusters before it.
  [[nodiscard]] Head head(const SumsBySite &by_site, Site sink, Site site) const;

  /// A bound on the sums that head() takes differences of.
  [[nodiscard]] double magnitude() const { return magnitude_; }

  [[nodiscard]] const Deaths &deaths() const { return deaths_; }

 private:
  /// A cluster of supply m whose head is x from site 0 takes m (x - x of the sink) + slope m^2 / 2.
  struct TotalTime {
    struct Change {
      double travel;
      double queue;

      void operator+=(const Change &other) { *this = {travel + other.travel, queue + other.queue}; }
    };

    struct Sum {
      Wide travel;  ///< Of m x.
      Wide queue;   ///< Of m^2 / 2.

      void operator+=(const Sum &other) { *this = {travel + other.travel, queue + other.queue}; }
      void operator+=(const Change &other) { *this = {travel + other.travel, queue + other.queue}; }
      void operator-=(const Sum &other) {
        *this = {difference(travel, other.travel), difference(queue, other.queue)};
      }
      explicit operator Change() const { return {travel.value(), queue.value()}; }
    };

    static Sum single(const SumsBySite &by_site, Site site);
    static Change change(const SumsBySite &by_site, Site site, JoinedCluster joined);
  };

  Deaths deaths_;
  SharedSums<TotalTime> sums_;
  double magnitude_ = 0;
};

}  // namespace ksink::takeover
