#include "tree/portion.hpp"

#include <algorithm>

#include "support/search.hpp"

namespace ksink {
namespace {

Site sites_on(const Tree &tree, Side side, Site sink) {
  return side == Side::left ? sink : tree.network().sites() - 1 - sink;
}

double nearest_supply(const Tree &tree, Side side, Site sink, Site sites) {
  return side == Side::left ? tree.supply_between(sink - sites, sink)
                            : tree.supply_between(sink + 1, sink + 1 + sites);
}

}  // namespace

double side_supply(const Tree &tree, Side side, Site sink) {
  return nearest_supply(tree, side, sink, sites_on(tree, side, sink));
}

std::optional<Portion> find_portion(const Tree &tree, Side side, Site sink, double amount) {
  const Site end = sites_on(tree, side, sink) + 1;
  const Site sites = gallop(1, end, [&](Site count) {
    return nearest_supply(tree, side, sink, count) >= amount * (1 - 1e-12);
  });
  if (sites == end) return std::nullopt;
  const Site last = side == Side::left ? sink - sites : sink + sites;
  return Portion{last, std::min(amount - nearest_supply(tree, side, sink, sites - 1),
                                tree.network().supply(last))};
}

}  // namespace ksink
