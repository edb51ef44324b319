#include "search/plain/sweep.hpp"

#include "search/plain/half_steps.hpp"

namespace ksink {
namespace {

template <bool NonConfluent>
SweepMaker sweeps_for_flow(const HalfStepCosts &costs) {
  return sweeps_over([&costs](Side toward) { return HalfSteps<NonConfluent>(costs, toward); });
}

}  // namespace

SweepMaker half_step_sweeps(const HalfStepCosts &costs, Flow flow) {
  return flow == Flow::confluent ? sweeps_for_flow<false>(costs) : sweeps_for_flow<true>(costs);
}

}  // namespace ksink
