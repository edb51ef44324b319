// Gives rounds.hpp its candidates and costs, and checks the answer by following the flow.
#include <algorithm>
#include <cassert>
#include <utility>

#include "evaluate/zones.hpp"
#include "model/threads.hpp"
#include "search/precision.hpp"
#include "search/zones/cover.hpp"
#include "search/zones/rounds.hpp"
#include "search/zones/spread_start.hpp"

namespace ksink::zones {
namespace {

/// Rounding leaves no more than this share of the supply out of rooms that are filled.
constexpr double kFilled = 1e-13;

/// Leaves the search no choice of sinks where the count leaves none.
Problem settled(Problem problem, Site k) {
  std::vector<Candidate> &candidates = problem.candidates;
  const auto is_optional = [](const Candidate &candidate) { return !candidate.required; };
  if (std::ssize(candidates) - std::count_if(candidates.begin(), candidates.end(), is_optional) ==
      k)
    std::erase_if(candidates, is_optional);
  assert(k >= 1 && k <= std::ssize(candidates));
  for (Candidate &candidate : candidates) candidate.required |= std::ssize(candidates) == k;
  return problem;
}

class ZoneSearch final : public Search {
 public:
  ZoneSearch(const Searches &all, Goal goal) : all_(all), goal_(std::move(goal)) {
    const auto &tree = dynamic_cast<const TakeoverTree &>(all.tree);
    const SiteList allowed = sites_.allowed();
    for (Site index = 0; index < allowed.size(); ++index)
      least_entry_ = std::min(least_entry_, goal_.entry_time(allowed[index]));
    if (goal_.departure) {
      costs_ = std::make_unique<SpreadStart>(tree, goal_, axis_, allowed, least_entry_, control_);
    } else {
      costs_ = std::make_unique<CommonStart>(tree, axis_);
    }
  }

  Cover cover(ReachLimits limits, Site most, bool any_will_do) override {
    return find_cover(problem(Objective::sum, limits), most, any_will_do);
  }

  Plan cheapest(const Goal &goal, Site k, bool /*is_fewest*/) override {
    Problem all = problem(goal);
    if (std::optional<Plan> plan = with_largest_rooms(goal, all, k)) return std::move(*plan);
    return cheapest(goal, settled(std::move(all), k), k);
  }

  Plan cheapest(const Goal &goal) override {
    const Problem all = problem(goal);
    const Layout layout = cheapest_zones(all);
    return layout.count() > 0 ? checked_plan(goal, all, layout) : cheapest(goal, 1, true);
  }

  bool can_beat(const Goal &goal, Site k, double unserved) override {
    assert(goal.objective == Objective::unserved && goal.time_weight == 0);
    return unserved > network_.total_supply() - largest_rooms(goal, sites_, k).sum &&
           cheapest_zones(settled(problem(goal), k), k, unserved).has_value();
  }

 private:
  [[nodiscard]] Problem problem(const Goal &goal) const {
    assert(goal.objective != Objective::max && goal.flow == goal_.flow);
    assert(goal.objective == Objective::sum ||
           (goal.objective == goal_.objective && goal.deadline == goal_.deadline));
    Problem out = problem(goal.objective, goal.limits());
    out.time_weight = goal.time_weight;
    return out;
  }

