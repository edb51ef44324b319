// What the text of a unit says: "km", "thousand people", "veh/h per lane".
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "model/column.hpp"

namespace ksink::units {

/// A unit of length, or one of time.
struct Measure {
  std::string name;  ///< As it was written. Empty if nothing was said.
  double size = 0;   ///< In metres or seconds. 0 for a unit that is only a label.

  [[nodiscard]] bool said() const { return !name.empty(); }
  [[nodiscard]] bool known() const { return size > 0; }
};

/// How many of `to` make one of `from`, if both are known or both have one name.
std::optional<double> ratio(const Measure &from, const Measure &to);

enum class Counted { unsaid, people, vehicles, other };

/// What is counted, and in what multiples.
struct Count {
  Counted what = Counted::unsaid;
  std::string name;  ///< Of what is counted, as it was written.
  double scale = 0;  ///< 1000 for thousands. 0 if nothing was said.

  [[nodiscard]] double multiple() const { return scale > 0 ? scale : 1; }
};

/// Whether both say what they count, and it is not the same.
bool differ(const Count &one, const Count &other);

/// A unit of any dimension. A rate is a count over a time, and a cost a count times a time.
struct Unit {
  std::string label;  ///< The text without its remarks. Empty if nothing else is left.
  Measure length;
  Measure time;
  Count count;
  bool per_lane = false;
  bool doubtful = false;    ///< It divides by something that cannot be allowed for, such as metres.
  std::string unread = {};  ///< A word beside the known ones, which may change what they mean.
};

/// Never fails: what is not understood stays a label. Commas, semicolons and brackets set off
/// remarks.
Unit read_unit(std::string_view text, Dimension dimension);

/// The text as the name of an unknown unit, even if it reads like a remark.
Unit label_only(std::string_view text, Dimension dimension);

/// Whether the text is a known unit of this dimension, and at most a year besides.
bool is_plain_unit(std::string_view text, Dimension dimension);

/// The unit of a total time, such as "person-h". Empty if `time` is.
std::string total_name(std::string_view supply, std::string_view time);

/// All that either says, or nothing if they contradict each other. A known unit replaces a label.
std::optional<Unit> combined(const Unit &first, const Unit &second);

/// `given`, with what it leaves unsaid taken from `own`. Nothing if `own` agrees with all of it.
std::optional<Unit> overruled(const Unit &own, const Unit &given);

}  // namespace ksink::units
