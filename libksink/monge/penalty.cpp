#include "monge/penalty.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <optional>
#include <utility>

#include "support/search.hpp"

namespace ksink::monge {
namespace {

/// After so many tries on one side, an overwhelming penalty closes the bracket.
constexpr int kOneSidedPasses = 5;
/// After so many, guesses give way to chords and halvings, which are sure to end.
constexpr int kGuessingPasses = 16;
/// A try that missed by more than kNearMiss stops is followed by one that aims past the count, by
/// this share of the miss and its root.
constexpr double kNearMiss = 3;
constexpr double kOvershoot = 0.03;
/// A path whose cost is within this share of the chord lies on it but for rounding.
constexpr double kOnChord = 1e-13;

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
  Search(const Cheapest &cheapest, Index count)
      : cheapest_(cheapest), count_(count), tries_{count} {}

  Path run_between(Try<Path> few, Try<Path> many) {
    tries_.few = std::move(few);
    tries_.many = std::move(many);
    return run(tries_.chord());
  }

  Path run(double penalty) {
    for (int pass = 1;; ++pass) {
      Path path = cheapest_(penalty);
      if (path.count() == count_ || path.stops.empty()) return path;
      assert(pass <= kMaxPasses);
      const Index found = path.count();
      const bool narrowed = tries_.narrows(found);
      if (tries_.is_closed() && penalty == tries_.chord() && (!narrowed || on_chord(path))) break;
      tries_.record(penalty, std::move(path));
      if (tries_.is_closed()) {
        if (halfway_in_order(tries_.many->penalty, tries_.few->penalty) == tries_.many->penalty)
          break;
        penalty = between(pass, narrowed);
      } else if (std::abs(penalty) == kOverwhelmingPenalty) {
        return {};
      } else {
        penalty = beyond(pass, found);
      }
    }
    return splice(tries_.few->path, tries_.many->path, count_);
  }

 private:
  [[nodiscard]] bool on_chord(const Path &path) const {
    return cost_on_chord(tries_.few->path, tries_.many->path, path.count()) - path.cost <=
           kOnChord * cost_on_chord(tries_.few->path, tries_.many->path, count_);
  }

  /// Aims a little past the count, since a close path on each side serves better than a closer one
  /// on the same side.
  [[nodiscard]] double beyond(int pass, Index found) const {
    const double direction = found < count_ ? 1 : -1;
    if (pass >= kOneSidedPasses || !tries_.aim.started()) return -direction * kOverwhelmingPenalty;
    const double miss = std::abs(found - count_);
    const double excess =
        (miss > kNearMiss ? kOvershoot * miss + std::sqrt(miss) : 0) + (pass - 1) * miss;
    const double target = count_ + direction * std::min(excess, 0.5 * count_);
    return std::clamp(tries_.aim.penalty_for(target), 1e-300, kOverwhelmingPenalty);
  }

  [[nodiscard]] double between(int pass, bool narrowed) const {
    const double low = tries_.many->penalty;
    const double high = tries_.few->penalty;
    if (pass > kGuessingPasses && pass % 2 == 0) return halfway_in_order(low, high);
    if (!narrowed || pass > kGuessingPasses || tries_.width() == 2) {
      return tries_.chord();
    }
    std::optional<double> guess = penalty_by_stretches(tries_.few->path, tries_.many->path, count_);
    if (!guess) guess = tries_.by_power_law();
    return guess && *guess > low && *guess < high ? *guess : tries_.chord();
  }

  const Cheapest &cheapest_;
  Index count_;
  Bracket<Path> tries_;
};

}  // namespace

Path path_by_penalty(Graph &graph, Index count) {
  return Search(std::bind_front(&Graph::cheapest, &graph), count).run(graph.guess_penalty(count));
}

Path path_of_fewest_stops(Graph &graph, Index count) {
  return Search(std::bind_front(&Graph::cheapest, &graph), count).run(kOverwhelmingPenalty);
}

Path path_between(const Cheapest &cheapest, Index count, Try<Path> few, Try<Path> many) {
  return Search(cheapest, count).run_between(std::move(few), std::move(many));
}

Path splice(const Path &few, const Path &many, Index count) {
  assert(few.count() < count && count < many.count());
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
  assert(std::adjacent_find(path.stops.begin(), path.stops.end(), std::greater_equal()) ==
         path.stops.end());
  return path;
}

}  // namespace ksink::monge
