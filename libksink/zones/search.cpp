#include "zones/search.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "model/error.hpp"
#include "monge/penalty.hpp"
#include "zones/counted.hpp"

namespace ksink::zones {
namespace {

/// Shares of a path's cost and penalties: two costs that are closer than the first are equal, and
/// rounding stays well within the second.
constexpr double kEqual = 2e-14;
constexpr double kRounding = 1e-12;
/// Far more than any known input takes. It turns a fault into an error, and not an endless search.
constexpr int kMostPasses = 2000;

void count_pass(const Problem &problem, Effort &effort) {
  problem.control.report(0.95 * (1 - 8.0 / (8 + effort.passes++)));
}

/// A band spans about two zones, and one more sink saves about what one zone costs.
double first_penalty(const Bands &bands) {
  double sum = 0;
  for (Site index = 0; index < bands.size(); ++index) {
    const Band &band = bands[index];
    if (band.first <= band.last)
      sum += bands.cost_to(band, band.last) - bands.cost_to(band, band.first);
  }
  return sum > 0 ? sum / bands.size() / 4 : 1;
}

/// Where some are left unserved, one more sink saves about what the last of the largest takes in
/// time.
double last_saving(const Problem &problem, Site count) {
  if (!problem.leaves_unserved) return 0;
  std::vector<double> held;
  for (const Candidate &candidate : problem.candidates)
    held.push_back(std::min(candidate.room, candidate.on_time.to - candidate.on_time.from));
  std::nth_element(held.begin(), held.begin() + count - 1, held.end(), std::greater());
  return std::min(held[static_cast<std::size_t>(count - 1)],
                  problem.axis.at(problem.axis.last()) / count);
}

/// Any unused candidate can join a plan with an empty zone.
Layout padded(const Layout &layout, Site count) {
  Layout out{{}, {}, layout.cost, layout.escapes};
  Site spare = count - layout.count();
  std::size_t next = 0;
  for (Site index = 0; out.count() < count; ++index) {
    const bool is_chosen = next < layout.chosen.size() && layout.chosen[next] == index;
    if (!is_chosen && spare-- <= 0) continue;
    out.ends.push_back(is_chosen ? layout.ends[next++] : out.ends.empty() ? 0 : out.ends.back());
    out.chosen.push_back(index);
  }
  return out;
}

/// The search on one set of bands.
class Round {
 public:
  Round(const Bands &bands, Site count, double ceiling, Effort &effort)
      : bands_(bands),
        pass_(bands),
        count_(count),
        ceiling_(ceiling),
        effort_(effort),
        base_(last_saving(bands.problem(), count)) {
    for (const Candidate &candidate : bands.problem().candidates)
      dearest_ = std::max(dearest_, candidate.sink_cost);
  }

  /// The cheapest path with the count, or any path that shows where the bands are too narrow.
  /// Starts from `penalty`, and leaves there the last one tried.
  std::optional<Layout> run(double &penalty) {
    for (int pass = 1; pass <= kMostPasses; ++pass) {
      count_pass(bands_.problem(), effort_);
      Layout layout = pass_.cheapest(penalty);
      const double bound = layout.cost + penalty * (layout.count() - count_);
      const double scale = layout.cost + std::abs(penalty) * count_;
      if (bound >= ceiling_) return std::nullopt;
      if (layout.count() >= count_ && !layout.escapes.empty()) return layout;
      if (layout.count() == count_) {
        // A penalty far above the cost may have drowned it. Any above the cost keeps the count.
        if (penalty <= 64 * layout.cost || layout.cost == 0) return layout;
        penalty = 2 * layout.cost;
        continue;
      }
      const Site found = layout.count();
      const bool is_between =
          !is_bracketed() || (found > few_->layout.count() && found < many_->layout.count());
      const bool is_stuck =
          is_bracketed() && penalty == chord() &&
          (!is_between ||
           bound >= few_->layout.cost + penalty * (few_->layout.count() - count_) - kEqual * scale);
      const bool is_slow = many_ && 2 * (found - count_) > many_->layout.count() - count_;
      record(penalty, std::move(layout));
      if (few_ && dearest_ == 0 && few_->layout.cost <= bound + kEqual * few_->layout.cost)
        return padded(few_->layout, count_);
      if (should_widen(is_stuck)) {
        penalty = few_->penalty;
        return std::move(few_->layout);
      }
      if (is_stuck) return close_gap(penalty, bound);
      penalty = is_bracketed() ? between(is_between) : beyond(pass, found, is_slow);
    }
    throw Error(Status::internal,
                "Internal fault: the search for zones did not end. Please report it.");
  }

 private:
  struct Try {
    double penalty;
    Layout layout;
  };

  [[nodiscard]] bool is_bracketed() const { return few_ && many_; }

  void record(double penalty, Layout layout) {
    const Site found = layout.count();
    const bool is_far_short = 2 * found < count_ || (few_ && found == few_->layout.count());
    if (base_ > 0 && (penalty <= base_ || (!many_ && is_far_short))) {
      base_ = 0;
      aim_ = {};
    }
    if (penalty > base_) aim_.record(penalty - base_, std::max(found, 1));
    (found < count_ ? few_ : many_) = Try{penalty, std::move(layout)};
  }

  /// Where only escapes bring the count below k, wider bands serve better than a finer penalty.
  [[nodiscard]] bool should_widen(bool is_stuck) const {
    return is_bracketed() && !few_->layout.escapes.empty() &&
           (is_stuck || few_->penalty - base_ <= 2.1 * (many_->penalty - base_));
  }

