#include "search/zones/problem.hpp"

#include <algorithm>

#include "model/error.hpp"
#include "model/memory.hpp"
#include "search/zones/limits.hpp"

namespace ksink::zones {

void Problem::refuse_work(const Diagnostic &what, double excess) const {
  const double factor = kAdviceMargin * excess;
  const auto share_of = [factor](auto size) {
    return static_cast<std::int64_t>(std::max(static_cast<double>(size) / factor, 1.0));
  };
  refuse(Reason::past_limit, what, ". Allow sinks at no more than ", share_of(candidates.size()),
         " sites, and not ", candidates.size(), ", or merge nearby sites",
         axis.group() == 0 ? text(" into ", share_of(axis.last())) : "", '.', axis.coarser(factor));
}

void Problem::check_memory(std::int64_t cells, double more) const {
  const double each =
      bytes::kCell +
      (costs.has_gaps() ? bytes::kPushedCell + (latest < kInfinity ? bytes::kLateCell : 0) : 0);
  const double all = axis.memory(costs.has_gaps()) +
                     bytes::kCandidate * static_cast<double>(candidates.size()) +
                     each * static_cast<double>(cells) + more;
  if (const double excess = control.share_of_budget(all); excess > 1)
    refuse_work(control.over_budget("The search for zones", all), excess);
}

}  // namespace ksink::zones
