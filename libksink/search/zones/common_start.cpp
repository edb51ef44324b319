#include "search/zones/common_start.hpp"

#include <algorithm>

#include "evaluate/arrivals.hpp"
#include "search/zones/problem.hpp"

namespace ksink::zones {
namespace {

struct Filling {
  const Network &network;
  const Axis &axis;
  double entry;
  bool squared;
  Place first;
  Place last;
  double *out;

  [[nodiscard]] double cost(Line line, double amount) const {
    line.start += entry;
    return squared ? line.squared(amount) : line.total(amount);
  }

  void put(Place place, double value) const {
    if (place >= first && place <= last) out[place - first] = value;
  }

  /// Goes out from the sink by `Step`, 1 or -1, with `sum` as the cost so far. Returns the arrival
  /// time at the last place.
  template <int Step>
  [[nodiscard]] double sweep(Site sink, double sum) const {
    const Approach approach = network.approach(Step > 0 ? Side::right : Side::left);
    const auto far_end = [&](Site site) { return axis.start_of(Step > 0 ? site + 1 : site); };
    const Place stop = Step > 0 ? last : first;
    Arrivals arrivals(approach);
    arrivals.start(approach.renumber(sink));
    double arrival = 0;
    for (Place place = far_end(sink); Step * (stop - place) > 0;) {
      arrivals.advance();
      const Place end = far_end(approach.renumber(arrivals.site()));
      double origin = axis.at(place);
      for (const Piece &piece : arrivals.pieces()) {
        for (; Step * (end - place) > 1 && place != stop; place += Step) {
          const double amount = Step * (axis.at(place + Step) - origin);
          if (amount > piece.amount && &piece != &arrivals.pieces().back()) break;
          put(place + Step, Step * (sum + cost(piece.line, amount)));
          arrival = piece.line.at(amount);
        }
        if (place == stop) return arrival;
        sum += cost(piece.line, piece.amount);
        origin += Step * piece.amount;
        arrival = piece.line.at(piece.amount);
      }
      if (place != end) put(place = end, Step * sum);
    }
    return arrival;
  }
};

}  // namespace

Stretch common_reach(const TakeoverTree &tree, const Axis &axis, Site sink, ReachLimits limits) {
  const Site n = tree.network().sites();
  const Point right = first_out_of_reach(tree.chain(Side::right), sink, limits);
  const Point left = first_out_of_reach(tree.chain(Side::left), n - 1 - sink, limits);
  return {axis.at(axis.start_of(n - left.site)) - left.amount,
          axis.at(axis.start_of(right.site)) + right.amount};
}

Stretch CommonStart::reach(const Candidate &candidate, ReachLimits limits) const {
  limits.latest -= candidate.entry;
  return limits.latest < 0 ? Stretch{} : common_reach(tree_, axis_, candidate.site, limits);
}

Prices CommonStart::fill(const Problem &problem, const Candidate &candidate, Place first,
                         Place last, double *out, double * /*late*/) const {
  const Site sink = candidate.site;
  const Filling filling{tree_.network(), axis_, candidate.entry, problem.squared, first, last, out};
  const Place start = axis_.start_of(sink);
  const auto own_cost = [&](Place place) {
    return filling.cost({}, axis_.at(place) - axis_.at(start));
  };
  const Place end = axis_.start_of(sink + 1);
  for (Place place = std::max(start, first); place <= std::min(end, last); ++place)
    filling.put(place, own_cost(place));
  // No one further out arrives sooner, here or at any sink that is further from them.
  const auto price = [&](double time) {
    time += problem.least_entry;
    if (problem.leaves_unserved)
      return problem.time_weight * time + (time > problem.latest ? 1 : 0);
    return problem.squared ? time * time : time;
  };
  return {price(filling.sweep<-1>(sink, 0)), price(filling.sweep<1>(sink, own_cost(end)))};
}

}  // namespace ksink::zones
