#include "search/precision.hpp"

#include <cmath>

#include "model/error.hpp"

namespace ksink {

void refuse_imprecise(const std::string &finding) {
  refuse(Status::precision,
         "The magnitudes in this network differ too much for an answer accurate to 1e-9: ", finding,
         ". Solve far-apart or very unequal parts separately, and close an edge with capacity 0 "
         "rather than with an extreme value.");
}

Plan on_time(Plan plan, const Goal &goal) {
  if (plan.completion_time <= goal.hard_deadline() * (1 + kTolerance)) return plan;
  refuse_imprecise(
      text("the plan found ends at ", plan.completion_time, ", not by ", goal.deadline));
}

void check_agreement(const Network &network, const Goal &goal, const Plan &plan, double cost) {
  double value = plan.objective_value;
  double error = std::abs(value - cost);
  double scale = value;
  if (goal.objective == Objective::unserved) {
    // Those who come within the tolerance of the deadline may be on time here, and late there.
    value += goal.time_weight * plan.total_time;
    error = value - cost;
    scale = network.total_supply() + value;
  }
  if (plan.objective_value == 0 || error <= 0.5 * kTolerance * scale) return;
  refuse_imprecise(text("the search found ", cost, " and direct evaluation ", value));
}

void check_noise(double noise, double value, const char *name) {
  if (value == 0 || 2 * noise <= 0.5 * kTolerance * value) return;
  refuse_imprecise(text("rounding could reach ", noise, ", beside ", name, " of ", value));
}

void check_arrival_noise(const Tree &tree, double time, const char *name) {
  // The noise of a total, spread over all supply, bounds that of an arrival time.
  if (time > 0 && tree.noise() > 1e-12 * time * tree.network().total_supply()) {
    refuse_imprecise(text("rounding is too large beside ", name));
  }
}

}  // namespace ksink
