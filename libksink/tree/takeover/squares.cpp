#include "tree/takeover/squares.hpp"

#include <algorithm>
#include <cmath>

#include "model/error.hpp"

namespace ksink::takeover {

Squares::Squares(const Chain &chain, const Control &control)
    : chain_(chain), chain_sums_(chain.sites()) {
  const SumsBySite &by_site = chain.by_site();
  const Site n = chain.sites();
  const double supply = by_site[n].before.value();
  const double travel = by_site[n].travel.value();
  const double latest = travel + supply * chain.steepest();
  if (supply * latest * latest > 1e280) {
    refuse(Reason::past_limit,
           "The squared times of this network could overflow. Choose larger units.");
  }
  noise_ = chain.noise() * 4 * (chain.exact_supply() ? travel : latest);
  if (chain.shared_heads() != nullptr) {
    shared_sums_.emplace(by_site, chain.shared_heads()->deaths(), control);
    noise_ += kWideError * supply * latest * latest;
  } else {
    sum_flat_heads(control);
  }

  double largest = 0;
  for (Site sink = n - 1; sink >= 0; --sink) {
    control.poll(sink);
    const Point takeover = chain.takeovers().at(sink);
    chain_sums_[sink] = {};
    if (takeover.site == n) continue;
    const Site parent = chain.takeovers().owner(sink + 1, takeover);
    const Wide shift = wide_travel_between(by_site, sink, parent);
    const Reading next = chain.own_part(parent, takeover.site);
    const Line next_line{shift.value() + next.line.start, next.line.slope};
    const double step = (own_part(sink, takeover.site) +
                         chain.own_part(sink, takeover.site).line.squared(takeover.amount)) -
                        (own_part(parent, takeover.site) + 2 * shift.value() * next.cost +
                         next_line.squared(takeover.amount));
    chain_sums_[sink] = chain_sums_[parent] - shifted<false>(shift, parent, takeover.site) + step;
    largest = std::max(largest, std::abs(chain_sums_[sink].hi));
  }
  noise_ += kWideError * largest;
}

void Squares::SquaredTime::Sum::operator+=(const Sum &other) {
  *this = {xxm + other.xxm, xm + other.xm, xmm + other.xmm, mm + other.mm, mmm + other.mmm};
}

void Squares::SquaredTime::Sum::operator-=(const Sum &other) {
  *this += {-other.xxm, -other.xm, -other.xmm, -other.mm, -other.mmm};
}

Squares::SquaredTime::Sum Squares::SquaredTime::cluster(const SumsBySite &by_site, Site head,
                                                        Site end) {
  const Wide x = by_site[head].travel;
  const Wide m = by_site[end].before - by_site[head].before;
  return {x * m * x, x * m, x * m * m, m * m, m * m * m};
}

Squares::SquaredTime::Change Squares::SquaredTime::change(const SumsBySite &by_site, Site site,
                                                          JoinedCluster joined) {
  Sum change = cluster(by_site, joined.leader, joined.end);
  change -= cluster(by_site, joined.leader, site);
  change -= cluster(by_site, site, joined.end);
  return change;
}

void Squares::sum_flat_heads(const Control &control) {
  const SumsBySite &by_site = chain_.by_site();
  const FlatHeads &heads = chain_.flat_heads();
  flat_before_ = Buffer<double>(heads.size());
  for (Site sink = 0; sink < chain_.sites(); ++sink) {
    control.poll(sink);
    Site leader = sink + 1;
    Wide total{};
    for (Site place = by_site[sink].heads_begin; place < by_site[sink].heads_end; ++place) {
      const Line line{travel_between(by_site, sink, leader), by_site[sink].slope};
      accumulate(total, line.squared(supply_between(by_site, leader, heads.site(place))));
      flat_before_[place] = total.value();
      leader = heads.site(place);
    }
  }
}

Head Squares::head(Site sink, Site site) const {
  const SumsBySite &by_site = chain_.by_site();
  const SharedHeads *shared = chain_.shared_heads();
  if (shared == nullptr) {
    const Site place = chain_.flat_heads().find(by_site[sink], site);
    return place < 0 ? Head{sink + 1, 0}
                     : Head{chain_.flat_heads().site(place), flat_before_[place]};
  }
  const Site head = shared->last_head(by_site, sink, site);
  if (head - sink <= kNear) {
    return {head, sum_near_clusters(by_site, shared->deaths(), sink, head,
                                    [](Line line, double supply) { return line.squared(supply); })};
  }
  auto [sums, change] = shared_sums_->before(shared->deaths(), sink, head);
  sums += change;
  const Wide x = by_site[sink].travel;
  const Wide supply = by_site[head].before - by_site[sink + 1].before;
  const double slope = by_site[sink].slope;
  return {head, gap(sums.xxm, x * (sums.xm + sums.xm - x * supply)) +
                    slope * (gap(sums.xmm, x * sums.mm) + slope * sums.mmm.value() / 3)};
}

}  // namespace ksink::takeover