  [[nodiscard]] Problem problem(Objective objective, ReachLimits limits) const {
    Problem problem{axis_, *costs_, control_, all_.work.zone_passes};
    problem.least_entry = least_entry_;
    problem.squared = objective == Objective::squared;
    problem.leaves_unserved = objective == Objective::unserved;
    problem.latest = limits.latest;
    const SiteList allowed = sites_.allowed();
    problem.candidates.resize(static_cast<std::size_t>(allowed.size()));
    run_both(control_, allowed.size(), [&](int half) {
      for (Site index = half * (allowed.size() / 2);
           index < (half == 0 ? allowed.size() / 2 : allowed.size()); ++index) {
        control_.poll(index);
        const Site site = allowed[index];
        Candidate &candidate = problem.candidates[static_cast<std::size_t>(index)];
        candidate = {site, sites_.is_required(site), most_load(goal_.room(site), network_),
                     goal_.entry_time(site), goal_.sink_cost(site)};
        if (problem.leaves_unserved) {
          const double own = axis_.at(axis_.start_of(site));
          candidate.on_time = costs_->on_time(candidate, limits);
          if (candidate.on_time.from > candidate.on_time.to) candidate.on_time = {own, own};
          // Without a margin, so that plans which fill equal rooms tie.
          candidate.room = goal_.room(site);
        }
        const Stretch window = costs_->reach(
            candidate, {problem.leaves_unserved ? kInfinity : limits.latest, limits.max_travel});
        candidate.first = axis_.first_from(window.from);
        candidate.last = axis_.last_within(window.to);
      }
    });
    return problem;
  }

  /// If some are unserved and the largest rooms can all be filled, no other sink is in any best
  /// plan. That is worth trying first, since without a deadline every band holds every place.
  std::optional<Plan> with_largest_rooms(const Goal &goal, const Problem &all, Site k) {
    if (!all.leaves_unserved || k == tried_in_vain_ || goal.deadline < kInfinity ||
        goal.max_travel < kInfinity || network_.has_closed_edge())
      return std::nullopt;
    const LargestRooms largest = largest_rooms(goal, sites_, k);
    const double least_unserved = network_.total_supply() - largest.sum;
    Problem large = all;
    const auto dropped = std::erase_if(large.candidates, [&](const Candidate &candidate) {
      return !candidate.required && candidate.room < largest.least;
    });
    if (least_unserved <= 0 || dropped == 0 || k == sites_.required().size()) return std::nullopt;
    Plan plan = cheapest(goal, settled(std::move(large), k), k);
    if (plan.unserved_supply <= least_unserved + kFilled * network_.total_supply()) return plan;
    tried_in_vain_ = k;
    return std::nullopt;
  }

  [[nodiscard]] Plan cheapest(const Goal &goal, const Problem &problem, Site k) const {
    const std::optional<Layout> layout = cheapest_zones(problem, k);
    assert(layout && layout->count() == k && layout->escapes.empty());
    return checked_plan(goal, problem, *layout);
  }

  [[nodiscard]] Plan checked_plan(const Goal &goal, const Problem &problem,
                                  const Layout &layout) const {
    assert(std::is_sorted(layout.ends.begin(), layout.ends.end()) &&
           layout.ends.back() == axis_.last());
    std::vector<Site> sinks;
    for (const Site index : layout.chosen)
      sinks.push_back(problem.candidates[static_cast<std::size_t>(index)].site);
    std::vector<Divider> dividers = axis_.dividers(sinks, layout.ends);
    Plan plan = on_time(
        evaluate_zones(network_, goal, std::move(sinks), std::move(dividers), control_), goal);
    if (plan.is_overfull && !problem.leaves_unserved)
      refuse_imprecise("rounding decides whether a room is enough");
    check_agreement(network_, goal, plan,
                    layout.cost + costs_->unavoidable(problem.squared) *
                                      (problem.leaves_unserved ? goal.time_weight : 1));
    check_noise(costs_->noise(), plan.total_time, "a total time");
    return plan;
  }

  const Searches &all_;
  Goal goal_;
  const Network &network_ = all_.tree.network();
  const SinkSites &sites_ = all_.sites;
  Control &control_ = all_.control;
  Axis axis_{network_, goal_.flow == Flow::confluent ? 0 : goal_.group, control_};
  double least_entry_ = kInfinity;
  std::unique_ptr<Costs> costs_;
  Site tried_in_vain_ = 0;  // The last count whose largest rooms could not all be filled.
};

}  // namespace
}  // namespace ksink::zones

std::unique_ptr<ksink::Search> ksink::Searches::zones(const Goal &goal) const {
  return std::make_unique<ksink::zones::ZoneSearch>(*this, goal);
}
