// The getters of a plan, and of a curve of plans.
#include <functional>
#include <limits>
#include <vector>

#include "boundary.hpp"
#include "handles.hpp"

using namespace ksink;
using namespace ksink::capi;

namespace {

double figure(const ksink_plan *plan, double Plan::*member) {
  return plan != nullptr ? plan->plan.*member : std::numeric_limits<double>::quiet_NaN();
}

template <class Item, class Field, class Out>
void copy_out(const std::vector<Item> &items, Field field, Out *out, const char *name,
              int64_t size) {
  check_output(out, name, size, std::ssize(items));
  for (const Item &item : items) *out++ = std::invoke(field, item);
}

}  // namespace

double ksink_plan_objective_value(const ksink_plan *plan) {
  return figure(plan, &Plan::objective_value);
}

double ksink_plan_total_time(const ksink_plan *plan) { return figure(plan, &Plan::total_time); }

double ksink_plan_mean_time(const ksink_plan *plan) { return figure(plan, &Plan::mean_time); }

double ksink_plan_completion_time(const ksink_plan *plan) {
  return figure(plan, &Plan::completion_time);
}

double ksink_plan_sink_cost(const ksink_plan *plan) { return figure(plan, &Plan::sink_cost); }

double ksink_plan_unserved_supply(const ksink_plan *plan) {
  return figure(plan, &Plan::unserved_supply);
}

int64_t ksink_plan_sink_count(const ksink_plan *plan) {
  return plan != nullptr ? std::ssize(plan->plan.sinks) : -1;
}

ksink_status ksink_plan_sinks(const ksink_plan *plan, int64_t *out, int64_t size,
                              ksink_error **error) {
  return guarded(error, [&] {
    copy_out(required(plan, "plan").plan.sinks, std::identity(), out, "out", size);
  });
}

ksink_status ksink_plan_dividers(const ksink_plan *plan, int64_t *sites, double *amounts,
                                 int64_t size, ksink_error **error) {
  return guarded(error, [&] {
    const auto &dividers = required(plan, "plan").plan.dividers;
    copy_out(dividers, &Divider::site, sites, "sites", size);
    copy_out(dividers, &Divider::amount, amounts, "amounts", size);
  });
}

ksink_status ksink_plan_loads(const ksink_plan *plan, double *out, int64_t size,
                              ksink_error **error) {
  return guarded(error, [&] {
    copy_out(required(plan, "plan").plan.catchments, &Catchment::load, out, "out", size);
  });
}

ksink_status ksink_plan_catchments(const ksink_plan *plan, int64_t *first_sites,
                                   int64_t *last_sites, int64_t size, ksink_error **error) {
  return guarded(error, [&] {
    const auto &catchments = required(plan, "plan").plan.catchments;
    copy_out(catchments, &Catchment::first_site, first_sites, "first_sites", size);
    copy_out(catchments, &Catchment::last_site, last_sites, "last_sites", size);
  });
}

ksink_status ksink_plan_last_arrivals(const ksink_plan *plan, double *out, int64_t size,
                                      ksink_error **error) {
  return guarded(error, [&] {
    copy_out(required(plan, "plan").plan.catchments, &Catchment::last_arrival, out, "out", size);
  });
}

void ksink_plan_free(ksink_plan *plan) { delete plan; }

int64_t ksink_curve_min_k(const ksink_curve *curve) {
  return curve != nullptr ? std::ssize(curve->plans.front().sinks) : -1;
}

int64_t ksink_curve_max_k(const ksink_curve *curve) {
  return curve != nullptr ? std::ssize(curve->plans.back().sinks) : -1;
}

ksink_status ksink_curve_plan(const ksink_curve *curve, int64_t k, ksink_plan **out,
                              ksink_error **error) {
  return create(out, error, [&] {
    const auto &plans = required(curve, "curve").plans;
    const int64_t min_k = ksink_curve_min_k(curve);
    if (k < min_k || k > ksink_curve_max_k(curve)) {
      refuse(Argument{"k"}, k, " is not on this curve. Give ", min_k, " to ",
             ksink_curve_max_k(curve), ".");
    }
    return plans[static_cast<std::size_t>(k - min_k)];
  });
}

void ksink_curve_free(ksink_curve *curve) { delete curve; }
