// When people set off: each site's after its own start delay, spread by one common curve.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "model/types.hpp"

namespace ksink {

inline constexpr std::int64_t kMaxDeparturePoints = 1000;

/// The share of a site's people that has left by a time after its start delay. Straight lines join
/// such points, and two at one time are a jump.
struct DeparturePoint {
  double time;
  double share;
};

/// A caller's curve, or no points for none. Throws Error unless it runs from a share of 0 to one of
/// 1 and never falls.
std::vector<DeparturePoint> checked_departure(const double *times, const double *shares,
                                              std::int64_t size);

/// 1 - exp(-(t - start)^2 / (2 sigma^2)), to within 0.001, and cut at start + 4 sigma. Throws
/// Error.
std::vector<DeparturePoint> rayleigh_departure(double start, double sigma);

/// Immutable.
class Departure {
 public:
  /// Null if everyone leaves at time 0. Either list may be empty.
  static std::shared_ptr<const Departure> of(std::span<const double> delays,
                                             std::span<const DeparturePoint> curve);

  Departure(std::span<const double> delays, std::span<const DeparturePoint> curve);

  [[nodiscard]] double delay(Site site) const {
    return delays_.empty() ? 0 : delays_[static_cast<std::size_t>(site)];
  }
  /// Only the first point has a share of 0, and only the last a share of 1.
  [[nodiscard]] std::span<const DeparturePoint> curve() const { return curve_; }
  /// When the last of a site's people sets off.
  [[nodiscard]] double last(Site site) const { return delay(site) + curve_.back().time; }
  [[nodiscard]] bool ends_in_a_jump() const { return curve_.end()[-2].time == curve_.back().time; }
  /// The greatest share that leaves in a unit of time. It is infinite if the curve jumps.
  [[nodiscard]] double steepest() const { return steepest_; }
  /// The mean time at which those with this delay set off, and the mean of its square.
  [[nodiscard]] double mean(double delay) const { return delay + mean_; }
  [[nodiscard]] double mean_square(double delay) const {
    return delay * (delay + 2 * mean_) + mean_square_;
  }
  /// The share that has left by a time after the delay, inclusive. O(log points).
  [[nodiscard]] double share_by(double time) const;

 private:
  std::vector<double> delays_;
  std::vector<DeparturePoint> curve_;
  double steepest_ = 0;
  double mean_ = 0;
  double mean_square_ = 0;
};

}  // namespace ksink
