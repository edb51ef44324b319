#include "search/zones/spread_start.hpp"

#include <algorithm>
#include <cmath>

#include "search/zones/problem.hpp"

namespace ksink::zones {

SpreadStart::SpreadStart(const TakeoverTree &tree, const Goal &goal, const Axis &axis,
                         SiteList allowed, double least_entry, Control &control)
    : tree_(tree),
      departure_(*goal.departure),
      axis_(axis),
      least_entry_(least_entry),
      table_(tree.network(), goal, axis, allowed, least_entry, control) {
  const Network &network = tree.network();
  const Site n = network.sites();
  for (const Side side : {Side::left, Side::right}) {
    const Approach approach = network.approach(side);
    std::vector<Outward> &sites = outward_[static_cast<std::size_t>(side)];
    sites.resize(static_cast<std::size_t>(n));
    Wide travel{};
    for (Site site = 1; site < n; ++site) {
      control.poll(site);
      accumulate(travel, approach.time(site - 1));
      sites[static_cast<std::size_t>(approach.renumber(site))].travel = travel.value();
    }
    Outward beyond;
    for (Site site = n - 1; site >= 0; --site) {
      Outward &own = sites[static_cast<std::size_t>(approach.renumber(site))];
      const double delay = departure_.delay(approach.renumber(site));
      if (approach.supply(site) > 0) {
        beyond = {0, std::min(beyond.least_delay, delay), std::max(beyond.most_delay, delay),
                  std::min(beyond.least_lead, delay + own.travel)};
      }
      beyond.travel = own.travel;
      own = beyond;
    }
    if (network.total_supply() > 0) least_delay_ = beyond.least_delay;
  }
  double last = 0;
  for (Site site = 0; site < n; ++site) {
    if (network.supply(site) > 0) last = std::max(last, departure_.last(site));
    last_to_leave_.push_back(last);
  }
}

/// Those who pass a sink must be in by the deadline too, at a sink that is further on. So all who
/// lie between a sink and its zone's end get to it by `latest` less the least entry time.
Stretch SpreadStart::reach(const Candidate &candidate, ReachLimits limits) const {
  const double latest = limits.latest;
  if (latest == kInfinity) return common_reach(tree_, axis_, candidate.site, limits);
  // The margin keeps the rounding of the differences from ruling anyone out.
  const double roomy = latest * (1 + 1e-12) - least_delay_;
  const double travel = roomy - candidate.entry - departure_.curve().back().time;
  if (travel < 0) return {};
  Stretch stretch = common_reach(tree_, axis_, candidate.site,
                                 {roomy - least_entry_ - departure_.curve().front().time,
                                  std::min(limits.max_travel, travel)});
  const auto hopeless =
      std::partition_point(last_to_leave_.begin(), last_to_leave_.end(),
                           [&](double last) { return last + least_entry_ <= latest; });
  stretch.to = std::min(
      stretch.to, axis_.at(axis_.start_of(static_cast<Site>(hopeless - last_to_leave_.begin()))));
  if (const Known left = known(candidate, Side::left, latest); left.is_all)
    stretch.from = std::max(stretch.from, axis_.at(left.end));
  if (const Known right = known(candidate, Side::right, latest); right.is_all)
    stretch.to = std::min(stretch.to, axis_.at(right.end));
  return stretch;
}

Stretch SpreadStart::on_time(const Candidate &candidate, ReachLimits limits) const {
  const double left =
      limits.latest - candidate.entry - least_delay_ - departure_.curve().front().time;
  return left < 0 ? Stretch{}
                  : common_reach(tree_, axis_, candidate.site, {left, limits.max_travel});
}

SpreadStart::Known SpreadStart::known(const Candidate &candidate, Side side, double latest) const {
  const PushedTable::Sink cells(table_, candidate.site);
  const Place step = side == Side::right ? 1 : -1;
  Place end = axis_.start_of(step > 0 ? candidate.site + 1 : candidate.site);
  for (; end != (step > 0 ? axis_.last() : 0); end += step) {
    const PushedTable::Cell *cell = cells.cell(side, end + step);
    if (cell == nullptr) return {end, false};
    if (cell->last + least_entry_ > latest) break;
  }
  return {end, true};
}

/// Whether any of the step from this place to the next is late.
bool SpreadStart::is_late(const PushedTable::Sink &cells, const Candidate &candidate, double latest,
                          Place step) const {
  const double last = step < axis_.start_of(candidate.site) ? cells.cell(Side::left, step)->last
                      : step < axis_.start_of(candidate.site + 1)
                          ? departure_.last(candidate.site)
                          : cells.cell(Side::right, step + 1)->last;
  return last + candidate.entry > latest;
}

bool SpreadStart::find_parts(const Problem &problem, double width,
                             std::vector<std::vector<Window>> &parts) {
  // Candidates that have seen all that they need ask for nothing. The others ask for the whole
  // width, even beyond their windows, so that a slightly later deadline finds it there.
  std::vector<Window> wanted;
  for (const Candidate &candidate : problem.candidates) {
    problem.control.check();
    if (candidate.first > candidate.last) continue;
    Window window{candidate.site, axis_.start_of(candidate.site),
                  axis_.start_of(candidate.site + 1)};
    if (const Known left = known(candidate, Side::left, problem.latest);
        !left.is_all && left.end > candidate.first)
      window.first = std::max(axis_.last_within(axis_.at(window.first) - width), 0);
    if (const Known right = known(candidate, Side::right, problem.latest);
        !right.is_all && right.end < candidate.last)
      window.last = std::min(axis_.first_from(axis_.at(window.last) + width), axis_.last());
    wanted.push_back(window);
  }
  table_.extend(wanted);

  bool saw_all = true;
  parts.assign(problem.candidates.size(), {});
  for (std::size_t i = 0; i < parts.size(); ++i) {
    problem.control.check();
    const Candidate &candidate = problem.candidates[i];
    if (candidate.first > candidate.last) continue;
    const Known left = known(candidate, Side::left, problem.latest);
    const Known right = known(candidate, Side::right, problem.latest);
    saw_all = saw_all && (left.is_all || left.end <= candidate.first) &&
              (right.is_all || right.end >= candidate.last);
    const PushedTable::Sink cells(table_, candidate.site);
    for (Place step = std::max(left.end, candidate.first);
         step < std::min(right.end, candidate.last); ++step) {
      if (is_late(cells, candidate, problem.latest, step)) continue;
      if (parts[i].empty() || parts[i].back().last < step)
        parts[i].push_back({candidate.site, step, step});
      ++parts[i].back().last;
    }
  }
  return saw_all;
}

/// From the start of the sink's own site to a place, and negative on the left. `time` is the whole
/// cost.
PushedTable::Cell SpreadStart::cell_at(const PushedTable::Sink &cells, const Candidate &candidate,
                                       bool squared, double latest, Place place) const {
  const double entry = candidate.entry;
  const Place start = axis_.start_of(candidate.site);
  const Place end = axis_.start_of(candidate.site + 1);
  const auto cost = [&](const PushedTable::Cell &cell, double amount) {
    return squared ? cell.other : cell.time + entry * amount;
  };
  if (place < start) {
    const PushedTable::Cell &cell = *cells.cell(Side::left, place);
    return {-cost(cell, axis_.at(start) - axis_.at(place)), 0, -cell.other, 0};
  }
  const double delay = departure_.delay(candidate.site);
  const double own = axis_.at(std::min(place, end)) - axis_.at(start);
  PushedTable::Cell sum{own * entry * (squared ? entry + 2 * departure_.mean(delay) : 1), 0,
                        own * (1 - departure_.share_by(latest - entry - delay)), 0};
  if (place <= end) return sum;
  const PushedTable::Cell &cell = *cells.cell(Side::right, place);
  return {sum.time + cost(cell, axis_.at(place) - axis_.at(end)), 0, sum.other + cell.other, 0};
}

Prices SpreadStart::fill(const Problem &problem, const Candidate &candidate, Place first,
                         Place last, double *out, double *late) const {
  const PushedTable::Sink cells(table_, candidate.site);
  for (Place place = first; place <= last; ++place) {
    const PushedTable::Cell cell =
        cell_at(cells, candidate, problem.squared, problem.latest, place);
    const Place i = place - first;
    out[i] = cell.time;
    if (late == nullptr) continue;
    if (problem.leaves_unserved) {
      late[i] = cell.other;
    } else {
      late[i] =
          i == 0 ? 0 : late[i - 1] + (is_late(cells, candidate, problem.latest, place - 1) ? 1 : 0);
    }
  }
  return {price(problem, candidate, Side::left, last, first),
          price(problem, candidate, Side::right, first, last)};
}

/// The price of those beyond `outer`. They have at least its travel time. And if they all come to
/// some step's site no sooner than its own people set off, they are behind those in every queue.
double SpreadStart::price(const Problem &problem, const Candidate &candidate, Side side,
                          Place inner, Place outer) const {
  const Place step = side == Side::right ? 1 : -1;
  const Place own = axis_.start_of(step > 0 ? candidate.site + 1 : candidate.site);
  if (outer == (step > 0 ? axis_.last() : 0) || step * (outer - own) < 0) return 0;
  const auto site_inside = [&](Place place) {
    return axis_.site_after(step > 0 ? place - 1 : place);
  };
  const auto outward = [&](Site site) -> const Outward & {
    return outward_[static_cast<std::size_t>(side)][static_cast<std::size_t>(site)];
  };
  const Outward &beyond = outward(site_inside(outer + step));
  const double travel =
      std::max(beyond.travel * (1 - 0x1p-50) - outward(candidate.site).travel, 0.0) + least_entry_;
  double arrival = 0;
  double late = 1 - departure_.share_by(problem.latest - travel - beyond.least_delay);

  const PushedTable::Sink cells(table_, candidate.site);
  Site site = site_inside(outer + step);
  for (Place place = outer; step * (place - own) > 0 && place != inner; place -= step) {
    while (step > 0 ? axis_.start_of(site) >= place : axis_.start_of(site + 1) <= place)
      site -= step;
    const double delay = departure_.delay(site);
    if (delay + outward(site).travel > beyond.least_lead) continue;
    const PushedTable::Cell &with = *cells.cell(side, place);
    const PushedTable::Cell without =
        place - step == own ? PushedTable::Cell{} : *cells.cell(side, place - step);
    const double amount = std::abs(axis_.at(place) - axis_.at(place - step));
    const auto each = [amount](double more, double less) {
      return (more * (1 - 1e-13) - less) / amount;
    };
    arrival =
        std::max(arrival, departure_.mean(delay) + each(with.time, without.time) + least_entry_);
    if (problem.leaves_unserved)
      late = std::max(late, std::min(each(with.late_anywhere, without.late_anywhere), 1.0));
  }

  if (problem.squared) {
    return std::max(travel * (travel + 2 * departure_.mean(beyond.least_delay)),
                    arrival * arrival - departure_.mean_square(beyond.most_delay));
  }
  const double time = std::max(travel, arrival - departure_.mean(beyond.most_delay));
  return problem.leaves_unserved ? problem.time_weight * time + late : time;
}

double SpreadStart::unavoidable(bool squared) const {
  const Network &network = tree_.network();
  Wide sum{};
  for (Site site = 0; site < network.sites(); ++site) {
    const double delay = departure_.delay(site);
    accumulate(sum, network.supply(site) *
                        (squared ? departure_.mean_square(delay) : departure_.mean(delay)));
  }
  return sum.value();
}

/// A push reads all times as they are at its start.
double SpreadStart::noise() const {
  return 0x1p-50 * table_.longest() * tree_.network().total_supply();
}

}  // namespace ksink::zones
