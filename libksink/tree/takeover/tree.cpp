#include "tree/takeover/tree.hpp"

#include <utility>

#include "model/memory.hpp"
#include "model/threads.hpp"
#include "support/search.hpp"
#include "tree/takeover/even_split.hpp"

namespace ksink {
namespace {

using takeover::Chain;

/// An empty site counts as a speck of supply, so that arrival time never falls from site to site.
Times times_at(const Chain &chain, Site sink, Point point) {
  if (point.site >= chain.first_cut_off(sink)) return {kInfinity, kInfinity};
  const takeover::Reading reading = chain.read(sink, point);
  return {reading.line.at(point.amount), reading.cost + reading.line.total(point.amount)};
}

/// The total time of all supply before a point.
double total_before(const Chain &chain, Site sink, Point point) {
  if (Point{chain.first_cut_off(sink), 0} < point) return kInfinity;
  const takeover::Reading reading = chain.read(sink, point);
  return reading.cost + reading.line.total(point.amount);
}

}  // namespace

TakeoverTree::TakeoverTree(std::shared_ptr<const Network> network, Control &control)
    : Tree(std::move(network)) {
  control.check_memory("The tree", bytes::kTree * this->network().sites());
  constexpr double kLoopsOverTheSites = 14;
  control.expect(kLoopsOverTheSites * this->network().sites());
  run_both(control, this->network().sites(), [&](int side) {
    chains_[static_cast<unsigned>(side)] =
        std::make_unique<Chain>(this->network().approach(static_cast<Side>(side)), control);
  });
}

Times TakeoverTree::times(Side side, Site sink, Portion portion) const {
  const Approach &approach = chain(side).approach();
  return times_at(chain(side), approach.renumber(sink),
                  {approach.renumber(portion.last_site), portion.amount});
}

double TakeoverTree::side_total(Side side, Site sink) const {
  return total_before(chain(side), chain(side).approach().renumber(sink), {network().sites(), 0});
}

Link TakeoverTree::link(Flow flow, Site left, Site right) const {
  if (right == left + 1) return {0, {right, 0}};
  const Chain &right_side = chain(Side::right);
  const Chain &left_side = chain(Side::left);
  const Site last = network().sites() - 1;
  // The two arrival times cross in the first site whose last person would reach the left sink
  // later than its first would reach the right one.
  const Site site = bisect(left + 1, right - 1, [&](Site s) {
    return times_at(right_side, left, {s, network().supply(s)}).arrival >
           times_at(left_side, last - right, {last - s, 0}).arrival;
  });
  const double supply = network().supply(site);
  const auto parted = [&](double amount) -> Link {
    const bool whole = amount == supply;
    const Point near = whole ? Point{site + 1, 0} : Point{site, amount};
    const Point far = amount == 0 ? Point{last - site + 1, 0} : Point{last - site, supply - amount};
    return {total_before(right_side, left, near) + total_before(left_side, last - right, far),
            {near.site, near.amount}};
  };
  Link best = parted(supply);
  const auto offer = [&](double amount) {
    const Link other = parted(amount);
    if (other.total_time < best.total_time) best = other;
  };
  offer(0);
  if (flow == Flow::non_confluent && supply > 0) {
    offer(takeover::even_split({right_side, left, site}, {left_side, last - right, last - site},
                               supply));
  }
  if (best.total_time == kInfinity) best.divider = {-1, 0};
  return best;
}

double TakeoverTree::supply_between(Site first, Site end) const {
  return takeover::supply_between(chain(Side::right).by_site(), first, end);
}

double TakeoverTree::noise() const {
  return chain(Side::left).noise() + chain(Side::right).noise();
}

}  // namespace ksink
