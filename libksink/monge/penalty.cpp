#include "monge/penalty.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "support/search.hpp"

namespace ksink::monge {
namespace {

constexpr int kOneSidedPasses = 5;
constexpr int kGuessingPasses = 16;

/// The penalty under which the two paths tie.
double chord(const Try &few, const Try &many) {
  const double slope = (few.path.cost - many.path.cost) / (many.path.count() - few.path.count());
  return std::clamp(slope, many.penalty, few.penalty);
}

double cost_on_chord(const Path &few, const Path &many, Index count) {
  const double span = many.count() - few.count();
  return few.cost * ((many.count() - count) / span) + many.cost * ((count - few.count()) / span);
}

/// Two paths with nearby penalties differ in short stretches between shared stops, and each stretch
/// changes over at its own penalty. If nearly all gain one stop, this finds where enough have.
std::optional<double> penalty_by_stretches(const Path &few, const Path &many, Index count) {
  struct Stretch {
    double penalty;
    Index gain;
  };
  std::vector<Stretch> stretches;
  double saved = 0;
  Index gained = 0;
  const auto close = [&](Index gain, double saving) {
    if (gain > gained) stretches.push_back({(saving - saved) / (gain - gained), gain - gained});
    gained = std::max(gained, gain);
    saved = saving;
  };
  for (std::size_t f = 0, m = 0; f < few.stops.size() && m < many.stops.size();) {
    const Index difference = few.stops[f] - many.stops[m];
    if (difference == 0) close(static_cast<Index>(m - f), few.cost_to[f] - many.cost_to[m]);
    f += difference <= 0 ? 1 : 0;
    m += difference >= 0 ? 1 : 0;
  }
  close(many.count() - few.count(), few.cost - many.cost);
  if (stretches.size() < 2 || 2 * std::ssize(stretches) < gained) return std::nullopt;

  // Equal penalties give equal results in any order, so the sort need not be stable.
  std::sort(stretches.begin(), stretches.end(), [](const Stretch &a, const Stretch &b) {
    return a.penalty > b.penalty || (a.penalty == b.penalty && a.gain < b.gain);
  });
  Index wanted = count - few.count();
  auto stretch = stretches.begin();
  for (; wanted >= stretch->gain; ++stretch) wanted -= stretch->gain;
  return wanted > 0 ? stretch->penalty : 0.5 * (stretch->penalty + (stretch - 1)->penalty);
}

class Search {
 public:
  Search(const Cheapest &cheapest, Index count) : cheapest_(cheapest), count_(count) {}

  Path run_between(Try few, Try many) {
    few_ = std::move(few);
    many_ = std::move(many);
    return run(chord(*few_, *many_));
  }

  Path run(double penalty) {
    for (int pass = 1;; ++pass) {
      Path path = cheapest_(penalty);
      if (path.count() == count_ || path.stops.empty()) return path;
      const bool bracketed = few_ && many_;
      const bool narrowed =
          !bracketed || (path.count() > few_->path.count() && path.count() < many_->path.count());
      if (bracketed && penalty == chord(*few_, *many_) && (!narrowed || on_chord(path))) break;
      if (penalty > 0 && penalty < kOverwhelmingPenalty) aim_.record(penalty, path.count());
      const Index found = path.count();
      (found < count_ ? few_ : many_) = Try{penalty, std::move(path)};
      if (few_ && many_) {
        if (halfway_in_order(many_->penalty, few_->penalty) == many_->penalty) break;
        penalty = between(pass, narrowed);
      } else if (std::abs(penalty) == kOverwhelmingPenalty) {
        return {};
      } else {
        penalty = beyond(pass, found);
      }
    }
    return splice(few_->path, many_->path, count_);
  }

 private:
  [[nodiscard]] bool on_chord(const Path &path) const {
    return cost_on_chord(few_->path, many_->path, path.count()) - path.cost <=
           1e-13 * cost_on_chord(few_->path, many_->path, count_);
  }

  /// Aims a little past the count, since a close path on each side serves better than a closer one
  /// on the same side.
  [[nodiscard]] double beyond(int pass, Index found) const {
    const double direction = found < count_ ? 1 : -1;
    if (pass >= kOneSidedPasses || !aim_.started()) return -direction * kOverwhelmingPenalty;
    const double miss = std::abs(found - count_);
    const double excess = (miss > 3 ? 0.03 * miss + std::sqrt(miss) : 0) + (pass - 1) * miss;
    const double target = count_ + direction * std::min(excess, 0.5 * count_);
    return std::clamp(aim_.penalty_for(target), 1e-300, kOverwhelmingPenalty);
  }

  [[nodiscard]] double between(int pass, bool narrowed) const {
    const double low = many_->penalty;
    const double high = few_->penalty;
    if (pass > kGuessingPasses && pass % 2 == 0) return halfway_in_order(low, high);
    if (!narrowed || pass > kGuessingPasses || many_->path.count() - few_->path.count() == 2) {
      return chord(*few_, *many_);
    }
    std::optional<double> guess = penalty_by_stretches(few_->path, many_->path, count_);
    if (!guess && low > 0 && high < kOverwhelmingPenalty) {
      const double few = few_->path.count();
      const double share = std::log(count_ / few) / std::log(many_->path.count() / few);
      guess = high * std::pow(low / high, share);
    }
    return guess && *guess > low && *guess < high ? *guess : chord(*few_, *many_);
  }

  const Cheapest &cheapest_;
  Index count_;
  PenaltyAim aim_;
  std::optional<Try> few_;
  std::optional<Try> many_;
};

}  // namespace

Path path_by_penalty(Graph &graph, Index count) {
  return Search(std::bind_front(&Graph::cheapest, &graph), count).run(graph.guess_penalty(count));
}

Path path_of_fewest_stops(Graph &graph, Index count) {
  return Search(std::bind_front(&Graph::cheapest, &graph), count).run(kOverwhelmingPenalty);
}

Path path_between(const Cheapest &cheapest, Index count, Try few, Try many) {
  return Search(cheapest, count).run_between(std::move(few), std::move(many));
}

Path splice(const Path &few, const Path &many, Index count) {
  // Look for a step of the longer path that lies inside a step of the shorter, `shift` places
  // earlier in its list. The Monge inequality lets the two swap tails there at no cost. Taking the
  // first step that ends in time also makes it start late enough.
  const auto shift = static_cast<std::size_t>(count - few.count());
  std::size_t kept = 0;
  while (kept < few.stops.size() && many.stops[kept + shift] > few.stops[kept]) ++kept;
  Path path{{}, {}, cost_on_chord(few, many, count)};
  path.stops.assign(many.stops.begin(),
                    many.stops.begin() + static_cast<std::ptrdiff_t>(kept + shift));
  path.stops.insert(path.stops.end(), few.stops.begin() + static_cast<std::ptrdiff_t>(kept),
                    few.stops.end());
  return path;
}

void PenaltyAim::record(double penalty, double count) {
  if (count == count_) {
    exponent_ *= 2;
  } else if (count_ > 0 && std::abs(count - count_) >= std::min(16.0, 0.2 * count)) {
    const double exponent = std::log(penalty / penalty_) / std::log(count_ / count);
    exponent_ = std::clamp(exponent, 0.5, 16.0);
  }
  penalty_ = penalty;
  count_ = count;
}

double PenaltyAim::penalty_for(double count) const {
  return penalty_ * std::pow(count_ / count, exponent_);
}

}  // namespace ksink::monge
