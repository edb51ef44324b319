#include "search/plain/graphs.hpp"

#include <algorithm>
#include <cmath>

namespace ksink {

void Task::tick(double fraction) const {
  control.check();
  control.report(0.95 * (1 - std::ldexp(2 - std::min(fraction, 1.0), -work.passes)));
}

}  // namespace ksink
