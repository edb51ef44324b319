#include "evaluate/spread_side.hpp"

#include <algorithm>

#include "evaluate/zones.hpp"
#include "model/error.hpp"

namespace ksink {

SpreadSide::SpreadSide(const Network &network, const Departure &departure, const Control &control)
    : network_(network), control_(control), stream_(departure, control) {
  check_marks(network, departure);
}

/// Pushes all who lie between the sink and `end` on that side.
void SpreadSide::push(Side side, Site sink, Divider end, Divider followed_from, Divider followed_to,
                      Site last_counted, std::span<double> queue_times) {
  const Approach approach = network_.approach(side);
  const Divider from = side == Side::left ? end : Divider{sink + 1, 0};
  const Divider to = side == Side::left ? Divider{sink, 0} : end;
  const Site target = approach.renumber(sink);
  Site site = approach.renumber(std::min(end.site, network_.sites() - 1));
  while (site > target && supply_in_zone(network_, approach.renumber(site), from, to) == 0) --site;
  Wide travel{};
  capacities_.clear();
  double narrowest = kInfinity;
  for (Site edge = target; edge < site; ++edge) {
    travel = travel + approach.time(edge);
    const double capacity = approach.capacity(edge);
    capacities_.push_back(capacity < narrowest || !queue_times.empty() ? capacity : kInfinity);
    narrowest = std::min(narrowest, capacity);
  }
  stream_.restart(travel);
  for (; site > target; --site) {
    control_.poll(site - target);
    const Site own = approach.renumber(site);
    stream_.join(own, supply_in_zone(network_, own, from, to),
                 supply_in_zone(network_, own, followed_from, followed_to) > 0);
    const double wait = stream_.cross(capacities_[static_cast<std::size_t>(site - 1 - target)],
                                      approach.time(site - 1));
    if (!queue_times.empty() && site <= approach.renumber(last_counted))
      queue_times[std::min(own, approach.renumber(site - 1))] += wait;
    if (stream_.work() <= kMaxFollowedMarks) continue;
    refuse(Reason::past_limit, "Following the departures would take more than the limit of ",
           kMaxFollowedMarks, " steps. Merge nearby sites, or give a curve with fewer points.",
           Excess{NAN, kMaxFollowedMarks});
  }
}

Site SpreadSide::follow(Side side, Site sink, Divider from, Divider to, Site last_counted,
                        std::span<double> queue_times, std::vector<Corner> &out) {
  const bool is_left = side == Side::left;
  push(side, sink, is_left ? from : to, from, to, last_counted, queue_times);
  const Site last_site = stream_.last_site();
  out.assign(1, {0, 0});
  if (last_site < 0) return last_site;
  const double last_time = std::max(stream_.last_time(), 0.0);
  stream_.draw(everyone_);
  // Those who pass the sink go first, so they move as if they were alone.
  push(side, sink, is_left ? to : from, {}, {}, last_counted, {});
  stream_.draw(passing_);
  const double own = is_left ? supply_between(network_, from, std::min(to, Divider{sink, 0}))
                             : supply_between(network_, std::max(from, Divider{sink + 1, 0}), to);
  subtract(everyone_, passing_, {last_time, own}, out, control_);
  return last_site;
}

void SpreadSide::follow_own(Site sink, double amount, std::vector<Corner> &out) {
  stream_.restart();
  stream_.join(sink, amount, true);
  stream_.draw(out);
}

}  // namespace ksink
