// The least entry in each row of a totally monotone matrix, in O(rows + origins) entries.
// Source: Aggarwal, Klawe, Moran, Shor and Wilber, 1987.
//
// The matrix has a row for each place where a step may end, and an origin for each place where it
// may start. entry(origin, row) is NaN where the origin comes too late for the row, and infinite
// where it comes too early. The first loses to every earlier origin and the second to every later
// one, which orders such entries by their distance from the band. Ties go to the later origin.
#pragma once

#include <algorithm>
#include <array>

#include "model/control.hpp"
#include "model/threads.hpp"
#include "monge/graph.hpp"

namespace ksink::monge {

/// `value` is not finite if no origin serves the row.
template <class Value>
struct MinimumOf {
  Value value;
  Index origin;
};
using Minimum = MinimumOf<double>;

/// Whether the later origin wins. Any other type of entry needs its own.
inline bool no_worse(double later, double earlier) { return later <= earlier * kTie; }

template <class Entry, class Value = double>
class Smawk {
 public:
  /// The answer for row r goes to minima[r].
  Smawk(Entry entry, MinimumOf<Value> *minima, const Control &control)
      : entry_(entry), minima_(minima), control_(control) {}

  /// Returns the number of entries read. There is at least one origin.
  std::int64_t solve(Index first_row, Index end_row, Index first_origin, Index end_origin) {
    const Index rows = end_row - first_row;
    if (rows <= 0) return reads_;
    // The surviving origins of every level, one list after another.
    Buffer<Index> origins(end_origin - first_origin + 2 * std::ptrdiff_t{rows});
    Buffer<Value> diagonal(std::min(rows, end_origin - first_origin));
    Index *list = origins.data();
    Index count = end_origin - first_origin;
    for (Index c = 0; c < count; ++c) list[c] = first_origin + c;

    // Level l has every 2^l-th row, and keeps no more origins than rows.
    std::array<Level, 32> levels{};
    std::size_t depth = 0;
    for (Index step = 1; step <= rows; step *= 2) {
      Level &level = levels[depth++];
      level = {first_row + step - 1, step, rows / step, list, count};
      if (count > level.rows + level.rows / 2) {
        level.origins = list + count;
        level.count = reduce(level, list, count, diagonal.data());
      }
      list = level.origins;
      count = level.count;
    }
    while (depth > 0) fill_gaps(levels[--depth]);
    return reads_;
  }

  /// One row, by looking at every origin.
  MinimumOf<Value> scan(Index row, Index first_origin, Index end_origin) {
    MinimumOf<Value> best{read(first_origin, row), first_origin};
    for (Index origin = first_origin + 1; origin < end_origin; ++origin) offer(best, origin, row);
    return best;
  }

 private:
  struct Level {
    Index first_row;
    Index step;
    Index rows;
    Index *origins;
    Index count;
  };

  Value read(Index origin, Index row) {
    control_.poll(++reads_);
    return entry_(origin, row);
  }

  void offer(MinimumOf<Value> &best, Index origin, Index row) {
    const Value value = read(origin, row);
    if (no_worse(value, best.value)) best = {value, origin};
  }

  /// Keeps in level.origins those that may hold a minimum, and returns how many.
  Index reduce(const Level &level, const Index *origins, Index count, Value *diagonal) {
    Index kept = 0;
    for (Index c = 0; c < count; ++c) {
      const Index origin = origins[c];
      const Index kept_before = kept;
      while (kept > 0) {
        const Value value = read(origin, level.first_row + (kept - 1) * level.step);
        if (!no_worse(value, diagonal[kept - 1])) break;
        diagonal[--kept] = value;
      }
      if (kept == level.rows) continue;
      if (kept == kept_before) diagonal[kept] = read(origin, level.first_row + kept * level.step);
      level.origins[kept++] = origin;
    }
    return kept;
  }

  /// The level's odd rows are solved, and bound the origins of the even ones.
  void fill_gaps(const Level &level) {
    const Index *origin = level.origins;
    for (Index r = 0; r < level.rows; r += 2) {
      const Index row = level.first_row + r * level.step;
      const Index last =
          r + 1 < level.rows ? minima_[row + level.step].origin : level.origins[level.count - 1];
      MinimumOf<Value> best{read(*origin, row), *origin};
      while (*origin != last) offer(best, *++origin, row);
      minima_[row] = best;
    }
  }

  Entry entry_;
  MinimumOf<Value> *minima_;
  const Control &control_;
  std::int64_t reads_ = 0;
};

/// Solves rows [first_row, end_row) as two halves, which may run side by side. `origins_for(row)`
/// is the number of origins, at least 1, that are not too late for a row. Returns the number of
/// entries read.
template <class Entry, class Bound>
std::int64_t row_minima(Entry entry, Index first_row, Index end_row, const Bound &origins_for,
                        Minimum *minima, const Control &control) {
  if (first_row >= end_row) return 0;
  const Index middle = first_row + (end_row - first_row) / 2;
  std::array<std::int64_t, 2> reads{};
  run_both(control, end_row - first_row, [&](int half) {
    Smawk<Entry> smawk(entry, minima, control);
    if (half == 0) {
      reads[0] = smawk.solve(first_row, middle + 1, 0, origins_for(middle));
    } else {
      const Index first = smawk.scan(middle, 0, origins_for(middle)).origin;
      reads[1] = smawk.solve(middle + 1, end_row, first, origins_for(end_row - 1));
    }
  });
  return reads[0] + reads[1];
}

}  // namespace ksink::monge
