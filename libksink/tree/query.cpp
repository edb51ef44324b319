#include "tree/query.hpp"

#include <algorithm>

#include "evaluate/link.hpp"
#include "support/search.hpp"

namespace ksink {
namespace {

bool trusted(const Tree &tree, double total_time) {
  return tree.noise() <= 0.1 * kTolerance * total_time;
}

Site sites_on(const Tree &tree, Side side, Site sink) {
  return side == Side::left ? sink : tree.network().sites() - 1 - sink;
}

double nearest_supply(const Tree &tree, Side side, Site sink, Site sites) {
  const Site first = side == Side::left ? sink - sites : sink + 1;
  const double supply = tree.supply_between(first, first + sites);
  if (supply >= 1e-12 * tree.network().total_supply()) return supply;
  Wide sum{};
  for (Site site = first; site < first + sites; ++site)
    accumulate(sum, tree.network().supply(site));
  return sum.value();
}

}  // namespace

double side_supply(const Tree &tree, Side side, Site sink) {
  return nearest_supply(tree, side, sink, sites_on(tree, side, sink));
}

std::optional<Times> query_times(const Tree &tree, Side side, Site sink, double amount) {
  const Site end = sites_on(tree, side, sink) + 1;
  const Site sites = gallop(1, end, [&](Site count) {
    return nearest_supply(tree, side, sink, count) >= amount * (1 - 1e-12);
  });
  if (sites == end) return std::nullopt;
  const Site last = side == Side::left ? sink - sites : sink + sites;
  const double part =
      std::min(amount - nearest_supply(tree, side, sink, sites - 1), tree.network().supply(last));
  const Times times = tree.times(side, sink, {last, part});
  if (trusted(tree, times.total)) return times;
  const Control control;
  const SideFigures figures =
      LinkEvaluator(tree.network(), control).nearest(side, sink, sites - 1, part);
  return Times{figures.last_arrival, figures.total_time};
}

Link query_link(const Tree &tree, Flow flow, Site left, Site right) {
  const Link link = tree.link(flow, left, right);
  if (trusted(tree, link.total_time)) return link;
  const Control control;
  const LinkFigures direct = LinkEvaluator(tree.network(), control).best(left, right, {flow});
  return {direct.left.total_time + direct.right.total_time, direct.divider};
}

}  // namespace ksink
