// Splits the text of a unit into words, and says what each one means.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "model/column.hpp"

namespace ksink::units {

enum class Sense {
  length,  ///< The value is in metres.
  time,    ///< The value is in seconds.
  scale,   ///< Such as "thousands" or "'000".
  number,  ///< In digits. It may be a scale, as in "1000 people", or part of a remark.
  people,
  vehicles,
  households,
  lane,
  per,
  filler,  ///< Such as "in" and "of".
  remark,  ///< Such as "estimated", or a year.
  unknown,
};

struct Word {
  Sense sense = Sense::unknown;
  double value = 0;
  std::string spelling;
};

/// A longer text is no unit, and is one unknown word.
inline constexpr std::size_t kLongestUnit = 200;

/// Only the senses that a unit of this dimension can have are given, so "m" is metres in a length
/// and minutes in a time. An abbreviation such as "vph" gives the words that it stands for.
std::vector<Word> words_of(std::string_view text, Dimension dimension);

/// Likewise, with each number settled as a scale or a remark, and without what only comments on the
/// rest. "1000 people" and "per 15 min" have a scale, but "under 10", "1 in 100" and "rounded to
/// thousands" do not.
std::vector<Word> settled_words(std::string_view text, Dimension dimension);

/// As words_of, for a length over a time, or a time over a length.
std::vector<Word> words_of_speed(std::string_view text);

}  // namespace ksink::units
