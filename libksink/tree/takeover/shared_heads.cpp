#include "tree/takeover/shared_heads.hpp"

namespace ksink::takeover {

SharedHeads::TotalTime::Sum SharedHeads::TotalTime::single(const SumsBySite &by_site, Site site) {
  const Wide supply = wide_supply_between(by_site, site, site + 1);
  return {by_site[site].travel * supply, {0.5 * supply.value() * supply.value(), 0}};
}

SharedHeads::TotalTime::Change SharedHeads::TotalTime::change(const SumsBySite &by_site, Site site,
                                                              JoinedCluster joined) {
  const double cluster = supply_between(by_site, site, joined.end);
  return {-cluster * travel_between(by_site, joined.leader, site),
          cluster * supply_between(by_site, joined.leader, site)};
}

SharedHeads::SharedHeads(SumsBySite &by_site, const Buffer<Site> &part_end, const Control &control)
    : deaths_(by_site, control), sums_(by_site, deaths_, control) {
  const auto n = static_cast<Site>(by_site.size() - 1);
  double steepest = 0;
  for (Site site = 0; site < n; ++site) {
    control.poll(site);
    SiteSums &sums = by_site[site];
    sums.heads_begin = sums.heads_end = site + 1;
    if (site + 1 < n && deaths_.next_head(site, site + 1) <= part_end[site]) {
      sums.heads_end = part_end[site];
      steepest = std::max(steepest, sums.slope);
    }
  }
  magnitude_ = sums_.whole().travel.hi + sums_.whole().queue.hi * steepest;
}

Head SharedHeads::head(const SumsBySite &by_site, Site sink, Site site) const {
  const Site head = last_head(by_site, sink, site);
  if (head - sink <= kNear) {
    return {head, sum_near_clusters(by_site, deaths_, sink, head,
                                    [](Line line, double supply) { return line.total(supply); })};
  }
  const auto [sum, change] = sums_.before(deaths_, sink, head);
  const double travel =
      gap(sum.travel, by_site[sink].travel * wide_supply_between(by_site, sink + 1, head));
  return {head,
          (travel + change.travel) + by_site[sink].slope * (sum.queue.value() + change.queue)};
}

}  // namespace ksink::takeover
