#include "search/reach.hpp"

#include <algorithm>

namespace ksink {
namespace {

using takeover::Chain;

Line line_at(const Chain &chain, Site sink, Point point) {
  const Site first_owner = chain.takeovers().owner(sink, point.site);
  const bool holds = point.amount <= chain.takeovers().holds_for(first_owner, point.site);
  return chain.line(sink, holds ? first_owner : chain.takeovers().owner(sink, point), point.site);
}

/// How much of a site is in time, when not all of it is.
double amount_in_time(const Chain &chain, Site sink, Site site, double latest) {
  if (line_at(chain, sink, {site, 0}).start > latest) return 0;
  // Arrival time is convex inside a site, so Newton's method comes down to the answer.
  for (double amount = chain.approach().supply(site);;) {
    const Line line = line_at(chain, sink, {site, amount});
    if (line.at(amount) <= latest || line.slope == 0) return amount;
    const double next = std::max((latest - line.start) / line.slope, 0.0);
    if (next >= amount) return amount;
    amount = next;
  }
}

bool is_near(const Chain &chain, Site sink, Site site, ReachLimits limits) {
  return limits.max_travel == kInfinity ||
         takeover::travel_between(chain.by_site(), sink, site) <= limits.max_travel;
}

/// The first site from `site` on that is not wholly in reach.
Site first_site_out(const Chain &chain, Site sink, Site site, ReachLimits limits) {
  const Site cut_off = chain.first_cut_off(sink);
  if (limits.latest == kInfinity && limits.max_travel == kInfinity) return std::max(site, cut_off);
  return gallop(site, cut_off, [&](Site s) {
    const double supply = chain.approach().supply(s);
    return !is_near(chain, sink, s, limits) ||
           (limits.latest < kInfinity &&
            line_at(chain, sink, {s, supply}).at(supply) > limits.latest);
  });
}

Point part_in_reach(const Chain &chain, Site sink, Site site, ReachLimits limits) {
  if (site >= chain.first_cut_off(sink) || !is_near(chain, sink, site, limits)) return {site, 0};
  return {site, amount_in_time(chain, sink, site, limits.latest)};
}

}  // namespace

bool in_time(const Chain &chain, Site sink, Point point, ReachLimits limits) {
  return point.site < chain.first_cut_off(sink) && is_near(chain, sink, point.site, limits) &&
         (limits.latest == kInfinity ||
          line_at(chain, sink, point).at(point.amount) <= limits.latest);
}

Point reach(const Chain &chain, Flow flow, Site sink, Site known, ReachLimits limits) {
  Site site = first_site_out(chain, sink, std::max(known, sink + 1), limits);
  while (site < chain.sites() && chain.approach().supply(site) == 0) ++site;
  return flow == Flow::confluent ? Point{site, 0} : part_in_reach(chain, sink, site, limits);
}

Point first_out_of_reach(const Chain &chain, Site sink, ReachLimits limits) {
  return part_in_reach(chain, sink, first_site_out(chain, sink, sink + 1, limits), limits);
}

Reaches find_reaches(const Chain &chain, Flow flow, SiteList required, ReachLimits limits,
                     const Control &control) {
  const Site n = chain.sites();
  Reaches reaches{Buffer<Site>(n), Buffer<double>(flow == Flow::confluent ? 0 : n)};
  Site next_required = 0;
  Point point{0, 0};
  for (Site sink = 0; sink < n; ++sink) {
    control.poll(sink);
    point = reach(chain, flow, sink, point.site, limits);
    while (next_required < required.size() && required[next_required] <= sink) ++next_required;
    const Point stop{next_required < required.size() ? required[next_required] : n, 0};
    const Point end = std::min(point, stop);
    reaches.sites[sink] = end.site;
    if (flow != Flow::confluent) reaches.amounts[sink] = end.amount;
  }
  return reaches;
}

}  // namespace ksink
