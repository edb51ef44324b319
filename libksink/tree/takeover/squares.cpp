#include "tree/takeover/squares.hpp"

#include <algorithm>
#include <cmath>

#include "model/error.hpp"

namespace ksink::takeover {

Squares::Squares(const Chain &chain, const Control &control)
    : chain_(chain), chain_sums_(chain.sites()) {
  const Nodes &nodes = chain.nodes();
  const Site n = chain.sites();
  const double supply = nodes[n].before.value();
  const double travel = nodes[n].travel.value();
  const double latest = travel + supply * chain.steepest();
  if (supply * latest * latest > 1e280) {
    throw Error(Status::limit,
                "The squared times of this network could overflow. Choose larger units.");
  }
  magnitude_ = chain.magnitude() * 4 * (chain.exact_supply() ? travel : latest);
  if (chain.shared_heads() != nullptr) {
    shared_sums_.emplace(nodes, chain.shared_heads()->deaths(), control);
    magnitude_ += supply * latest * latest;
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
    const Wide shift = wide_travel_between(nodes, sink, parent);
    const Reading next = chain.own_part(parent, takeover.site);
    const Line next_line{shift.value() + next.line.start, next.line.slope};
    const double step = (own_part(sink, takeover.site) +
                         chain.own_part(sink, takeover.site).line.squared(takeover.amount)) -
                        (own_part(parent, takeover.site) + 2 * shift.value() * next.cost +
                         next_line.squared(takeover.amount));
    chain_sums_[sink] = chain_sums_[parent] - shifted<false>(shift, parent, takeover.site) + step;
    largest = std::max(largest, std::abs(chain_sums_[sink].hi));
  }
  magnitude_ += largest;
}

void Squares::SquaredTime::Sum::operator+=(const Sum &other) {
  *this = {xxm + other.xxm, xm + other.xm, xmm + other.xmm, mm + other.mm, mmm + other.mmm};
}

void Squares::SquaredTime::Sum::operator-=(const Sum &other) {
  *this += {-other.xxm, -other.xm, -other.xmm, -other.mm, -other.mmm};
}

Squares::SquaredTime::Sum Squares::SquaredTime::cluster(const Nodes &nodes, Site head, Site end) {
  const Wide x = nodes[head].travel;
  const Wide m = nodes[end].before - nodes[head].before;
  return {x * m * x, x * m, x * m * m, m * m, m * m * m};
}

Squares::SquaredTime::Change Squares::SquaredTime::change(const Nodes &nodes, Site site,
                                                          Merger merger) {
  Sum change = cluster(nodes, merger.leader, merger.end);
  change -= cluster(nodes, merger.leader, site);
  change -= cluster(nodes, site, merger.end);
  return change;
}

void Squares::sum_flat_heads(const Control &control) {
  const Nodes &nodes = chain_.nodes();
  const FlatHeads &heads = chain_.flat_heads();
  flat_before_ = Buffer<double>(heads.size());
  for (Site sink = 0; sink < chain_.sites(); ++sink) {
    control.poll(sink);
    Site leader = sink + 1;
    Wide total{};
    for (Site place = nodes[sink].heads_begin; place < nodes[sink].heads_end; ++place) {
      const Line line{travel_between(nodes, sink, leader), nodes[sink].slope};
      accumulate(total, line.squared(supply_between(nodes, leader, heads.site(place))));
      flat_before_[place] = total.value();
      leader = heads.site(place);
    }
  }
}

Head Squares::head(Site sink, Site site) const {
  const Nodes &nodes = chain_.nodes();
  const SharedHeads *shared = chain_.shared_heads();
  if (shared == nullptr) {
    const Site place = chain_.flat_heads().find(nodes[sink], site);
    return place < 0 ? Head{sink + 1, 0}
                     : Head{chain_.flat_heads().site(place), flat_before_[place]};
  }
  const Site head = shared->last_head(nodes, sink, site);
  if (head - sink <= kNear) {
    return {head, sum_near_clusters(nodes, shared->deaths(), sink, head,
                                    [](Line line, double supply) { return line.squared(supply); })};
  }
  auto [sums, change] = shared_sums_->before(shared->deaths(), sink, head);
  sums += change;
  const Wide x = nodes[sink].travel;
  const Wide supply = nodes[head].before - nodes[sink + 1].before;
  const double slope = nodes[sink].slope;
  return {head, gap(sums.xxm, x * (sums.xm + sums.xm - x * supply)) +
                    slope * (gap(sums.xmm, x * sums.mm) + slope * sums.mmm.value() / 3)};
}

}  // namespace ksink::takeover
