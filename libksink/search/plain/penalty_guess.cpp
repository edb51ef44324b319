#include "search/plain/penalty_guess.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "monge/penalty.hpp"
#include "search/plain/pass.hpp"

namespace ksink {
namespace {

// These were tuned on the benchmark. They change only how soon the search ends.
constexpr Site kSampledCatchments = 32;
/// A tuning stops after so many tries, or within this share of the count.
constexpr int kAimedRounds = 4;
constexpr double kAimedShare = 0.01;
constexpr int kHalvedRounds = 12;
constexpr double kHalvedShare = 0.002;
/// A town has about so many times the mean supply around it.
constexpr int kTownFactor = 4;
/// Windows serve for so many sinks whose catchments have fewer stops than kLongCatchment.
constexpr Site kManySinks = 1024;
constexpr Site kLongCatchment = 128;
/// Below these, in stops, a pass costs too little for thinning to pay.
constexpr Site kShortCatchment = 8;
constexpr Site kFewStops = 256;
/// Thinning leaves about so many stops in a catchment, and at least so many in all.
constexpr Site kThinnedCatchment = 24;
constexpr Site kThinnedStops = 1024;

/// If cost falls as 1 / k, one more sink saves what an average catchment costs.
double from_even_catchments(const GuessInput &input, Site count) {
  HalfStepCosts unlimited = input.costs;
  for (SideData &side : unlimited.sides) side.reach_sites = nullptr;
  const Site n = input.course.numbering.sites();
  const Site samples = std::min(count, kSampledCatchments);
  const Site others = std::max(n / count - 1, 1);
  double sum = 0;
  for (Site sample = 0; sample < samples; ++sample) {
    const auto sink = static_cast<Site>((sample + 0.5) / samples * n);
    sum += unlimited.whole(Side::right, sink, std::min(sink + 1 + (others + 1) / 2, n)) +
           unlimited.whole(Side::left, n - 1 - sink, std::min(n - sink + others / 2, n));
  }
  const double guess = sum / samples * (input.costs.sides[0].squares != nullptr ? 2 : 1);
  return guess > 0 ? guess : 1;
}

/// The late supply follows no power law: each sink saves about as many as the last, until nearly
/// all are in. No sink saves more than a mean load, so this halves a range below that.
template <class CountUnder>
double bisect_penalty(const GuessInput &input, Site count, const CountUnder &count_under) {
  const takeover::Chain &chain = *input.costs.sides[0].chain;
  double high = takeover::supply_between(chain.by_site(), 0, chain.sites()) / count;
  double low = 0;
  double penalty = high / 2;
  for (int round = 0; round < kHalvedRounds; ++round) {
    const double found = count_under(penalty);
    if (found == 0 || std::abs(found - count) <= kHalvedShare * count) break;
    (found < count ? high : low) = penalty;
    penalty = low > 0 ? std::sqrt(low * high) : high / 4;
  }
  return penalty;
}

/// Tunes the penalty on small courses whose counts, times `scale`, stand for the whole.
double tune(const GuessInput &input, Flow flow, const std::vector<Course> &courses, double scale,
            Site count, double penalty, std::int64_t &reads) {
  // 0 if there is no path.
  const auto count_under = [&](double tried) {
    double found = 0;
    for (const Course &course : courses) {
      const monge::Path path =
          Pass(half_step_sweeps(input.costs, flow), course, count, input.control, reads).run(tried);
      if (path.stops.empty()) return 0.0;
      found += path.count() * scale;
    }
    return found;
  };
  if (input.costs.sides[0].late_sites != nullptr) return bisect_penalty(input, count, count_under);
  monge::PenaltyAim aim;
  for (int round = 0; round < kAimedRounds; ++round) {
    const double found = count_under(penalty);
    if (found == 0) return penalty;
    aim.record(penalty, found);
    penalty = std::clamp(aim.penalty_for(count), 1e-300, 1e290);
    if (std::abs(found - count) <= kAimedShare * count) break;
  }
  return penalty;
}

/// Of the stops from `first` up to `end`, the cheapest. If sinks cost nothing, it is the one with
/// most supply where that stands out, as a town does, and otherwise the middle one.
Site likeliest_sink(const GuessInput &input, Site first, Site end) {
  const Course &course = input.course;
  Site best = (first + end) / 2;
  if (!course.sink_costs.empty()) {
    for (Site stop = first; stop < end; ++stop) {
      if (course.sink_cost(stop) < course.sink_cost(best)) best = stop;
    }
    return best;
  }
  const takeover::SumsBySite &by_site = input.costs.side(Side::right).chain->by_site();
  double most = kTownFactor *
                takeover::supply_between(by_site, course.sinks[first], course.sinks[end - 1] + 1) /
                (end - first + kTownFactor);
  for (Site stop = first; stop < end; ++stop) {
    if (course.numbering.supply(course.sinks[stop]) <= most) continue;
    most = course.numbering.supply(course.sinks[stop]);
    best = stop;
  }
  return best;
}

/// One site in each `stride` gives nearly the same cost, if a catchment has several of them.
double from_thinned_sites(const GuessInput &input, Site stride, Site count, double penalty,
                          std::int64_t &reads) {
  const SiteList allowed = input.course.sinks;
  std::vector<Site> sinks;
  for (Site first = 0; first + stride <= allowed.size(); first += stride) {
    input.control.check();
    sinks.push_back(allowed[likeliest_sink(input, first, first + stride)]);
  }
  for (Site index = 0; index < input.required.size(); ++index) {
    sinks.push_back(input.required[index]);
  }
  std::inplace_merge(sinks.begin(), sinks.end() - input.required.size(), sinks.end());
  sinks.erase(std::unique(sinks.begin(), sinks.end()), sinks.end());
  std::vector<Site> boundaries{0};
  for (std::size_t t = 1; t < sinks.size(); ++t) {
    boundaries.push_back((sinks[t - 1] + sinks[t] + 1) / 2);
  }
  boundaries.push_back(input.course.numbering.sites());
  Course course = input.course;
  course.sinks = SiteList::of(sinks);
  course.boundaries = SiteList::of(boundaries);
  return tune(input, Flow::confluent, {course}, 1, count, penalty, reads);
}

/// Where catchments are short, a few stretches of the path hold enough of them.
double from_windows(const GuessInput &input, Site count, double penalty, std::int64_t &reads) {
  constexpr Site kShare = 32;
  const SiteList allowed = input.course.sinks;
  const Site windows = std::clamp(count / kShare / 200, 1, 7);
  const Site length = allowed.size() / kShare / windows;
  std::vector<Course> courses(static_cast<std::size_t>(windows), input.course);
  Site first = (allowed.size() / windows - length) / 2;
  for (Course &course : courses) {
    course.sinks = allowed.slice(first, first + length);
    course.boundaries = SiteList::run(allowed[first], allowed[first + length] - allowed[first] + 1);
    first += allowed.size() / windows;
  }
  return tune(input, input.flow, courses, static_cast<double>(allowed.size()) / length / windows,
              count, penalty, reads);
}

}  // namespace

double guess_penalty(const GuessInput &input, Site count, std::int64_t &reads) {
  const double rough = from_even_catchments(input, count);
  const Site stops = input.course.sinks.size();
  const Site catchment = stops / count;
  if (catchment < kLongCatchment && count >= kManySinks)
    return from_windows(input, count, rough, reads);
  if (catchment < kShortCatchment || stops < kFewStops) return rough;
  const Site stride = std::max(std::min(catchment / kThinnedCatchment, stops / kThinnedStops),
                               catchment < kLongCatchment ? 4 : 16);
  return from_thinned_sites(input, stride, count, rough, reads);
}

}  // namespace ksink
