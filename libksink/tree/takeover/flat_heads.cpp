#include "tree/takeover/flat_heads.hpp"

#include "flow/line.hpp"

namespace ksink::takeover {

bool FlatHeads::build(Nodes &nodes, const Buffer<Site> &part_end, Site room,
                      const Control &control) {
  const auto n = static_cast<Site>(nodes.size() - 1);
  sites_ = Buffer<Site>(room, false);
  totals_ = Buffer<double>(room, false);
  for (Site sink = n - 2; sink >= 0; --sink) {
    control.poll(sink);
    Node &node = nodes[sink];
    node.heads_begin = size_;
    // A pace that would fill the room gives up early.
    const auto allowed = static_cast<Site>(
        std::min<std::int64_t>(room, std::int64_t{room} / n * (n - sink) + room / 12));
    Site head = sink + 1;
    Wide total{};
    const auto offer = [&](Site site) {
      const double cluster = supply_between(nodes, head, site);
      if (cluster * node.slope >= travel_between(nodes, head, site) || size_ == allowed) return;
      accumulate(total, Line{travel_between(nodes, sink, head), node.slope}.total(cluster));
      sites_[size_] = head = site;
      totals_[size_++] = total.value();
    };
    // The own parts of the wider edges that follow tile the rest of this one, and only their heads
    // can be heads here.
    for (Site wider = sink + 1; wider < part_end[sink]; wider = part_end[wider]) {
      offer(wider + 1);
      for (Site place = nodes[wider].heads_begin; place < nodes[wider].heads_end; ++place) {
        offer(sites_[place]);
      }
    }
    if (size_ == allowed) {
      *this = {};
      return false;
    }
    node.heads_end = size_;
  }
  return true;
}

}  // namespace ksink::takeover
