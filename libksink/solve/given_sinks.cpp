#include "solve/given_sinks.hpp"

#include <utility>

#include "evaluate/evaluate.hpp"
#include "evaluate/zones.hpp"
#include "solve/objectives.hpp"
#include "solve/supported.hpp"

namespace ksink {

Plan evaluate_given(const Network &network, const Goal &goal, std::vector<Site> sinks,
                    std::vector<Divider> dividers, const Control &control) {
  return goal.is_zoned()
             ? evaluate_zones(network, goal, std::move(sinks), std::move(dividers), control)
             : evaluate(network, goal, std::move(sinks), std::move(dividers), control);
}

Plan best_for_sinks(Searches searches, const Goal &goal, std::vector<Site> sinks) {
  const Network &network = searches.tree.network();
  const Control &control = searches.control;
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

  check_tree_serves_zones(searches.tree);
  std::vector<SiteStatus> statuses(static_cast<std::size_t>(network.sites()),
                                   SiteStatus::forbidden);
  for (const Site sink : sinks) statuses[static_cast<std::size_t>(sink)] = SiteStatus::required;
  searches.sites = SinkSites(network.sites(), statuses);
  const auto k = static_cast<Site>(sinks.size());
  Goal wanted = goal;
  if (const auto search = searches(goal); goal.objective != Objective::unserved) {
    if (search->cover({kInfinity, goal.limits().max_travel}, k, true).sinks == 0) {
      wanted.objective = Objective::unserved;
      wanted.sink_costs = {};
    } else if (search->cover(goal.limits(), k, true).sinks == 0) {
      wanted.deadline = least_limit(*search, goal.limits(), &ReachLimits::latest, k);
    }
  }
  return evaluate_given(network, goal, std::move(sinks),
                        best_plan(*searches(wanted), searches.tree, wanted, k, false).dividers,
                        control);
}

}  // namespace ksink
