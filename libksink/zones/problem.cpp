#include "zones/problem.hpp"

#include <algorithm>

#include "model/error.hpp"
#include "support/text.hpp"
#include "zones/limits.hpp"

namespace ksink::zones {

void Problem::refuse_work(const std::string &what, double excess) const {
  // Bands may yet have to widen, so the advice leaves a margin.
  const double factor = 4 * excess;
  const double places = axis.last() / factor - axis.boundaries();
  const auto count =
      static_cast<std::int64_t>(std::max(static_cast<double>(candidates.size()) / factor, 1.0));
  std::string remedy = text("Allow sinks at no more than ", count, " sites, and not ",
                            candidates.size(), ", or merge nearby sites");
  if (axis.group() == 0)
    remedy += text(" into ", static_cast<std::int64_t>(std::max(axis.last() / factor, 1.0)));
  if (axis.group() > 0) {
    remedy = places >= 1 ? text("Give a group of ", round_up(axis.at(axis.last()) / places),
                                " or more (--group). Or a", remedy.substr(1))
                         : text(remedy, ", or give a larger group (--group) or confluent flow");
  }
  throw Error(Status::limit, text(what, ". ", remedy, '.'));
}

}  // namespace ksink::zones
