// How much supply is safe by each time, as a list of corners.
//
// Straight lines join the corners, a jump repeats its time, and the last amount holds for ever. An
// arrival curve starts at (0, 0), and neither its times nor its amounts ever fall.
#pragma once

#include <span>
#include <vector>

#include "model/control.hpp"

namespace ksink {

/// Times or amounts that differ by less than this share are taken to differ by rounding alone.
inline constexpr double kDust = 1e-10;

struct Corner {
  double time;
  double amount;
};

using ArrivalCurve = std::span<const Corner>;

/// Adds a corner, unless it repeats the last. One in the middle of a jump or a pause is dropped.
void extend(std::vector<Corner> &curve, Corner corner);

/// Replaces `out` by the sum of two curves, in linear time. Nothing is subtracted, so a small curve
/// keeps its accuracy beside a steep one.
void add(ArrivalCurve first, ArrivalCurve second, std::vector<Corner> &out, const Control &control);

/// Replaces `out` by what is left of `whole` without `part`. It is known to end at `end`, and keeps
/// to that whatever the rounding.
void subtract(ArrivalCurve whole, ArrivalCurve part, Corner end, std::vector<Corner> &out,
              const Control &control);

/// Inclusive. O(log n), as are the next two.
double arrived_by(ArrivalCurve curve, double time);

/// The earliest time by which `percent` of the supply is in.
double percentile(ArrivalCurve curve, double percent);

/// What comes after the deadline. A stream that ends within kTolerance of it is on time.
double late_supply(ArrivalCurve curve, double deadline);

}  // namespace ksink
