// The most that a table may hold. docs/limits.md states the same figures.
#pragma once

#include <cstddef>

namespace ksink::table {

/// Small enough that a caller can hold the bytes in 1 GiB and still be told what is wrong.
inline constexpr std::size_t kMaxBytes = 800'000'000;
/// Empty lines and the header included.
inline constexpr std::size_t kMaxLines = 20'000'000;
/// Of a line, and of a row whose quoted cells hold line breaks.
inline constexpr std::size_t kMaxLineLength = 1'000'000;
/// Of the header: as many as a spreadsheet has.
inline constexpr std::size_t kMaxColumns = 16'384;
/// The header is sought in this many lines.
inline constexpr std::size_t kMaxHeaderLine = 100;

}  // namespace ksink::table
