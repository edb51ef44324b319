// What each sink gets if all between it and a divider come from one side, under a departure.
//
// One push inward from a divider passes every sink on the way, so the table has a row for each
// place on the axis. Rows are made only as long as they are asked for, and kept.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "evaluate/stream.hpp"
#include "model/goal.hpp"
#include "search/sites.hpp"
#include "search/zones/costs.hpp"

namespace ksink::zones {

class PushedTable {
 public:
  struct Cell {
    double time;  ///< The sum of the times from setting off to reaching the sink.
    /// When those of the outermost step are in, if they yield to all the others. No entry time.
    double last;
    /// Under the squared objective, what the way adds to the squared times. Under unserved, those
    /// who are late. Both count the entry time.
    double other;
    double late_anywhere;  ///< Under unserved, those who would be late with the least entry time.
  };

  /// It refers to all of these for as long as it lives.
  PushedTable(const Network &network, const Goal &goal, const Axis &axis, SiteList allowed,
              double least_entry, Control &control);

  /// Makes the cells of these windows, whose sinks rise. Throws Error (limit), having done little
  /// work, if they would take too much.
  void extend(std::span<const Window> windows);

  /// Reads the cells of one sink.
  class Sink {
   public:
    Sink(const PushedTable &table, Site site)
        : table_(table), index_(table.allowed_.count_before(site)) {}

    /// For a place beyond the sink's own site on that side. Null if it has not been made.
    [[nodiscard]] const Cell *cell(Side side, Place place) const {
      const std::vector<Row> &rows = table_.rows_[static_cast<std::size_t>(side)];
      if (rows.empty()) return nullptr;
      const Row &row = rows[static_cast<std::size_t>(place)];
      const auto at = static_cast<std::size_t>(std::abs(index_ - row.nearest));
      return at < row.cells.size() ? &row.cells[at] : nullptr;
    }

   private:
    const PushedTable &table_;
    Site index_;
  };

  /// The longest travel time of any push. Rounding grows with it.
  [[nodiscard]] double longest() const { return longest_; }

 private:
  struct Row {
    Site nearest = 0;  ///< Among the allowed sites; the cells go inward from it.
    std::vector<Cell> cells;
  };

  struct Push {
    Side side;
    Place place;
    Site site;     ///< Of the outermost step.
    Site nearest;  ///< Among the allowed sites, as is the next.
    Site furthest;
  };

  template <class Visit>
  void for_each_push(std::span<const Window> windows, const Visit &visit) const;
  double run(const Push &push, Stream &stream);
  std::int64_t run_all(std::span<const Push> pushes, std::int64_t most_work);

  const Network &network_;
  const Goal &goal_;
  const Axis &axis_;
  SiteList allowed_;
  double least_entry_;
  Control &control_;
  std::array<std::vector<Row>, 2> rows_;  // By side; empty until they are needed.
  /// By side and edge, in its numbering: infinite where a later edge before any sink is no wider.
  std::array<std::vector<double>, 2> capacities_;
  std::int64_t cells_ = 0;
  double longest_ = 0;
};

}  // namespace ksink::zones
