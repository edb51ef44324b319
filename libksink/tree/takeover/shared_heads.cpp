#include "tree/takeover/shared_heads.hpp"

namespace ksink::takeover {

SharedHeads::TotalTime::Sum SharedHeads::TotalTime::single(const Nodes &nodes, Site site) {
  const Wide supply = wide_supply_between(nodes, site, site + 1);
  return {nodes[site].travel * supply, {0.5 * supply.value() * supply.value(), 0}};
}

SharedHeads::TotalTime::Change SharedHeads::TotalTime::change(const Nodes &nodes, Site site,
                                                              Merger merger) {
  const double cluster = supply_between(nodes, site, merger.end);
  return {-cluster * travel_between(nodes, merger.leader, site),
          cluster * supply_between(nodes, merger.leader, site)};
}

SharedHeads::SharedHeads(Nodes &nodes, const Buffer<Site> &part_end, const Control &control)
    : deaths_(nodes, control), sums_(nodes, deaths_, control) {
  const auto n = static_cast<Site>(nodes.size() - 1);
  double steepest = 0;
  for (Site site = 0; site < n; ++site) {
    control.poll(site);
    Node &node = nodes[site];
    node.heads_begin = node.heads_end = site + 1;
    if (site + 1 < n && deaths_.next_head(site, site + 1) <= part_end[site]) {
      node.heads_end = part_end[site];
      steepest = std::max(steepest, node.slope);
    }
  }
  magnitude_ = sums_.whole().travel.hi + sums_.whole().queue.hi * steepest;
}

Head SharedHeads::head(const Nodes &nodes, Site sink, Site site) const {
  const Site head = last_head(nodes, sink, site);
  if (head - sink <= kNear) {
    return {head, sum_near_clusters(nodes, deaths_, sink, head,
                                    [](Line line, double supply) { return line.total(supply); })};
  }
  const auto [sum, change] = sums_.before(deaths_, sink, head);
  const double travel =
      gap(sum.travel, nodes[sink].travel * wide_supply_between(nodes, sink + 1, head));
  return {head, (travel + change.travel) + nodes[sink].slope * (sum.queue.value() + change.queue)};
}

}  // namespace ksink::takeover
