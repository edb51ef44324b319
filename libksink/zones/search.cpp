#include "zones/search.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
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
      : bands_(bands), pass_(bands), count_(count), ceiling_(ceiling), effort_(effort) {
    for (const Candidate &candidate : bands.problem().candidates)
      dearest_ = std::max(dearest_, candidate.sink_cost);
  }

  /// The cheapest path with the count, or any path that shows where the bands are too narrow.
  /// Starts from `penalty`, and leaves there the last one tried.
  std::optional<Layout> run(double &penalty) {
    for (int pass = 1;; ++pass) {
      count_pass(bands_.problem(), effort_);
      Layout layout = pass_.cheapest(penalty);
      if (std::getenv("ZD"))
        std::fprintf(stderr, "pass cells %ld pen %.10g count %d cost %.12g esc %zu\n",
                     bands_.cells(), penalty, layout.count(), layout.cost, layout.escapes.size());
      const double bound = layout.cost + penalty * (layout.count() - count_);
      const double scale = layout.cost + std::abs(penalty) * count_;
      if (bound >= ceiling_) return std::nullopt;
      if (layout.count() >= count_ && !layout.escapes.empty()) return layout;
      if (layout.count() == count_) {
        // A penalty far above the cost may have drowned it. One as large as the cost keeps the
        // count.
        if (penalty <= 64 * layout.cost || layout.cost == 0) return layout;
        penalty = layout.cost;
        continue;
      }
      const bool is_between =
          !few_ || !many_ ||
          (layout.count() > few_->layout.count() && layout.count() < many_->layout.count());
      const bool is_stuck =
          few_ && many_ && penalty == chord() &&
          (!is_between ||
           bound >= few_->layout.cost + penalty * (few_->layout.count() - count_) - kEqual * scale);
      if (penalty > 0) aim_.record(penalty, std::max(layout.count(), 1));
      const Site found = layout.count();
      (found < count_ ? few_ : many_) = Try{penalty, std::move(layout)};
      if (few_ && dearest_ == 0 && few_->layout.cost <= bound + kEqual * few_->layout.cost)
        return padded(few_->layout, count_);
      if (is_stuck) return close_gap(penalty, bound);
      penalty = few_ && many_ ? between(is_between) : beyond(pass, found);
    }
  }

 private:
  struct Try {
    double penalty;
    Layout layout;
  };

  /// The penalty under which the two paths tie.
  [[nodiscard]] double chord() const {
    const double slope =
        (few_->layout.cost - many_->layout.cost) / (many_->layout.count() - few_->layout.count());
    return std::min(std::max(slope, many_->penalty), few_->penalty);
  }

  [[nodiscard]] double between(bool narrowed) const {
    const double few = std::max(few_->layout.count(), 1);
    const double many = many_->layout.count();
    if (!narrowed || many - few <= 2 || many_->penalty <= 0 || few >= count_) return chord();
    return few_->penalty *
           std::pow(many_->penalty / few_->penalty, std::log(count_ / few) / std::log(many / few));
  }

  /// While all tries have fallen on one side.
  [[nodiscard]] double beyond(int pass, Site found) const {
    constexpr int kAimedPasses = 4;
    const double last = (few_ ? few_ : many_)->penalty;
    const double aimed =
        aim_.started()
            ? aim_.penalty_for(count_ + 0.25 * pass *
                                            (count_ - found < 0
                                                 ? std::max(count_ - found, -count_ / pass)
                                                 : count_ - found))
            : 0;
    if (many_) {
      const double least = std::max(last, first_penalty(bands_) / 64) *
                           (pass > kAimedPasses ? std::ldexp(1.0, pass) : 1.01);
      if (!std::isfinite(least))
        throw Error(Status::internal,
                    "Internal fault: no penalty gives few enough zones. Please report it.");
      return std::max(std::min(aimed, 64 * least), least);
    }
    if (last > 0) return pass < kAimedPasses ? std::min(aimed, 0.99 * last) : 0;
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
      ++effort_.counted;
      if (std::getenv("ZD")) std::fprintf(stderr, "counted slack %g of %g\n", slack, scale);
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
  double dearest_ = 0;  // Of the sink costs.
  monge::PenaltyAim aim_;
  std::optional<Try> few_;
  std::optional<Try> many_;
};

}  // namespace

std::optional<Layout> cheapest_zones(const Problem &problem, Site count, Effort &effort,
                                     double ceiling) {
  Bands bands(problem, count);
  for (double penalty = first_penalty(bands);; ++effort.widenings) {
    std::optional<Layout> layout = Round(bands, count, ceiling, effort).run(penalty);
    if (!layout || layout->escapes.empty()) return layout;
    bands.widen(layout->escapes);
  }
}

Layout cheapest_zones(const Problem &problem, Effort &effort) {
  for (Bands bands(problem, static_cast<Site>(problem.candidates.size()));; ++effort.widenings) {
    count_pass(problem, effort);
    Layout layout = Pass(bands).cheapest(0);
    if (layout.escapes.empty()) return layout;
    bands.widen(layout.escapes);
  }
}

}  // namespace ksink::zones
