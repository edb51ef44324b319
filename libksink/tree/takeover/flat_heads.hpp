// The heads of every own part, as plain lists. On ordinary input a sink has fewer than two.
#pragma once

#include "model/control.hpp"
#include "tree/takeover/site_sums.hpp"

namespace ksink::takeover {

class FlatHeads {
 public:
  /// Lists the heads and marks their ranges in `by_site`. Gives up, with false, if they fill the
  /// `room`, as they do where capacity keeps rising. `part_end` is the last site of each own part.
  /// O(n).
  bool build(SumsBySite &by_site, const Buffer<Site> &part_end, Site room, const Control &control);

  /// The place in the list of the sink's last head up to `site`, or -1 for its first head.
  [[nodiscard]] Site find(const SiteSums &sink, Site site) const {
    Site first = sink.heads_begin;
    for (Site count = sink.heads_end - first; count > 1;) {
      const Site half = count / 2;
      first += sites_[first + half] <= site ? half : 0;
      count -= half;
    }
    return sites_[first] <= site ? first : -1;
  }

  [[nodiscard]] Site size() const { return size_; }
  [[nodiscard]] Site site(Site place) const { return sites_[place]; }
  [[nodiscard]] double total_before(Site place) const { return totals_[place]; }

 private:
  Site size_ = 0;
  Buffer<Site> sites_;
  Buffer<double> totals_;
};

}  // namespace ksink::takeover
