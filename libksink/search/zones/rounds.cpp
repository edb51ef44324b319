#include "search/zones/rounds.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <functional>
#include <utility>

#include "model/error.hpp"
#include "monge/bracket.hpp"
#include "search/zones/counted.hpp"

namespace ksink::zones {
namespace {

/// Shares of a path's cost and penalties: two costs that are closer than the first are equal, and
/// rounding stays well within the second.
constexpr double kEqual = 2e-14;
constexpr double kRounding = 1e-12;
/// Far more than any known input takes. It turns a fault into an error, and not an endless search.
constexpr int kMostPasses = 2000;

/// The first penalty is this share of a band's cost. A band spans about two zones, a zone's cost
/// grows as its square, and one more sink saves about what one zone costs.
constexpr double kZoneShareOfBand = 0.25;
/// It lies this share above a known saving, so that the time decides between sinks that save as
/// much.
constexpr double kAboveSaving = 1e-5;
/// A penalty that is more than so many times a path's cost may have drowned its last digits.
constexpr double kDrowning = 64;
/// Once the two penalties are within this factor, which is just over one doubling, finer ones
/// cannot make up for narrow bands.
constexpr double kCloseBracket = 2.1;

/// While all tries fall on one side, so many follow the power law. Each aims further past the
/// count, by this share of the miss, and changes the penalty by at least kLeastChange and at most
/// kMostLeap times what it must.
constexpr int kAimedPasses = 4;
constexpr double kOvershoot = 0.25;
constexpr double kLeastChange = 0.01;
constexpr double kMostLeap = 64;

/// Between counts that differ by more than this, a path is first sought within kMixCounts of their
/// mix.
constexpr Site kWideGap = 8;
constexpr double kMixCounts = 3;
/// The first slack above the bound, as a share of a penalty, and the factor by which it grows. The
/// states grow fast with it. Ties in the unserved supply are settled by far smaller sums.
constexpr double kFirstSlack = 1.0 / 1024;
constexpr double kFirstUnservedSlack = 1e-9;
constexpr double kSlackGrowth = 6;

double first_penalty(const Bands &bands) {
  double sum = 0;
  for (Site index = 0; index < bands.size(); ++index) {
    const Band &band = bands[index];
    if (band.first <= band.last)
      sum += bands.cost_to(band, band.last) - bands.cost_to(band, band.first);
  }
  return sum > 0 ? sum / bands.size() * kZoneShareOfBand : 1;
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
  assert(layout.count() < count);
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
  Round(const Bands &bands, Site count, double ceiling)
      : bands_(bands),
        pass_(bands),
        count_(count),
        ceiling_(ceiling),
        tries_{count, last_saving(bands.problem(), count)} {
    for (const Candidate &candidate : bands.problem().candidates)
      dearest_ = std::max(dearest_, candidate.sink_cost);
  }

  /// The cheapest path with the count, or any path that shows where the bands are too narrow.
  /// Starts from `penalty`, and leaves there the last one tried.
  std::optional<Layout> run(double &penalty) {
    for (int pass = 1; pass <= kMostPasses; ++pass) {
      ++bands_.problem().passes;
      Layout layout = pass_.cheapest(penalty);
      const double bound = layout.cost + penalty * (layout.count() - count_);
      const double scale = layout.cost + std::abs(penalty) * count_;
      if (bound >= ceiling_) return std::nullopt;
      if (layout.count() >= count_ && !layout.escapes.empty()) return layout;
      if (layout.count() == count_) {
        // A penalty far above the cost may have drowned it. Any above the cost keeps the count.
        if (penalty <= kDrowning * layout.cost || layout.cost == 0) return layout;
        penalty = 2 * layout.cost;
        continue;
      }
      const Site found = layout.count();
      const bool is_between = tries_.narrows(found);
      const bool is_stuck =
          tries_.is_closed() && penalty == tries_.chord() &&
          (!is_between || bound >= tries_.few->path.cost +
                                       penalty * (tries_.few->path.count() - count_) -
                                       kEqual * scale);
      const bool is_slow = tries_.many && 2 * (found - count_) > tries_.many->path.count() - count_;
      record(penalty, std::move(layout));
      if (tries_.few && dearest_ == 0 &&
          tries_.few->path.cost <= bound + kEqual * tries_.few->path.cost)
        return padded(tries_.few->path, count_);
      if (should_widen(is_stuck)) {
        penalty = tries_.few->penalty;
        return std::move(tries_.few->path);
      }
      if (is_stuck) return close_gap(penalty, bound);
      penalty = tries_.is_closed() ? between(is_between) : beyond(pass, found, is_slow);
    }
    refuse(Status::internal, "Internal fault: the search for zones did not end. Please report it.");
  }

 private:
  void record(double penalty, Layout layout) {
    const Site found = layout.count();
    const bool is_far_short =
        2 * found < count_ || (tries_.few && found == tries_.few->path.count());
    if (tries_.base > 0 && (penalty <= tries_.base || (!tries_.many && is_far_short))) {
      tries_.base = 0;
      tries_.aim = {};
    }
    tries_.record(penalty, std::move(layout));
  }

  /// Where only escapes bring the count below k, wider bands serve better than a finer penalty.
  [[nodiscard]] bool should_widen(bool is_stuck) const {
    return tries_.is_closed() && !tries_.few->path.escapes.empty() &&
           (is_stuck || tries_.few->penalty - tries_.base <=
                            kCloseBracket * (tries_.many->penalty - tries_.base));
  }

  [[nodiscard]] double between(bool narrowed) const {
    if (!narrowed || tries_.width() <= 2 || !tries_.few->path.escapes.empty())
      return tries_.chord();
    return tries_.by_power_law().value_or(tries_.chord());
  }

  /// While all tries have fallen on one side. Each aims further past the count.
  [[nodiscard]] double beyond(int pass, Site found, bool is_slow) const {
    const double last = (tries_.few ? tries_.few : tries_.many)->penalty - tries_.base;
    const double past = kOvershoot * pass * std::max(count_ - found, -count_ / pass);
    const double aimed = tries_.aim.started() ? tries_.aim.penalty_for(count_ + past) : 0;
    if (tries_.many) {
      const double least = std::max(last, tries_.base > 0 ? 0 : first_penalty(bands_) / kMostLeap) *
                           (pass > kAimedPasses ? std::ldexp(1.0, pass - kAimedPasses)
                            : is_slow           ? 2
                                                : 1 + kLeastChange);
      if (!std::isfinite(least))
        refuse(Status::internal,
               "Internal fault: no penalty gives few enough zones. Please report it.");
      return tries_.base + std::max(std::min(aimed, kMostLeap * least), least);
    }
    if (last > 0)
      return tries_.base + (pass < kAimedPasses ? std::min(aimed, (1 - kLeastChange) * last) : 0);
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
      const Layout &few = tries_.few->path;
      const Layout &many = tries_.many->path;
      const double share = static_cast<double>(count_ - few.count()) / (many.count() - few.count());
      return std::abs(count - (so_far(few) + share * (so_far(many) - so_far(few)))) <= kMixCounts;
    };
  }

