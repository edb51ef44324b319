// One layer over the half steps: two SMAWK sweeps, O(n) entries.
#pragma once

#include <array>
#include <limits>

#include "monge/smawk.hpp"
#include "solve/course.hpp"
#include "solve/half_steps.hpp"

namespace ksink {

/// Keeps its work space from layer to layer.
template <class Steps>
class LayerStep {
 public:
  LayerStep(const Steps &steps, const Course &course, const Control &control)
      : steps_(steps),
        course_(course),
        control_(control),
        sink_columns_(course.sinks.size()),
        minima_(course.boundaries.size()) {
    for (DividerList &list : dividers_) {
      list.columns = Buffer<DividerColumn>(course.boundaries.size() * 3 / 4 + 1);
    }
  }

  /// As monge::Graph::extend. Returns the number of entries read.
  std::int64_t extend(const monge::Layer &layer, monge::Layer &next, Site *previous) {
    const SiteList sinks = course_.sinks;
    reads_ = 0;
    dividers_[0].count = dividers_[1].count = 0;
    if (reach_boundaries(layer)) {
      const Site first = sink_columns_[0].sink + 1;
      const std::array ends{first, first + (end_boundary() - first) / 2, end_boundary()};
      control_.run_both(end_boundary() - first, [&](int job) {
        const auto half = static_cast<unsigned>(job);
        list_dividers(layer, ends[half], ends[half + 1], dividers_[half]);
      });
    }
    const Dividers dividers{dividers_[0].columns.data(), dividers_[1].columns.data(),
                            dividers_[0].count, dividers_[0].count + dividers_[1].count};
    Site first_row = sinks.size();
    if (dividers.count > 0) {
      first_row = std::max(next.first, sinks.count_before(Steps::first_sink(dividers[0])));
      reach_sinks(dividers, first_row);
    }
    for (Site stop = next.first; stop < sinks.size(); ++stop) {
      control_.poll(stop);
      const bool found = stop >= first_row && minima_[stop].value < kInfinity;
      next.cost[stop] = found ? minima_[stop].value + course_.sink_cost(stop) : kInfinity;
      previous[stop - next.first] = found ? dividers[minima_[stop].column].previous : -1;
    }
    return reads_;
  }

 private:
  using DividerColumn = typename Steps::DividerColumn;
  static constexpr double kTooLate = std::numeric_limits<double>::quiet_NaN();

  struct DividerList {
    Buffer<DividerColumn> columns;
    Site count = 0;
  };

  /// The lists of the two halves, as one.
  struct Dividers {
    const DividerColumn *first_half;
    const DividerColumn *second_half;
    Site in_first_half;
    Site count;

    const DividerColumn &operator[](Site c) const {
      return c < in_first_half ? first_half[c] : second_half[c - in_first_half];
    }
  };

  [[nodiscard]] Site end_boundary() const { return course_.sinks[course_.sinks.size() - 1] + 1; }

  /// False if the layer reaches no sink.
  bool reach_boundaries(const monge::Layer &layer) {
    Site count = 0;
    for (Site stop = layer.first; stop < course_.sinks.size(); ++stop) {
      control_.poll(stop);
      if (layer.cost[stop] < kInfinity) {
        sink_columns_[count++] = {layer.cost[stop], 0, stop, course_.sinks[stop]};
      }
    }
    if (count == 0) return false;
    const SinkColumn *columns = sink_columns_.data();
    reads_ += monge::row_minima(
        [steps = steps_, columns](Site c, Site boundary) {
          const SinkColumn &column = columns[c];
          return column.sink < boundary ? column.base + steps.to_boundary(column.sink, boundary)
                                        : kTooLate;
        },
        columns[0].sink + 1, end_boundary(),
        [&](Site boundary) {
          return bisect(0, count, [&](Site c) { return columns[c].sink >= boundary; });
        },
        minima_.data(), control_);
    return true;
  }

  void list_dividers(const monge::Layer &layer, Site first, Site end, DividerList &list) const {
    const SiteList sinks = course_.sinks;
    const auto stop_for = [&](Site boundary) {
      const monge::Minimum &minimum = minima_[boundary];
      return minimum.value < kInfinity ? sink_columns_[minimum.column].stop : -1;
    };
    Site count = 0;
    const auto emit = [&](const DividerColumn &column) {
      if (count == list.columns.size()) list.columns.grow(2 * list.columns.size());
      list.columns[count++] = column;
    };
    Site stops_before = sinks.count_before(first);
    bool held = false;  // As in a sweep.
    for (Site boundary = first; boundary < end; ++boundary) {
      control_.poll(boundary);
      const Site stop = stop_for(boundary);
      if (stop >= 0 && !held) emit({BoundaryColumn{minima_[boundary].value, 0, stop, boundary}});
      held = false;
      if constexpr (Steps::kSplit) {
        if (stop < 0 || boundary + 1 == end_boundary() || steps_.supply(boundary) == 0) continue;
        while (sinks[stops_before] < boundary) ++stops_before;
        const Site next = stop_for(boundary + 1);
        held = next >= 0 && next < stops_before;
        // The two halves of the rows are solved apart, and may break a tie in opposite orders.
        const Site last = held ? next : stops_before - 1;
        steps_.share_site(
            boundary, std::min(stop, last), last, 0,
            [&](Site s) {
              return SinkColumn{layer.cost[s], 0, s, sinks[s]};
            },
            emit);
      }
    }
    list.count = count;
  }

  void reach_sinks(Dividers columns, Site first_row) {
    const SiteList sinks = course_.sinks;
    reads_ += monge::row_minima(
        [steps = steps_, columns, sinks](Site c, Site stop) {
          const DividerColumn &column = columns[c];
          return Steps::first_sink(column) <= sinks[stop]
                     ? column.base + steps.from_divider(column, sinks[stop])
                     : kTooLate;
        },
        first_row, sinks.size(),
        [&](Site stop) {
          return bisect(0, columns.count,
                        [&](Site c) { return Steps::first_sink(columns[c]) > sinks[stop]; });
        },
        minima_.data(), control_);
  }

  Steps steps_;
  Course course_;
  const Control &control_;
  Buffer<SinkColumn> sink_columns_;
  std::array<DividerList, 2> dividers_;
  Buffer<monge::Minimum> minima_;
  std::int64_t reads_ = 0;
};

}  // namespace ksink
