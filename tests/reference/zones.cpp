#include "reference/zones.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <sstream>

#include "reference/departure.hpp"

namespace reference {
namespace {

void add_side(const ZoneProblem &problem, Side side, int sink, Divider from, Divider to,
              ZoneOutcome &zone) {
  const int step = side == Side::left ? -1 : 1;
  Route stops = whole_side(problem, side, sink);
  double own = 0;
  double travel = 0;
  for (int j = 0; j < static_cast<int>(stops.size()); ++j) {
    const int site = sink + step * (j + 1);
    const double share = share_of(problem, site, from, to);
    stops[j].supply = side == Side::left ? share_of(problem, site, from, {sink, 0})
                                         : share_of(problem, site, {sink + 1, 0}, to);
    travel += stops[j].time;
    own += share;
    if (share > 0 && travel > problem.max_travel * (1 + 1e-11)) zone.score.reachable = false;
  }
  if (own == 0) return;
  const Passage passage = simulate(stops);
  if (passage.figures.completion == kInfinity) zone.score.reachable = false;
  if (problem.has_departure() && zone.score.reachable) {
    std::vector<Stream> passing;
    std::vector<Stream> staying;
    for (int j = static_cast<int>(stops.size()) - 1; j >= 0; --j) {
      const int site = sink + step * (j + 1);
      const double share = share_of(problem, site, from, to);
      set_off(problem, site, share, staying);
      set_off(problem, site,
              side == Side::left ? share_of(problem, site, to, {sink, 0})
                                 : share_of(problem, site, {sink + 1, 0}, from),
              passing);
      cross_in_turn(stops[j].capacity, stops[j].time + (j == 0 ? problem.entry(sink) : 0), passing,
                    staying);
    }
    zone.arrivals.insert(zone.arrivals.end(), staying.begin(), staying.end());
    return;
  }
  for (auto stream = passage.arrivals.rbegin(); stream != passage.arrivals.rend() && own > 0;
       ++stream) {
    const double mass = std::min(own, stream->mass);
    zone.arrivals.push_back(
        {stream->start + (stream->mass - mass) * stream->slope + problem.entry(sink), mass,
         stream->slope});
    own -= mass;
  }
}

std::vector<Divider> all_dividers(const ZoneProblem &problem) {
  std::vector<Divider> dividers{{0, 0}};
  double before = 0;
  for (int site = 0; site < problem.sites(); before += problem.supply[site++]) {
    if (problem.supply[site] == 0) continue;
    for (double groups = std::floor(before / problem.group) + 1;
         problem.flow == Flow::non_confluent; ++groups) {
      const double amount = groups * problem.group - before;
      if (amount > problem.supply[site] - 1e-10) break;
      if (amount > 1e-10) dividers.push_back({site, amount});
    }
    dividers.push_back({site + 1, 0});
  }
  return dividers;
}

/// [from][to], for from <= to.
using ZoneScores = std::vector<std::vector<Score>>;

ZoneScores scores_of(const ZoneProblem &problem, int sink, const std::vector<Divider> &dividers) {
  ZoneScores scores(dividers.size(), std::vector<Score>(dividers.size()));
  for (std::size_t from = 0; from < dividers.size(); ++from) {
    for (std::size_t to = from; to < dividers.size(); ++to)
      scores[from][to] = simulate_zone(problem, sink, dividers[from], dividers[to]).score;
  }
  return scores;
}

bool is_better(const ZoneProblem &problem, const Best &one, const Best &other) {
  if (one.value == kInfinity || other.value == kInfinity) return one.value < other.value;
  const double scale = problem.objective == Objective::unserved
                           ? std::accumulate(problem.supply.begin(), problem.supply.end(), 0.0)
                           : other.value;
  if (std::abs(one.value - other.value) > 1e-11 * scale) return one.value < other.value;
  return one.total_time < other.total_time;
}

Best best_of(const ZoneProblem &problem, const Score &score) {
  return {score.value(problem), score.figures.total};
}

std::vector<Best> plain_program(const ZoneProblem &problem, const std::vector<ZoneScores> &zones) {
  const std::size_t places = zones.front().size();
  Score none;
  none.reachable = false;
  std::vector<std::vector<Score>> best(problem.sites() + 1, std::vector<Score>(places, none));
  best[0][0] = {};
  for (int sink = 0; sink < problem.sites(); ++sink) {
    if (problem.status(sink) == SiteStatus::forbidden) continue;
    auto next = best;
    if (problem.status(sink) == SiteStatus::required)
      next.assign(best.size(), std::vector<Score>(places, none));
    for (int count = 0; count <= sink; ++count) {
      for (std::size_t from = 0; from < places; ++from) {
        for (std::size_t to = from; to < places && best[count][from].reachable; ++to) {
          Score score = best[count][from];
          score += zones[sink][from][to];
          if (is_better(problem, best_of(problem, score), best_of(problem, next[count + 1][to])))
            next[count + 1][to] = score;
        }
      }
    }
    best = next;
  }
  std::vector<Best> result(best.size());
  for (std::size_t count = 1; count < best.size(); ++count)
    result[count] = best_of(problem, best[count].back());
  return result;
}

std::vector<ZoneScores> all_scores(const ZoneProblem &problem) {
  const std::vector<Divider> dividers = all_dividers(problem);
  std::vector<ZoneScores> zones(problem.sites());
  for (int sink = 0; sink < problem.sites(); ++sink)
    zones[sink] = scores_of(problem, sink, dividers);
  return zones;
}

}  // namespace

double share_of(const Problem &problem, int site, Divider from, Divider to) {
  if (site < from.site || site > to.site) return 0;
  return (site == to.site ? to.amount : problem.supply[site]) -
         (site == from.site ? from.amount : 0);
}

Score &Score::operator+=(const Score &other) {
  figures += other.figures;
  sink_cost += other.sink_cost;
  unserved += other.unserved;
  reachable = reachable && other.reachable;
  fits = fits && other.fits;
  return *this;
}

double Score::value(const ZoneProblem &problem) const {
  if (!reachable) return kInfinity;
  if (problem.objective == Objective::unserved) return unserved;
  const bool in_time = figures.completion <= problem.deadline * (1 + 1e-11);
  return fits && in_time ? figures.value(problem.objective) + sink_cost : kInfinity;
}

ZoneOutcome simulate_zone(const ZoneProblem &problem, int sink, Divider from, Divider to) {
  ZoneOutcome zone;
  zone.score.sink_cost = problem.sink_cost(sink);
  set_off(problem, sink, share_of(problem, sink, from, to), zone.arrivals);
  for (Stream &stream : zone.arrivals) stream.start += problem.entry(sink);
  for (const Side side : {Side::left, Side::right}) add_side(problem, side, sink, from, to, zone);
  double late = 0;
  for (const Stream &stream : zone.arrivals) {
    zone.load += stream.mass;
    zone.score.figures += stream.figures();
    if (stream.end() > problem.deadline * (1 + 1e-11))
      late += stream.mass - arrived_by({stream}, problem.deadline);
  }
  zone.score.fits = zone.load <= problem.room(sink) * (1 + 1e-12);
  zone.score.unserved = std::max(late, zone.score.fits ? 0 : zone.load - problem.room(sink));
  return zone;
}

std::vector<ZoneOutcome> simulate_zones(const ZoneProblem &problem, const std::vector<int> &sinks,
                                        const std::vector<Divider> &dividers) {
  std::vector<ZoneOutcome> zones(sinks.size());
  for (std::size_t t = 0; t < sinks.size(); ++t) {
    zones[t] = simulate_zone(problem, sinks[t], t > 0 ? dividers[t - 1] : Divider{},
                             t < dividers.size() ? dividers[t] : Divider{problem.sites(), 0});
  }
  return zones;
}

std::vector<Best> zones_by_brute_force(const ZoneProblem &problem) {
  const std::vector<ZoneScores> zones = all_scores(problem);
  const std::size_t places = zones.front().size();
  std::vector<Best> best(problem.sites() + 1);
  const std::function<void(int, int, std::size_t, const Score &)> go_on =
      [&](int sink, int count, std::size_t from, const Score &so_far) {
        if (sink == problem.sites()) {
          const Best found = best_of(problem, so_far);
          if (count > 0 && from + 1 == places && is_better(problem, found, best[count]))
            best[count] = found;
          return;
        }
        if (problem.status(sink) != SiteStatus::required) go_on(sink + 1, count, from, so_far);
        for (std::size_t to = from; to < places && problem.status(sink) != SiteStatus::forbidden;
             ++to) {
          Score score = so_far;
          go_on(sink + 1, count + 1, to, score += zones[sink][from][to]);
        }
      };
  go_on(0, 0, 0, {});
  return best;
}

std::vector<Best> zones_by_plain_program(const ZoneProblem &problem) {
  const std::vector<ZoneScores> zones = all_scores(problem);
  std::vector<Best> best = plain_program(problem, zones);
  // The start of a plan that ends soonest need not itself end soonest, so ties take a second run.
  for (std::size_t count = 1; count < best.size() && problem.objective == Objective::max; ++count) {
    if (best[count].value == kInfinity) continue;
    ZoneProblem timed = problem;
    timed.objective = Objective::sum;
    timed.deadline = best[count].value;
    best[count].total_time = plain_program(timed, zones)[count].value;
  }
  return best;
}

std::string describe(const ZoneProblem &problem) {
  std::ostringstream out;
  out.precision(17);
  out << describe(static_cast<const Problem &>(problem)) << "\ngroup " << problem.group
      << ", max travel " << problem.max_travel << "\nrooms";
  for (const double room : problem.rooms) out << ' ' << room;
  out << "\nentry times";
  for (const double time : problem.entry_times) out << ' ' << time;
  out << "\nstart delays";
  for (const double time : problem.start_delays) out << ' ' << time;
  out << "\ndeparture";
  for (std::size_t i = 0; i < problem.departure_times.size(); ++i)
    out << ' ' << problem.departure_times[i] << ':' << problem.departure_shares[i];
  return out.str();
}

}  // namespace reference
