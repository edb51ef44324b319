// What the zone search is asked: candidates in path order, each with a window and a room.
#pragma once

#include <vector>

#include "model/diagnostic.hpp"
#include "search/zones/costs.hpp"

namespace ksink::zones {

struct Candidate {
  Site site = 0;
  bool required = false;
  double room = kInfinity;  ///< With a margin for rounding.
  double entry = 0;
  double sink_cost = 0;
  /// The window: a zone that is not empty lies between these places, and in none of the gaps.
  Place first = 0;
  Place last = -1;
  /// Those who would be on time. Only where some may be left unserved.
  Stretch on_time{};
};

struct Problem {
  const Axis &axis;
  Costs &costs;
  Control &control;
  int &passes;  ///< Counted up.
  std::vector<Candidate> candidates{};
  bool squared = false;
  /// If set, a room limits no zone. A zone then costs the greater of its excess over the room and
  /// its supply after `latest`, plus `time_weight` times its total time.
  bool leaves_unserved = false;
  double latest = kInfinity;
  double time_weight = 1;
  double least_entry = 0;  ///< No candidate has a shorter entry time.

  /// Throws Error (limit) with the group, or the number of candidates, that would divide the work
  /// by `excess`. `what` is the start of the message.
  [[noreturn]] void refuse_work(const Diagnostic &what, double excess) const;
  /// Likewise, if so many cells and `more` bytes would pass the memory budget.
  void check_memory(std::int64_t cells, double more = 0) const;
};

/// A choice of sinks and zones.
struct Layout {
  std::vector<Site> chosen;  ///< Indices of candidates, rising.
  std::vector<Place> ends;   ///< Where each one's zone ends.
  double cost = 0;           ///< Sink costs included.
  /// The candidates at whose band it leaves people out; see bands.hpp. A true plan has none.
  std::vector<Site> escapes;

  [[nodiscard]] Site count() const { return static_cast<Site>(chosen.size()); }
};

}  // namespace ksink::zones
