#include "solve/common_start.hpp"

#include <algorithm>

#include "flow/arrivals.hpp"
#include "solve/reach.hpp"

namespace ksink {
namespace {

using zones::Place;

struct Filling {
  const Network &network;
  const zones::Axis &axis;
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

zones::Stretch CommonStart::reach(Site sink, double latest) const {
  const Site n = tree_.network().sites();
  const Limits limits{latest, max_travel_};
  const takeover::Point right = first_out_of_reach(tree_.chain(Side::right), sink, limits);
  const takeover::Point left = first_out_of_reach(tree_.chain(Side::left), n - 1 - sink, limits);
  return {axis_.at(axis_.start_of(n - left.site)) - left.amount,
          axis_.at(axis_.start_of(right.site)) + right.amount};
}

zones::Soonest CommonStart::fill(Site sink, double entry, bool squared, Place first, Place last,
                                 double *out) const {
  const Filling filling{tree_.network(), axis_, entry, squared, first, last, out};
  const Place start = axis_.start_of(sink);
  const auto own_cost = [&](Place place) {
    return filling.cost({}, axis_.at(place) - axis_.at(start));
  };
  const Place end = axis_.start_of(sink + 1);
  for (Place place = std::max(start, first); place <= std::min(end, last); ++place)
    filling.put(place, own_cost(place));
  return {filling.sweep<-1>(sink, 0), filling.sweep<1>(sink, own_cost(end))};
}

}  // namespace ksink
