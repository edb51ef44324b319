// What the takeover tree keeps for each site. In this folder, site numbers are those of an
// Approach, so supply always moves toward site 0, and "sink i" uses the edge to its right.
#pragma once

#include "model/types.hpp"
#include "support/buffer.hpp"
#include "support/wide.hpp"

namespace ksink::takeover {

/// One cache line. The high halves of each wide field lie on a grid common to all sites, so their
/// differences are exact.
struct SiteSums {
  Wide travel;     ///< The time from this site to site 0.
  Wide before;     ///< The supply of the sites before this one.
  Wide chain_sum;  ///< The constant that makes total time continuous along the parent chain.
  double slope;    ///< One over the capacity of the edge to the right; 0 if it is closed.
  /// Equal if the sink's own part has one head. With flat heads, the range of the other heads in
  /// their list. With shared heads, the own part's first and last site.
  Site heads_begin;
  Site heads_end;
};

/// One for each site, and one more that stands for the end of all supply.
using SumsBySite = Buffer<SiteSums>;

inline double supply_between(const SumsBySite &by_site, Site first, Site end) {
  return gap(by_site[end].before, by_site[first].before);
}

inline Wide wide_supply_between(const SumsBySite &by_site, Site first, Site end) {
  return {by_site[end].before.hi - by_site[first].before.hi,
          by_site[end].before.lo - by_site[first].before.lo};
}

inline Wide wide_travel_between(const SumsBySite &by_site, Site near, Site far) {
  return {by_site[far].travel.hi - by_site[near].travel.hi,
          by_site[far].travel.lo - by_site[near].travel.lo};
}

inline double travel_between(const SumsBySite &by_site, Site near, Site far) {
  return gap(by_site[far].travel, by_site[near].travel);
}

/// A site that leads a cluster: those behind it, up to the next head, arrive in one unbroken queue.
struct Head {
  Site site;
  double cost_before;  ///< Of the clusters before it.
};

}  // namespace ksink::takeover
