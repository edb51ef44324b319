#include "model/control.hpp"

#include <cmath>

#include "model/error.hpp"

namespace ksink {

void Control::throw_cancelled() {
  refuse(Status::cancelled, "The call was cancelled. Use a new control to run it again.");
}

void Control::report(double fraction) {
  fraction = std::lerp(phase_from_.load(), phase_to_.load(), fraction);
  double seen = progress_;
  while (seen < fraction && !progress_.compare_exchange_weak(seen, fraction)) {
  }
}

}  // namespace ksink