  /// No path with the count costs less than `bound`. Looks ever further above it for one.
  std::optional<Layout> close_gap(double penalty, double bound) {
    ++bands_.problem().passes;
    const Buffer<double> rests = pass_.rests(penalty);
    const CountedTask task{bands_, rests, penalty, count_};
    const double scale = std::abs(bound) + std::abs(penalty) * count_;
    const auto attempt = [&](double slack, const CountFilter &filter) {
      ++bands_.problem().passes;
      return cheapest_counted(task, bound + penalty * count_ + slack + kRounding * scale, filter);
    };
    if (tries_.width() > kWideGap) {
      std::optional<Layout> tied = attempt(0, near_the_mix());
      if (tied && tied->cost <= bound + kEqual * scale) return tied;
    }
    double slack = bands_.problem().leaves_unserved
                       ? kFirstUnservedSlack * scale / count_
                       : kFirstSlack * std::max(std::abs(penalty), scale / count_);
    for (slack = std::max(slack, 1e-300); std::isfinite(slack); slack *= kSlackGrowth) {
      if (std::optional<Layout> layout = attempt(std::min(slack, ceiling_ - bound), {}))
        return layout;
      if (slack >= ceiling_ - bound) return std::nullopt;
    }
    refuse(Status::internal, "Internal fault: no zones have the count. Please report it.");
  }

  const Bands &bands_;
  Pass pass_;
  Site count_;
  double ceiling_;
  monge::Bracket<Layout> tries_;
  double dearest_ = 0;  // Of the sink costs.
};

}  // namespace

std::optional<Layout> cheapest_zones(const Problem &problem, Site count, double ceiling) {
  assert(count >= 1 && count <= std::ssize(problem.candidates));
  Bands bands(problem, count);
  const double saving = last_saving(problem, count);
  for (double penalty = saving > 0 ? saving * (1 + kAboveSaving) : first_penalty(bands);;) {
    std::optional<Layout> layout = Round(bands, count, ceiling).run(penalty);
    if (!layout || layout->escapes.empty()) return layout;
    bands.widen(layout->escapes);
  }
}

Layout cheapest_zones(const Problem &problem) {
  for (Bands bands(problem, static_cast<Site>(problem.candidates.size()));;) {
    ++problem.passes;
    Layout layout = Pass(bands).cheapest(0);
    if (layout.escapes.empty()) return layout;
    bands.widen(layout.escapes);
  }
}

}  // namespace ksink::zones
