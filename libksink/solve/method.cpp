#include "solve/method.hpp"

#include "model/error.hpp"
#include "support/text.hpp"

namespace ksink {
namespace {

/// What the goal asks for beyond the costs of whole links, or null.
const char *beyond_links(const Goal &goal) {
  if (goal.deadline < kInfinity) return "a deadline";
  if (goal.max_travel < kInfinity) return "a max travel time";
  return goal.objective != Objective::sum ? "an objective other than sum" : nullptr;
}

}  // namespace

void check_supported(Method method, bool has_takeover_tree, const Network &network,
                     const Goal &goal, const SinkSites &sites) {
  const char *unserved = beyond_links(goal);
  if (!has_takeover_tree && unserved != nullptr) {
    throw Error(Status::unsupported,
                text("The segment tree cannot serve ", unserved, ". Use the takeover tree."));
  }
  if (method != Method::automatic && goal.is_zoned()) {
    throw Error(
        Status::unsupported,
        "Rooms, entry times and departures have a search of their own. Leave the method at auto.");
  }
  if (method != Method::schieber) return;
  // It needs every link to be possible.
  if (sites.required().size() > 0) unserved = "required sites";
  if (network.has_closed_edge()) unserved = "a closed edge";
  if (unserved != nullptr) {
    throw Error(Status::unsupported,
                text("The schieber method cannot serve ", unserved, ". Leave the method at auto."));
  }
}

}  // namespace ksink
