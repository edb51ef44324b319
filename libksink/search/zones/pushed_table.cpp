#include "search/zones/pushed_table.hpp"

#include <algorithm>
#include <atomic>

#include "model/error.hpp"
#include "model/memory.hpp"
#include "model/threads.hpp"
#include "search/zones/limits.hpp"

namespace ksink::zones {
namespace {

/// One push in so many is run first, to estimate the work of all.
constexpr std::size_t kSampleEvery = 101;

constexpr std::string_view kWouldTake =
    "Choosing zones under start delays or a departure curve would take ";

/// The work is `excess` times the limit, and grows with the number of dividers.
[[noreturn]] void refuse_pushes(const Axis &axis, const Diagnostic &what, double excess) {
  refuse(Reason::past_limit, what, ". Merging nearby sites would lessen it.",
         axis.coarser(kAdviceMargin * excess),
         " Or solve for a common start, then evaluate that plan, with its dividers, under the "
         "departure. Its figures are then true, but it may not be the best plan, and may miss a "
         "deadline.",
         Change{"departure"});
}

}  // namespace

PushedTable::PushedTable(const Network &network, const Goal &goal, const Axis &axis,
                         SiteList allowed, double least_entry, Control &control)
    : network_(network),
      goal_(goal),
      axis_(axis),
      allowed_(allowed),
      least_entry_(least_entry),
      control_(control) {
  check_marks(network, *goal.departure);
  for (const Side side : {Side::left, Side::right}) {
    const Approach approach = network.approach(side);
    std::vector<Site> storage;
    const SiteList sinks =
        side == Side::left ? allowed.mirrored(network.sites() - 1, storage) : allowed;
    double narrowest = kInfinity;
    for (Site edge = 0, next = 0; edge + 1 < network.sites(); ++edge) {
      if (next < sinks.size() && sinks[next] == edge) {
        narrowest = kInfinity;
        ++next;
      }
      const double capacity = approach.capacity(edge);
      capacities_[static_cast<std::size_t>(side)].push_back(capacity < narrowest ? capacity
                                                                                 : kInfinity);
      narrowest = std::min(narrowest, capacity);
    }
  }
}

/// Calls visit(push, cells that it adds) for each row that is too short.
template <class Visit>
void PushedTable::for_each_push(std::span<const Window> windows, const Visit &visit) const {
  for (const Side side : {Side::left, Side::right}) {
    const std::vector<Row> &rows = rows_[static_cast<std::size_t>(side)];
    const Place step = side == Side::right ? 1 : -1;
    // Going the way of `step`, the first window to hold a place has the sink furthest from it.
    Place done = step > 0 ? 0 : axis_.last();
    for (std::size_t i = 0; i < windows.size(); ++i) {
      control_.poll(static_cast<std::int64_t>(i));
      const Window &window = windows[step > 0 ? i : windows.size() - 1 - i];
      if (window.first > window.last) continue;
      const Site furthest = allowed_.count_before(window.sink);
      done = step > 0 ? std::max(done, axis_.start_of(window.sink + 1))
                      : std::min(done, axis_.start_of(window.sink));
      while (step > 0 ? done < window.last : done > window.first) {
        done += step;
        control_.poll(done);
        const Site site = axis_.site_after(step > 0 ? done - 1 : done);
        const Site nearest =
            step > 0 ? allowed_.count_before(site) - 1 : allowed_.count_before(site + 1);
        const std::int64_t added =
            std::abs(furthest - nearest) + 1 -
            (rows.empty() ? 0 : std::ssize(rows[static_cast<std::size_t>(done)].cells));
        if (added > 0) visit(Push{side, done, site, nearest, furthest}, added);
      }
    }
  }
}

void PushedTable::extend(std::span<const Window> windows) {
  Place widest = 0;
  for (const Window &window : windows) widest = std::max(widest, window.last - window.first);
  // Each of two threads follows one push at a time, and the plan is followed in the end.
  const double streams = 2 * bytes::kFollowedMark *
                         static_cast<double>(goal_.departure->curve().size()) *
                         std::min(widest, network_.sites());
  const auto check_cells = [&](std::int64_t count) {
    if (count <= kMaxPushedCells) {
      const double all = axis_.memory(true) + streams +
                         (bytes::kPushedCell + bytes::kCell) * static_cast<double>(count);
      if (const double excess = control_.share_of_budget(all); excess > 1)
        refuse_pushes(axis_, control_.over_budget("The search for zones", all), excess);
      return;
    }
    refuse_pushes(axis_,
                  advice(kWouldTake, count, " pairs of a candidate and a divider; the limit is ",
                         kMaxPushedCells, Excess{count, kMaxPushedCells}),
                  static_cast<double>(count) / kMaxPushedCells);
  };
  // The windows alone are far quicker to count than the rows.
  std::int64_t cells = 0;
  for (const Window &window : windows) {
    cells += std::max(std::min(axis_.start_of(window.sink), window.last) - window.first, 0) +
             std::max(window.last - std::max(axis_.start_of(window.sink + 1), window.first), 0);
  }
  check_cells(cells);
  cells = cells_;
  for_each_push(windows, [&](const Push &, std::int64_t added) { cells += added; });
  check_cells(cells);
  if (cells == cells_) return;
  std::vector<Push> sample;
  std::vector<Push> others;
  for_each_push(windows, [&](const Push &push, std::int64_t) {
    const bool is_sampled = (sample.size() + others.size()) % kSampleEvery == kSampleEvery / 2;
    (is_sampled ? sample : others).push_back(push);
  });
  for (std::vector<Row> &rows : rows_) rows.resize(static_cast<std::size_t>(axis_.last()) + 1);
  constexpr auto kMostInSample = kMaxPushedMarks / std::int64_t{kSampleEvery};
  const std::int64_t sampled = run_all(sample, kMostInSample);
  // The search that follows takes about as long again.
  control_.expect(2.0 * kSampleEvery *
                  static_cast<double>(std::max(sampled, cells / std::int64_t{kSampleEvery})));
  if (sampled > kMostInSample || run_all(others, 2 * kMaxPushedMarks) > 2 * kMaxPushedMarks) {
    // Work that is cut short does not say how much more there was.
    constexpr double kGuess = 10;
    refuse_pushes(axis_,
                  advice(kWouldTake, "more than the limit of ", kMaxPushedMarks, " steps",
                         Excess{NAN, kMaxPushedMarks}),
                  kGuess);
  }
  cells_ = cells;
}

/// Returns the work, and stops once that is past `most_work`.
std::int64_t PushedTable::run_all(std::span<const Push> pushes, std::int64_t most_work) {
  std::int64_t edges = 0;
  for (const Push &push : pushes) edges += std::abs(push.site - allowed_[push.furthest]);
  if (edges > most_work) return edges;
  std::atomic<std::size_t> next = 0;
  std::atomic<std::int64_t> work = 0;
  std::array<double, 2> longest{};
  run_both(control_, edges, [&](int half) {
    Stream stream(*goal_.departure, control_);
    double &own = longest[static_cast<std::size_t>(half)];
    for (std::size_t i = next++; i < pushes.size() && work <= most_work; i = next++) {
      const std::int64_t before = stream.work();
      own = std::max(own, run(pushes[i], stream));
      work += stream.work() - before;
      control_.count(stream.work() - before);
    }
  });
  longest_ = std::max({longest_, longest[0], longest[1]});
  return work;
}

/// Returns the travel time.
double PushedTable::run(const Push &push, Stream &stream) {
  const Approach approach = network_.approach(push.side);
  const std::vector<double> &capacities = capacities_[static_cast<std::size_t>(push.side)];
  const bool is_right = push.side == Side::right;
  const Place inner = axis_.start_of(is_right ? push.site : push.site + 1);
  const Place outer = axis_.start_of(is_right ? push.site + 1 : push.site);
  stream.restart();
  stream.join(push.site,
              push.place == outer ? network_.supply(push.site)
                                  : std::abs(axis_.at(push.place) - axis_.at(inner)),
              true);
  const double latest = latest_arrival(goal_.deadline);
  std::vector<Cell> cells(static_cast<std::size_t>(std::abs(push.furthest - push.nearest)) + 1,
                          {kInfinity, kInfinity, kInfinity, kInfinity});
  double travel = 0;
  Site index = push.nearest;
  auto cell = cells.begin();
  for (Site edge = approach.renumber(push.site) - 1;
       cell != cells.end() && approach.capacity(edge) > 0; --edge) {
    stream.cross(capacities[static_cast<std::size_t>(edge)], approach.time(edge));
    travel += approach.time(edge);
    const Site site = approach.renumber(edge);
    if (site == allowed_[index]) {
      const double entry = goal_.entry_time(site);
      *cell = {stream.time_under_way(), stream.last_time(), 0, 0};
      if (goal_.objective == Objective::squared) {
        cell->other = stream.squared_time_under_way() +
                      entry * (2 * stream.total_time() + entry * stream.supply());
      } else if (goal_.objective == Objective::unserved) {
        cell->other = stream.after(latest - entry);
        cell->late_anywhere =
            entry == least_entry_ ? cell->other : stream.after(latest - least_entry_);
      }
      ++cell;
      index += is_right ? -1 : 1;
    }
    stream.join(site, network_.supply(site), false);
  }
  rows_[static_cast<std::size_t>(push.side)][static_cast<std::size_t>(push.place)] = {
      push.nearest, std::move(cells)};
  return travel;
}

}  // namespace ksink::zones
