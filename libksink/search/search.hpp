// What a search must answer. All else that a request means is decided once, in solve/: the
// objectives, the counts, and why a request cannot be met.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "model/goal.hpp"
#include "model/plan.hpp"
#include "search/sites.hpp"
#include "tree/takeover/squares.hpp"
#include "tree/takeover/tree.hpp"

namespace ksink {

enum class Method : std::int32_t { automatic = 0, penalty = 1, layers = 2, schieber = 3 };

/// Counts that do not depend on the machine.
struct Work {
  int passes = 0;          ///< Of the plain search's penalties.
  int whole_passes = 0;    ///< Those among them that went over all sites.
  std::int64_t reads = 0;  ///< Of a link's or a half step's cost.
  double penalty = 0;      ///< Of the last pass.
  int zone_passes = 0;     ///< Over all cells, for a penalty or with counts.
};

struct Cover {
  Site sinks = 0;   ///< Required ones included. It is 0 if there may not be enough.
  Site stuck = -1;  ///< If no number is enough, a site that cannot be served.
};

/// A search is made for one goal, and is asked only if some site is allowed. A goal that it is
/// given later differs from that one only in the weight of time or, as total time, in the deadline.
/// Every plan has been checked by direct evaluation, and every function throws Error.
class Search {
 public:
  Search() = default;
  Search(const Search &) = delete;
  Search &operator=(const Search &) = delete;
  virtual ~Search() = default;

  /// The fewest sinks, up to `most`, that have everyone in a room within the limits. More are then
  /// enough too. With `any_will_do`, it may be any such count.
  virtual Cover cover(ReachLimits limits, Site most, bool any_will_do) = 0;

  /// For any objective but max, and a k that is enough. `is_fewest` only saves work.
  virtual Plan cheapest(const Goal &goal, Site k, bool is_fewest) = 0;
  /// With the best number of sinks.
  virtual Plan cheapest(const Goal &goal) = 0;
  /// For each count, if that is quicker than one by one. Otherwise it gives none.
  virtual std::vector<Plan> cheapest_each(const Goal & /*goal*/, Site /*fewest*/, Site /*most*/) {
    return {};
  }

  /// Whether some plan with k sinks leaves less than this unserved. Time has no weight in the goal.
  virtual bool can_beat(const Goal &goal, Site k, double unserved) = 0;
};

/// For each Side. They are built when squared time first needs them, and kept.
using SquaresBySide = std::array<std::unique_ptr<const takeover::Squares>, 2>;

/// All that the searches of one call share. It must outlive them.
struct Searches {
  const Tree &tree;
  SquaresBySide &squares;
  Method method;
  SinkSites sites;
  Control &control;
  Work &work;

  /// The search that takes a goal, which the tree and the method must be able to serve.
  [[nodiscard]] std::unique_ptr<Search> operator()(const Goal &goal) const {
    return goal.is_zoned() ? zones(goal) : plain(goal.flow);
  }
  /// In plain/: a cheapest path under Monge costs.
  [[nodiscard]] std::unique_ptr<Search> plain(Flow flow) const;
  /// In zones/: under rooms, entry times or a departure.
  [[nodiscard]] std::unique_ptr<Search> zones(const Goal &goal) const;
};

/// The most that k sinks can hold, and the least room that a plan which holds so many can choose.
struct LargestRooms {
  double sum = 0;
  double least = kInfinity;
};

/// k is from the number of required sites to that of the allowed.
LargestRooms largest_rooms(const Goal &goal, const SinkSites &sites, Site k);

}  // namespace ksink
