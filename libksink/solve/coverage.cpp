#include "solve/coverage.hpp"

#include <algorithm>

#include "solve/reach.hpp"

namespace ksink {

Site Coverage::last_sink_serving(Point first, double latest) const {
  const takeover::Chain &chain = tree_.chain(Side::left);
  const Site last = chain.sites() - 1;
  const Point rest{last - first.site, tree_.network().supply(first.site) - first.amount};
  return gallop(first.site + 1, last + 1,
                [&](Site sink) {
                  return !in_time(chain, last - sink, rest, {latest, max_travel_});
                }) -
         1;
}

Coverage::Need Coverage::need(double latest, Site most) const {
  const Network &network = tree_.network();
  const Site n = network.sites();
  const SiteList allowed = sites_.allowed();
  Point unserved{0, 0};
  while (unserved.site < n && network.supply(unserved.site) == 0) ++unserved.site;
  Need need;
  for (Site sink = -1; need.sinks <= most; ++need.sinks) {
    control_.check();
    const Site previous = sink;
    sink = sites_.next_required(previous);
    if (unserved.site == n && sink == n) break;
    if (unserved.site < sink) {
      const Site end =
          allowed.count_before(std::min(last_sink_serving(unserved, latest), sink) + 1);
      if (end == 0 || allowed[end - 1] <= previous) return {0, unserved.site};
      sink = allowed[end - 1];
    }
    if (unserved.site < n) {
      const Point end =
          reach(tree_.chain(Side::right), flow_, sink, unserved.site, {latest, max_travel_});
      unserved = std::max(unserved, end);
    }
  }
  need.sinks = std::max(need.sinks, 1);
  return need;
}

double Coverage::earliest_completion(Site k) const {
  const auto enough = [&](double latest) {
    const Need found = need(latest, k);
    return found.stranded < 0 && found.sinks <= k;
  };
  return enough(kInfinity) ? least_enough(enough) : kInfinity;
}

}  // namespace ksink
