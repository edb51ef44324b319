// Aims the penalty of a Lagrangian relaxation: a charge for each stop under which the cheapest path
// has the count that is wanted. Every search for a penalty keeps its tries here.
#pragma once

#include <algorithm>
#include <cassert>
#include <cmath>
#include <optional>
#include <utility>

#include "monge/graph.hpp"

namespace ksink::monge {

/// The next penalty to try while every try has fallen on one side of the count wanted.
class PenaltyAim {
 public:
  /// A try at a positive penalty gave this count.
  void record(double penalty, double count) {
    assert(penalty > 0 && count > 0);
    if (count == count_) {
      exponent_ *= 2;
    } else if (started() && std::abs(count - count_) >= std::min(kClearStep, kClearShare * count)) {
      exponent_ = std::clamp(std::log(penalty / penalty_) / std::log(count_ / count),
                             kLeastExponent, kMostExponent);
    }
    penalty_ = penalty;
    count_ = count;
  }
  [[nodiscard]] bool started() const { return count_ > 0; }
  /// Follows the power law through the last two tries.
  [[nodiscard]] double penalty_for(double count) const {
    return penalty_ * std::pow(count_ / count, exponent_);
  }

 private:
  /// Two counts that differ by less, in stops and as a share, say more of chance than of the law.
  static constexpr double kClearStep = 16;
  static constexpr double kClearShare = 0.2;
  /// A fit outside these comes from a kink, and would not hold beyond it.
  static constexpr double kLeastExponent = 0.5;
  static constexpr double kMostExponent = 16;

  double penalty_ = 0;
  double count_ = 0;
  double exponent_ = 2;  // Cost falls as 1 / count, and its slope as the square.
};

/// A penalty and a cheapest path under it, which has a cost and a count().
template <class Found>
struct Try {
  double penalty;
  Found path;
};

/// The last try with too few stops, and the last with too many.
template <class Found>
struct Bracket {
  Index count;
  /// The part of a penalty that does not follow a power law of the count.
  double base = 0;
  PenaltyAim aim = {};
  std::optional<Try<Found>> few = {};
  std::optional<Try<Found>> many = {};

  void record(double penalty, Found path) {
    assert(path.count() != count);
    if (penalty > base && penalty < kOverwhelmingPenalty)
      aim.record(penalty - base, std::max(path.count(), 1));
    std::optional<Try<Found>> &side = path.count() < count ? few : many;
    side = Try<Found>{penalty, std::move(path)};
  }

  [[nodiscard]] bool is_closed() const { return few && many; }
  /// Whether a path with this count would narrow it.
  [[nodiscard]] bool narrows(Index found) const {
    return !is_closed() || (found > few->path.count() && found < many->path.count());
  }
  /// The rest is for a closed one.
  [[nodiscard]] Index width() const { return many->path.count() - few->path.count(); }

  /// The penalty under which the two paths tie. If that finds nothing better, none will.
  [[nodiscard]] double chord() const {
    assert(is_closed() && width() >= 2);
    return std::min(std::max((few->path.cost - many->path.cost) / width(), many->penalty),
                    few->penalty);
  }

  /// The penalty for the count by the power law through the two, where one can hold.
  [[nodiscard]] std::optional<double> by_power_law() const {
    const double fewer = std::max(few->path.count(), 1);
    if (many->penalty <= base || few->penalty >= kOverwhelmingPenalty || fewer >= count)
      return std::nullopt;
    const double share = std::log(count / fewer) / std::log(many->path.count() / fewer);
    const double high = few->penalty - base;
    return base + high * std::pow((many->penalty - base) / high, share);
  }
};

}  // namespace ksink::monge
