// The most that the zone search takes on. docs/limits.md states the same figures.
#pragma once

#include <cstdint>

namespace ksink::zones {

/// Multiples of the group in the total supply.
inline constexpr std::int64_t kMaxGroups = 50'000'000;
/// Pairs of a candidate and a place in its band. Each takes up to 16 bytes.
inline constexpr std::int64_t kMaxCells = 250'000'000;
/// Steps of the programs that count sinks, and the states that the counted one may hold.
inline constexpr std::int64_t kMaxSteps = 20'000'000'000;
inline constexpr std::int64_t kMaxStates = 100'000'000;
/// Under a departure: such pairs, at 32 bytes more each, and the marks of curves that are handled
/// each time that the bands are laid out.
inline constexpr std::int64_t kMaxPushedCells = 30'000'000;
inline constexpr std::int64_t kMaxPushedMarks = 2'000'000'000;

/// Bands may yet have to widen, so advice on what would fit leaves this factor to spare.
inline constexpr double kAdviceMargin = 4;

}  // namespace ksink::zones
