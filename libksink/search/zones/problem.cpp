#include "search/zones/problem.hpp"

#include <algorithm>

#include "model/error.hpp"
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

}  // namespace ksink::zones
