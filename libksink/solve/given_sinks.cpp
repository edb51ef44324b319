#include "solve/given_sinks.hpp"

#include <utility>

#include "evaluate/evaluate.hpp"
#include "evaluate/zones.hpp"

namespace ksink {

Plan evaluate_given(const Network &network, const Goal &goal, std::vector<Site> sinks,
                    std::vector<Divider> dividers, const Control &control) {
  return goal.is_zoned()
             ? evaluate_zones(network, goal, std::move(sinks), std::move(dividers), control)
             : evaluate(network, goal, std::move(sinks), std::move(dividers), control);
}

Plan best_for_sinks(const Tree &tree, const Goal &goal, std::vector<Site> sinks, Control &control,
                    zones::Effort &effort) {
  const Network &network = tree.network();
  const auto plain = [&](const Goal &wanted) {
    return evaluate(network, wanted, sinks, {}, control);
  };
  if (!goal.is_zoned()) return plain(goal);
  if (std::optional<Plan> plan = unless_rooms_bind(network, goal, plain);
      plan && plan->unserved_supply == 0)
    return std::move(*plan);
  Goal free = goal;
  free.sink_rooms = free.entry_times = {};
  plain(free);  // It throws if someone is out of reach.

  std::vector<SiteStatus> statuses(static_cast<std::size_t>(network.sites()),
                                   SiteStatus::forbidden);
  for (const Site sink : sinks) statuses[static_cast<std::size_t>(sink)] = SiteStatus::required;
  const SinkSites sites(network.sites(), statuses);
  const auto k = static_cast<Site>(sinks.size());
  Goal wanted = goal;
  if (const ZoneSolver zones(tree, goal, sites, control, effort);
      goal.objective != Objective::unserved) {
    if (zones.cover(kInfinity, k, true).sinks == 0) {
      wanted.objective = Objective::unserved;
      wanted.sink_costs = {};
    } else if (zones.cover(goal.deadline, k, true).sinks == 0) {
      wanted.deadline = zones.earliest_completion(k);
    }
  }
  return evaluate_given(network, goal, std::move(sinks),
                        ZoneSolver(tree, wanted, sites, control, effort).solve(k).dividers,
                        control);
}

}  // namespace ksink
