#include "model/departure.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include "model/error.hpp"
#include "model/network.hpp"
#include "support/text.hpp"

namespace ksink {
namespace {

/// The Rayleigh curve for a sigma of 1. The points lie a little off it, on the side away from the
/// lines between them, which halves the error. They are listed since exp() differs by platform.
constexpr auto kRayleigh = std::to_array<DeparturePoint>({
    {0, 0},
    {0.1, 0.0042},
    {0.21, 0.021},
    {0.33, 0.0522},
    {0.46, 0.0996},
    {0.6, 0.1639},
    {0.78, 0.2615},
    {1.25, 0.543},
    {1.45, 0.6513},
    {1.63, 0.7359},
    {1.8, 0.8029},
    {1.97, 0.8572},
    {2.15, 0.9017},
    {2.35, 0.9376},
    {2.58, 0.9649},
    {2.87, 0.9845},
    {3.27, 0.9959},
    {4, 1},
});

void check_departure_time(const std::string &what, double time) {
  if (!(time >= 0 && time < kInfinity)) {
    throw Error(Status::invalid_argument,
                text(what, time, " is not a time of 0 or more. Count it from the alarm."));
  }
  if (!kAmountRange.holds(time))
    throw Error(Status::limit, text(what, time, ' ', past_the_limits(kAmountRange, time)));
}

}  // namespace

std::vector<DeparturePoint> checked_departure(const double *times, const double *shares,
                                              std::int64_t size) {
  if (size > kMaxDeparturePoints) {
    throw Error(Status::limit, text("departure, point ", kMaxDeparturePoints + 1, " of ", size,
                                    ": it is past the limit of ", kMaxDeparturePoints,
                                    " points. Keep only those at which the curve bends."));
  }
  std::vector<DeparturePoint> curve;
  for (std::int64_t i = 0; i < size; ++i) {
    const DeparturePoint point{times[i] + 0.0, shares[i] + 0.0};
    const std::string place = text("departure, point ", i + 1, " of ", size, ": ");
    const auto refuse_point = [&](const auto &...cause) {
      throw Error(Status::invalid_argument, text(place, cause...));
    };
    check_departure_time(place, point.time);
    if (!(point.share >= 0 && point.share <= 1))
      refuse_point("the share ", point.share, " is not from 0 to 1. For 50%, give 0.5.");
    if (i == 0 && point.share > 0) {
      refuse_point(
          "the curve starts at a share of ", point.share,
          ", not 0. Put a point with a share of 0 before it, at the same time for a jump.");
    }
    if (i > 0 && point.time < curve.back().time) {
      refuse_point("its time, ", point.time, ", is before that of the point ahead of it, ",
                   curve.back().time, ". Give the points in order of time.");
    }
    if (i > 0 && point.share < curve.back().share) {
      refuse_point("the share falls from ", curve.back().share, " to ", point.share,
                   ". Give the share of all who have left by then.");
    }
    if (i == size - 1 && point.share < 1) {
      refuse_point("the curve ends at a share of ", point.share,
                   ", not 1. Add the time by which everyone has left.");
    }
    curve.push_back(point);
  }
  return curve;
}

std::vector<DeparturePoint> rayleigh_departure(double start, double sigma) {
  check_departure_time("departure, start: ", start);
  if (!(sigma > 0)) {
    throw Error(Status::invalid_argument,
                text("departure, sigma: ", sigma,
                     " is not above 0. Give the time after the start at which the rate peaks."));
  }
  check_departure_time("departure, sigma: ", sigma);
  check_departure_time("departure, start + 4 sigma: ", start + 4 * sigma);
  std::vector<DeparturePoint> curve(kRayleigh.begin(), kRayleigh.end());
  for (DeparturePoint &point : curve) point.time = start + sigma * point.time;
  return curve;
}

std::shared_ptr<const Departure> Departure::of(std::span<const double> delays,
                                               std::span<const DeparturePoint> curve) {
  const bool curve_takes_time = std::any_of(curve.begin(), curve.end(), [](const auto &point) {
    return point.time > 0 && (point.share == 0 || (&point)[-1].share < 1);
  });
  if (!curve_takes_time &&
      std::all_of(delays.begin(), delays.end(), [](double delay) { return delay == 0; }))
    return nullptr;
  return std::make_shared<Departure>(delays, curve);
}

Departure::Departure(std::span<const double> delays, std::span<const DeparturePoint> curve)
    : delays_(delays.begin(), delays.end()) {
  for (const DeparturePoint point : curve) {
    if (point.share == 0) curve_.clear();
    if (!curve_.empty() && point.time == curve_.back().time && point.share == curve_.back().share)
      continue;
    curve_.push_back(point);
    if (point.share == 1) break;
  }
  if (curve_.empty()) curve_ = {{0, 0}, {0, 1}};
  for (std::size_t i = 1; i < curve_.size(); ++i) {
    const double from = curve_[i - 1].time;
    const double span = curve_[i].time - from;
    const double share = curve_[i].share - curve_[i - 1].share;
    steepest_ = std::max(steepest_, span > 0 ? share / span : kInfinity);
    mean_ += share * (from + span / 2);
    mean_square_ += share * (from * (from + span) + span * span / 3);
  }
}

double Departure::share_by(double time) const {
  const auto to = std::partition_point(curve_.begin(), curve_.end(),
                                       [time](DeparturePoint point) { return point.time <= time; });
  if (to == curve_.begin()) return 0;
  if (to == curve_.end()) return 1;
  const DeparturePoint from = to[-1];
  return from.share + (to->share - from.share) * ((time - from.time) / (to->time - from.time));
}

}  // namespace ksink
