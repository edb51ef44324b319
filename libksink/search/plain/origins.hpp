// Where a half step starts. An origin is a sink or a divider, and its base is the cost of the
// cheapest way to it.
#pragma once

#include "search/plain/side_costs.hpp"

namespace ksink {

/// The cheapest known way to a sink, its own cost included. `previous` is -1 for the first sink.
struct Reached {
  double cost;
  Site count;
  Site previous;

  [[nodiscard]] double charged(double penalty) const { return cost + penalty * count; }
};

/// `stop` is the sink's place in the list of allowed sites.
struct SinkOrigin {
  double base;
  Site count;
  Site stop;
  Site sink;
};

struct BoundaryOrigin {
  double base;
  Site count;
  Site previous;  ///< The stop before it, or -1.
  Site site;
  /// The site of that stop, if the origin splits a site. It fills what would be padding.
  Site sink = 0;
};

/// With `supply` 0, it is the boundary before `site`.
struct SplitOrigin : BoundaryOrigin {
  double supply = 0;
  SiteReading at_site{};  ///< Of the sink before it.

  /// The first sink that the origin can lead to.
  [[nodiscard]] Site first_sink() const { return site + (supply > 0 ? 1 : 0); }
};

}  // namespace ksink
