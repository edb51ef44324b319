#include "search/plain/coverage.hpp"

#include <algorithm>

#include "search/reach.hpp"

namespace ksink {
namespace {

Site last_sink_serving(const TakeoverTree &tree, Point first, ReachLimits limits) {
  const takeover::Chain &chain = tree.chain(Side::left);
  const Site last = chain.sites() - 1;
  const Point rest{last - first.site, tree.network().supply(first.site) - first.amount};
  const auto is_too_far = [&](Site sink) { return !in_time(chain, last - sink, rest, limits); };
  return gallop(first.site + 1, last + 1, is_too_far) - 1;
}

}  // namespace

Cover cover_greedily(const TakeoverTree &tree, const SinkSites &sites, Flow flow,
                     ReachLimits limits, Site most, const Control &control) {
  const Network &network = tree.network();
  const Site n = network.sites();
  const SiteList allowed = sites.allowed();
  Point unserved{0, 0};
  while (unserved.site < n && network.supply(unserved.site) == 0) ++unserved.site;
  for (Site sink = -1, count = 0; count <= most; ++count) {
    control.check();
    const Site previous = sink;
    sink = sites.next_required(previous);
    if (unserved.site == n && sink == n) return {std::max(count, 1)};
    if (unserved.site < sink) {
      const Site end =
          allowed.count_before(std::min(last_sink_serving(tree, unserved, limits), sink) + 1);
      if (end == 0 || allowed[end - 1] <= previous) return {0, unserved.site};
      sink = allowed[end - 1];
    }
    if (unserved.site < n)
      unserved =
          std::max(unserved, reach(tree.chain(Side::right), flow, sink, unserved.site, limits));
  }
  return {};
}

}  // namespace ksink
