#include "search/plain/layer_step.hpp"

#include <array>
#include <limits>
#include <memory>

#include "model/threads.hpp"
#include "monge/smawk.hpp"
#include "search/plain/half_steps.hpp"

namespace ksink {
namespace {

template <class Steps>
class LayerOver {
 public:
  LayerOver(const Steps &steps, const Course &course, const Control &control)
      : steps_(steps),
        course_(course),
        control_(control),
        sink_origins_(course.sinks.size()),
        minima_(course.boundaries.size()) {
    for (DividerList &list : dividers_) {
      list.origins = Buffer<DividerOrigin>(course.boundaries.size() * 3 / 4 + 1);
    }
  }

  std::int64_t extend(const monge::Layer &layer, monge::Layer &next, Site *previous) {
    const SiteList sinks = course_.sinks;
    reads_ = 0;
    dividers_[0].count = dividers_[1].count = 0;
    if (reach_boundaries(layer)) {
      const Site first = sink_origins_[0].sink + 1;
      const std::array ends{first, first + (end_boundary() - first) / 2, end_boundary()};
      run_both(control_, end_boundary() - first, [&](int job) {
        const auto half = static_cast<unsigned>(job);
        list_dividers(layer, ends[half], ends[half + 1], dividers_[half]);
      });
    }
    const Dividers dividers{dividers_[0].origins.data(), dividers_[1].origins.data(),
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
      previous[stop - next.first] = found ? dividers[minima_[stop].origin].previous : -1;
    }
    return reads_;
  }

 private:
  using DividerOrigin = typename Steps::DividerOrigin;
  static constexpr double kTooLate = std::numeric_limits<double>::quiet_NaN();

  struct DividerList {
    Buffer<DividerOrigin> origins;
    Site count = 0;
  };

  /// The lists of the two halves, as one.
  struct Dividers {
    const DividerOrigin *first_half;
    const DividerOrigin *second_half;
    Site in_first_half;
    Site count;

    const DividerOrigin &operator[](Site c) const {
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
        sink_origins_[count++] = {layer.cost[stop], 0, stop, course_.sinks[stop]};
      }
    }
    if (count == 0) return false;
    const SinkOrigin *origins = sink_origins_.data();
    reads_ += monge::row_minima(
        [steps = steps_, origins](Site c, Site boundary) {
          const SinkOrigin &origin = origins[c];
          return origin.sink < boundary ? origin.base + steps.to_boundary(origin.sink, boundary)
                                        : kTooLate;
        },
        origins[0].sink + 1, end_boundary(),
        [&](Site boundary) {
          return bisect(0, count, [&](Site c) { return origins[c].sink >= boundary; });
        },
        minima_.data(), control_);
    return true;
  }

  void list_dividers(const monge::Layer &layer, Site first, Site end, DividerList &list) const {
    const SiteList sinks = course_.sinks;
    const auto stop_for = [&](Site boundary) {
      const monge::Minimum &minimum = minima_[boundary];
      return minimum.value < kInfinity ? sink_origins_[minimum.origin].stop : -1;
    };
    Site count = 0;
    const auto emit = [&](const DividerOrigin &origin) {
      if (count == list.origins.size()) list.origins.grow(2 * list.origins.size());
      list.origins[count++] = origin;
    };
    Site stops_before = sinks.count_before(first);
    bool held = false;  // As in a sweep.
    for (Site boundary = first; boundary < end; ++boundary) {
      control_.poll(boundary);
      const Site stop = stop_for(boundary);
      if (stop >= 0 && !held) emit({BoundaryOrigin{minima_[boundary].value, 0, stop, boundary}});
      held = false;
      if constexpr (Steps::kNonConfluent) {
        if (stop < 0 || boundary + 1 == end_boundary() || steps_.supply(boundary) == 0) continue;
        while (sinks[stops_before] < boundary) ++stops_before;
        const Site next = stop_for(boundary + 1);
        held = next >= 0 && next < stops_before;
        // The two halves of the rows are solved apart, and may break a tie in opposite orders.
        const Site last = held ? next : stops_before - 1;
        steps_.split_site(
            boundary, std::min(stop, last), last, 0,
            [&](Site s) {
              return SinkOrigin{layer.cost[s], 0, s, sinks[s]};
            },
            emit);
      }
    }
    list.count = count;
  }

  void reach_sinks(Dividers origins, Site first_row) {
    const SiteList sinks = course_.sinks;
    reads_ += monge::row_minima(
        [steps = steps_, origins, sinks](Site c, Site stop) {
          const DividerOrigin &origin = origins[c];
          return Steps::first_sink(origin) <= sinks[stop]
                     ? origin.base + steps.from_divider(origin, sinks[stop])
                     : kTooLate;
        },
        first_row, sinks.size(),
        [&](Site stop) {
          return bisect(0, origins.count,
                        [&](Site c) { return Steps::first_sink(origins[c]) > sinks[stop]; });
        },
        minima_.data(), control_);
  }

  Steps steps_;
  Course course_;
  const Control &control_;
  Buffer<SinkOrigin> sink_origins_;
  std::array<DividerList, 2> dividers_;
  Buffer<monge::Minimum> minima_;
  std::int64_t reads_ = 0;
};

template <bool NonConfluent>
LayerStep layer_step_for_flow(const HalfStepCosts &costs, const Course &course,
                              const Control &control) {
  using Steps = HalfSteps<NonConfluent>;
  return std::bind_front(
      &LayerOver<Steps>::extend,
      std::make_shared<LayerOver<Steps>>(Steps(costs, Side::right), course, control));
}

}  // namespace

LayerStep make_layer_step(const HalfStepCosts &costs, Flow flow, const Course &course,
                          const Control &control) {
  return flow == Flow::confluent ? layer_step_for_flow<false>(costs, course, control)
                                 : layer_step_for_flow<true>(costs, course, control);
}

}  // namespace ksink
