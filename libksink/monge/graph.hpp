// A path problem with Monge costs.
//
// A path leaves a start, visits one or more of the stops 0..size-1 in rising order, and reaches an
// end. The cost of a step obeys the Monge inequality, is never negative, and is infinite where the
// step is impossible. Nothing in this folder knows what the costs mean.
#pragma once

#include <cstdint>
#include <vector>

#include "support/buffer.hpp"

namespace ksink::monge {

using Index = std::int32_t;

struct Path {
  std::vector<Index> stops;     ///< Empty if there is no path.
  std::vector<double> cost_to;  ///< From the start to each stop; may be left empty by a splice.
  double cost = 0;

  [[nodiscard]] Index count() const { return static_cast<Index>(stops.size()); }
};

/// The least cost of reaching each stop from `first` on, with a given number of stops.
struct Layer {
  Index first = 0;
  Buffer<double> cost;
};

class Graph {
 public:
  Graph() = default;
  Graph(const Graph &) = delete;
  Graph &operator=(const Graph &) = delete;
  virtual ~Graph() = default;

  [[nodiscard]] virtual Index size() const = 0;

  /// The path of least cost + penalty * count. The cost that it holds is without the penalty.
  virtual Path cheapest(double penalty) = 0;

  /// A positive penalty for which cheapest() is likely to have about `count` stops.
  virtual double guess_penalty(Index count) = 0;

  [[nodiscard]] virtual double cost_from_start(Index stop) const = 0;
  [[nodiscard]] virtual double cost_to_end(Index stop) const = 0;

  /// Fills `next` from its `first` on with one stop more than `layer`, and notes in `previous`,
  /// which starts at next.first, the stop before each.
  virtual void extend(const Layer &layer, Layer &next, Index *previous) = 0;
};

/// A penalty beyond any cost, so that only the count matters.
inline constexpr double kOverwhelmingPenalty = 1e295;

/// Costs that differ by less than this factor count as tied, and a tie goes to the later stop. A
/// wrong verdict for the later stop affects only later rows, where costs are no smaller, so the
/// error stays relative. One for the earlier stop could spoil earlier rows of far smaller cost.
inline constexpr double kTie = 1 + 0x1p-50;

}  // namespace ksink::monge
