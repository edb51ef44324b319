#include "solve/reach.hpp"

#include <algorithm>

namespace ksink {
namespace {

using takeover::Chain;
using takeover::Point;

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

}  // namespace

bool in_time(const Chain &chain, Site sink, Point point, double latest) {
  return point.site < chain.first_cut_off(sink) &&
         (latest == kInfinity || line_at(chain, sink, point).at(point.amount) <= latest);
}

Point reach(const Chain &chain, Flow flow, Site sink, Site known, double latest) {
  const Approach &approach = chain.approach();
  const Site cut_off = chain.first_cut_off(sink);
  Site site = std::max(known, sink + 1);
  if (latest == kInfinity) {
    site = std::max(site, cut_off);
  } else {
    site = gallop(site, cut_off, [&](Site s) {
      return line_at(chain, sink, {s, approach.supply(s)}).at(approach.supply(s)) > latest;
    });
  }
  while (site < chain.sites() && approach.supply(site) == 0) ++site;
  if (flow == Flow::confluent || site >= cut_off) return {site, 0};
  return {site, amount_in_time(chain, sink, site, latest)};
}

Reaches find_reaches(const Chain &chain, Flow flow, SiteList required, double latest,
                     const Control &control) {
  const Site n = chain.sites();
  Reaches reaches{Buffer<Site>(n), Buffer<double>(flow == Flow::confluent ? 0 : n)};
  Site next_required = 0;
  Point point{0, 0};
  for (Site sink = 0; sink < n; ++sink) {
    control.poll(sink);
    point = reach(chain, flow, sink, point.site, latest);
    while (next_required < required.size() && required[next_required] <= sink) ++next_required;
    const Point stop{next_required < required.size() ? required[next_required] : n, 0};
    const Point end = std::min(point, stop);
    reaches.sites[sink] = end.site;
    if (flow != Flow::confluent) reaches.amounts[sink] = end.amount;
  }
  return reaches;
}

}  // namespace ksink
