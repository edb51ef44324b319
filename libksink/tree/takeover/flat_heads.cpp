#include "tree/takeover/flat_heads.hpp"

#include "model/line.hpp"

namespace ksink::takeover {

bool FlatHeads::build(SumsBySite &by_site, const Buffer<Site> &part_end, Site room,
                      const Control &control) {
  const auto n = static_cast<Site>(by_site.size() - 1);
  sites_ = Buffer<Site>(room, false);
  totals_ = Buffer<double>(room, false);
  for (Site sink = n - 2; sink >= 0; --sink) {
    control.poll(sink);
    SiteSums &sums = by_site[sink];
    sums.heads_begin = size_;
    // It gives up early at a rate that would fill the room.
    const auto allowed = static_cast<Site>(
        std::min<std::int64_t>(room, std::int64_t{room} / n * (n - sink) + room / 12));
    Site head = sink + 1;
    Wide total{};
    const auto offer = [&](Site site) {
      const double cluster = supply_between(by_site, head, site);
      if (cluster * sums.slope >= travel_between(by_site, head, site) || size_ == allowed) return;
      accumulate(total, Line{travel_between(by_site, sink, head), sums.slope}.total(cluster));
      sites_[size_] = head = site;
      totals_[size_++] = total.value();
    };
    // The own parts of the wider edges that follow tile the rest of this one, and only their heads
    // can be heads here.
    for (Site wider = sink + 1; wider < part_end[sink]; wider = part_end[wider]) {
      offer(wider + 1);
      for (Site place = by_site[wider].heads_begin; place < by_site[wider].heads_end; ++place) {
        offer(sites_[place]);
      }
    }
    if (size_ == allowed) {
      *this = {};
      return false;
    }
    sums.heads_end = size_;
  }
  return true;
}

}  // namespace ksink::takeover