  /// The penalty under which the two paths tie.
  [[nodiscard]] double chord() const {
    const double slope =
        (few_->layout.cost - many_->layout.cost) / (many_->layout.count() - few_->layout.count());
    return std::min(std::max(slope, many_->penalty), few_->penalty);
  }

  [[nodiscard]] double between(bool narrowed) const {
    const double few = std::max(few_->layout.count(), 1);
    const double many = many_->layout.count();
    if (!narrowed || many - few <= 2 || many_->penalty <= base_ || few >= count_ ||
        !few_->layout.escapes.empty())
      return chord();
    const double high = few_->penalty - base_;
    return base_ + high * std::pow((many_->penalty - base_) / high,
                                   std::log(count_ / few) / std::log(many / few));
  }

  /// While all tries have fallen on one side. Each aims further past the count.
  [[nodiscard]] double beyond(int pass, Site found, bool is_slow) const {
    constexpr int kAimedPasses = 4;
    const double last = (few_ ? few_ : many_)->penalty - base_;
    const double past = 0.25 * pass * std::max(count_ - found, -count_ / pass);
    const double aimed = aim_.started() ? aim_.penalty_for(count_ + past) : 0;
    if (many_) {
      const double least = std::max(last, base_ > 0 ? 0 : first_penalty(bands_) / 64) *
                           (pass > kAimedPasses ? std::ldexp(1.0, pass - kAimedPasses)
                            : is_slow           ? 2
                                                : 1.01);
      if (!std::isfinite(least))
        throw Error(Status::internal,
                    "Internal fault: no penalty gives few enough zones. Please report it.");
      return base_ + std::max(std::min(aimed, 64 * least), least);
    }
    if (last > 0) return base_ + (pass < kAimedPasses ? std::min(aimed, 0.99 * last) : 0);
    return 2 * (last - dearest_);
  }

  /// Counts that lie near the right mix of the two paths' counts. Where very many paths tie, as on
  /// evenly spaced sites, one of them is enough, and it is found among these at little cost.
  [[nodiscard]] CountFilter near_the_mix() const {
    return [this](Site index, Site count) {
      const auto so_far = [index](const Layout &layout) {
        return static_cast<double>(
            std::upper_bound(layout.chosen.begin(), layout.chosen.end(), index) -
            layout.chosen.begin());
      };
      const Layout &few = few_->layout;
      const Layout &many = many_->layout;
      const double share = static_cast<double>(count_ - few.count()) / (many.count() - few.count());
      return std::abs(count - (so_far(few) + share * (so_far(many) - so_far(few)))) <= 3;
    };
  }

  /// No path with the count costs less than `bound`. Looks ever further above it for one.
  std::optional<Layout> close_gap(double penalty, double bound) {
    count_pass(bands_.problem(), effort_);
    const Buffer<double> rests = pass_.rests(penalty);
    const CountedTask task{bands_, rests, penalty, count_};
    const double scale = std::abs(bound) + std::abs(penalty) * count_;
    const auto attempt = [&](double slack, const CountFilter &filter) {
      count_pass(bands_.problem(), effort_);
      return cheapest_counted(task, bound + penalty * count_ + slack + kRounding * scale, filter);
    };
    if (many_->layout.count() - few_->layout.count() > 8) {
      std::optional<Layout> tied = attempt(0, near_the_mix());
      if (tied && tied->cost <= bound + kEqual * scale) return tied;
    }
    const Problem &problem = bands_.problem();
    // Ties in the unserved supply are settled by far smaller sums than a penalty.
    double slack = problem.leaves_unserved ? 1e-9 * scale / count_
                                           : std::max(std::abs(penalty), scale / count_) / 1024;
    for (slack = std::max(slack, 1e-300); std::isfinite(slack); slack *= 6) {
      if (std::optional<Layout> layout = attempt(std::min(slack, ceiling_ - bound), {}))
        return layout;
      if (slack >= ceiling_ - bound) return std::nullopt;
    }
    throw Error(Status::internal, "Internal fault: no zones have the count. Please report it.");
  }

  const Bands &bands_;
  Pass pass_;
  Site count_;
  double ceiling_;
  Effort &effort_;
  double base_;         // The part of a penalty that does not follow a power law of the count.
  double dearest_ = 0;  // Of the sink costs.
  monge::PenaltyAim aim_;
  std::optional<Try> few_;
  std::optional<Try> many_;
};

}  // namespace

std::optional<Layout> cheapest_zones(const Problem &problem, Site count, Effort &effort,
                                     double ceiling) {
  Bands bands(problem, count);
  // A little above the saving, so that the time decides between sinks that save as much.
  const double saving = last_saving(problem, count);
  for (double penalty = saving > 0 ? saving * (1 + 1e-5) : first_penalty(bands);;) {
    std::optional<Layout> layout = Round(bands, count, ceiling, effort).run(penalty);
    if (!layout || layout->escapes.empty()) return layout;
    bands.widen(layout->escapes);
  }
}

Layout cheapest_zones(const Problem &problem, Effort &effort) {
  for (Bands bands(problem, static_cast<Site>(problem.candidates.size()));;) {
    count_pass(problem, effort);
    Layout layout = Pass(bands).cheapest(0);
    if (layout.escapes.empty()) return layout;
    bands.widen(layout.escapes);
  }
}

}  // namespace ksink::zones
