// The times of the zone search under start delays or a departure curve.
//
// G comes from pushing curves through the queues, and leaves out the time before people set off,
// which no plan changes. The tree of a common start still bounds how far a sink can reach.
#pragma once

#include <array>
#include <vector>

#include "search/zones/common_start.hpp"
#include "search/zones/pushed_table.hpp"

namespace ksink::zones {

class SpreadStart final : public Costs {
 public:
  /// It refers to all of these for as long as it lives.
  SpreadStart(const TakeoverTree &tree, const Goal &goal, const Axis &axis, SiteList allowed,
              double least_entry, Control &control);

  [[nodiscard]] Stretch reach(const Candidate &candidate, ReachLimits limits) const override;
  [[nodiscard]] Stretch on_time(const Candidate &candidate, ReachLimits limits) const override;
  [[nodiscard]] bool has_gaps() const override { return true; }
  bool find_parts(const Problem &problem, double width,
                  std::vector<std::vector<Window>> &parts) override;
  void prepare(std::span<const Window> windows) override { table_.extend(windows); }
  Prices fill(const Problem &problem, const Candidate &candidate, Place first, Place last,
              double *out, double *late) const override;
  [[nodiscard]] double unavoidable(bool squared) const override;
  [[nodiscard]] double noise() const override;

 private:
  /// A site as seen from one side, and what holds for it and all those beyond it that have supply.
  struct Outward {
    double travel = 0;  ///< To the first site of that side.
    double least_delay = kInfinity;
    double most_delay = 0;
    double least_lead = kInfinity;  ///< Delay plus travel.
  };

  /// How far out from a sink the table goes, and whether anyone beyond could be sent there.
  struct Known {
    Place end;
    bool is_all;
  };

  [[nodiscard]] Known known(const Candidate &candidate, Side side, double latest) const;
  [[nodiscard]] PushedTable::Cell cell_at(const PushedTable::Sink &cells,
                                          const Candidate &candidate, bool squared, double latest,
                                          Place place) const;
  [[nodiscard]] bool is_late(const PushedTable::Sink &cells, const Candidate &candidate,
                             double latest, Place step) const;
  [[nodiscard]] double price(const Problem &problem, const Candidate &candidate, Side side,
                             Place inner, Place outer) const;

  const TakeoverTree &tree_;
  const Departure &departure_;
  const Axis &axis_;
  double least_entry_;
  PushedTable table_;
  std::array<std::vector<Outward>, 2> outward_;  // By side and site.
  std::vector<double> last_to_leave_;            // Among the sites up to each.
  double least_delay_ = 0;
};

}  // namespace ksink::zones
