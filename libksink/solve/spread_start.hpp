// The times of the zone search under start delays or a departure curve.
//
// G comes from pushing curves through the queues, and leaves out the time before people set off,
// which no plan changes. The tree of a common start still bounds how far a sink can reach.
#pragma once

#include <array>
#include <vector>

#include "solve/common_start.hpp"
#include "solve/pushed_table.hpp"

namespace ksink {

class SpreadStart final : public zones::Costs {
 public:
  /// It refers to all of these for as long as it lives.
  SpreadStart(const TakeoverTree &tree, const Goal &goal, const zones::Axis &axis, SiteList allowed,
              double least_entry, Control &control);

  [[nodiscard]] zones::Stretch reach(const zones::Candidate &candidate,
                                     double latest) const override;
  [[nodiscard]] zones::Stretch on_time(const zones::Candidate &candidate,
                                       double latest) const override;
  [[nodiscard]] bool has_gaps() const override { return true; }
  bool find_parts(const zones::Problem &problem, double width,
                  std::vector<std::vector<zones::Window>> &parts) override;
  void prepare(std::span<const zones::Window> windows) override { table_.extend(windows); }
  zones::Prices fill(const zones::Problem &problem, const zones::Candidate &candidate,
                     zones::Place first, zones::Place last, double *out,
                     double *late) const override;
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
    zones::Place end;
    bool is_all;
  };

  [[nodiscard]] Known known(const zones::Candidate &candidate, Side side, double latest) const;
  [[nodiscard]] PushedTable::Cell cell_at(const PushedTable::Sink &cells,
                                          const zones::Candidate &candidate, bool squared,
                                          double latest, zones::Place place) const;
  [[nodiscard]] bool is_late(const PushedTable::Sink &cells, const zones::Candidate &candidate,
                             double latest, zones::Place step) const;
  [[nodiscard]] double price(const zones::Problem &problem, const zones::Candidate &candidate,
                             Side side, zones::Place inner, zones::Place outer) const;

  const TakeoverTree &tree_;
  const Departure &departure_;
  const zones::Axis &axis_;
  double max_travel_;
  double least_entry_;
  PushedTable table_;
  std::array<std::vector<Outward>, 2> outward_;  // By side and site.
  std::vector<double> last_to_leave_;            // Among the sites up to each.
  double least_delay_ = 0;
};

}  // namespace ksink
