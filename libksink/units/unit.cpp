#include "units/unit.hpp"

#include <algorithm>
#include <span>
#include <vector>

#include "support/text.hpp"
#include "unicode/fold.hpp"
#include "units/words.hpp"

namespace ksink::units {
namespace {

using Words = std::span<const Word>;

std::ptrdiff_t count_of(Words words, Sense sense) {
  return std::count_if(words.begin(), words.end(),
                       [sense](const Word &word) { return word.sense == sense; });
}

bool is_counted(Sense sense) { return sense >= Sense::people && sense <= Sense::households; }

bool is_same_name(std::string_view one, std::string_view other) {
  const auto singular = [](std::string_view name) {
    std::string key = folded(name);
    if (key.size() > 1 && key.back() == 's') key.pop_back();
    return key;
  };
  return singular(one) == singular(other);
}

bool is_remark(Words words) {
  if (std::any_of(words.begin(), words.end(),
                  [](const Word &word) { return word.sense <= Sense::lane; })) {
    return false;
  }
  // A sum of money, as in "$1000", or a share.
  const auto is_symbol = [](const Word &word) {
    return word.spelling.find('$') == 0 || word.spelling.starts_with("€") ||
           word.spelling.starts_with("£") || word.spelling == "%";
  };
  if (std::any_of(words.begin(), words.end(), is_symbol)) return false;
  const auto unknown = count_of(words, Sense::unknown);
  return unknown == 0 || (count_of(words, Sense::per) == 0 &&
                          (count_of(words, Sense::remark) > 0 || words.size() > 2));
}

/// The pieces between commas, semicolons and brackets. A comma inside a number parts nothing, and
/// nor do the brackets of "veh/(h lane)".
std::vector<std::string_view> parts_of(std::string_view text) {
  std::vector<std::string_view> parts;
  std::size_t start = 0;
  for (std::size_t i = 0; i <= text.size(); ++i) {
    if (i < text.size()) {
      if (std::string_view(",;()[]").find(text[i]) == std::string_view::npos) continue;
      if (text[i] == '(' && i > 0 && text[i - 1] == '/') continue;
      if (text[i] == ',' && i > 0 && is_digit(text[i - 1]) && i + 1 < text.size() &&
          is_digit(text[i + 1])) {
        continue;
      }
    }
    const std::string_view part = trimmed(text.substr(start, i - start));
    if (!part.empty()) parts.push_back(part);
    start = i + 1;
  }
  return parts;
}

Words from_first(Words words, bool (*test)(Sense)) {
  return {std::find_if(words.begin(), words.end(),
                       [test](const Word &word) { return test(word.sense); }),
          words.end()};
}

/// The first length or time, with the scale before it. There is none if an unknown word or a stray
/// number leads up to it, as in "Swedish miles".
Measure measure_in(Words words, Sense sense) {
  auto word = std::find_if(words.begin(), words.end(),
                           [sense](const Word &next) { return next.sense == sense; });
  if (word == words.end()) return {};
  Measure measure{word->spelling, word->value};
  while (word != words.begin()) {
    --word;
    if (word->sense == Sense::unknown || (word->sense == Sense::remark && word->value != 0))
      return {};
    if (word->sense == Sense::filler) continue;
    if (word->sense != Sense::scale) break;
    measure = {text(word->spelling, ' ', measure.name), measure.size * word->value};
  }
  return measure;
}

/// Likewise, with any scale after it too. There is none if another follows, as in "min:s".
Measure sole_measure_in(Words words, Sense sense) {
  Measure measure = measure_in(words, sense);
  double first = 0;
  for (const Word &word : words) {
    if (word.sense == Sense::per || (word.sense == sense && first != 0 && word.value != first))
      return {};
    if (word.sense == sense) first = word.value;
    if (word.sense == Sense::scale && first != 0 && measure.known()) {
      measure = {text(word.spelling, ' ', measure.name), measure.size * word.value};
    }
  }
  return measure;
}

/// Unknown words name the thing that is counted, unless they come after a known one or a divisor.
Count count_in(Words words) {
  Count count;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const Word &word = words[i];
    if (i > 0 && words[i - 1].sense == Sense::per) continue;
    const bool before_time = i + 1 < words.size() && words[i + 1].sense == Sense::time;
    if (word.sense == Sense::scale && !before_time) count.scale = count.multiple() * word.value;
    const bool is_early =
        count_of(words.first(i), Sense::time) + count_of(words.first(i), Sense::per) == 0;
    if (!is_counted(word.sense) && !(word.sense == Sense::unknown && is_early)) continue;
    if (count.what == Counted::other) count.name += text(' ', word.spelling);
    if (count.what != Counted::unsaid) continue;
    count.name = word.spelling;
    count.what = word.sense == Sense::people     ? Counted::people
                 : word.sense == Sense::vehicles ? Counted::vehicles
                                                 : Counted::other;
  }
  if (count.what != Counted::unsaid) count.scale = count.multiple();
  return count;
}

void read_rate(Words words, Unit &unit) {
  unit.count = count_in(words);
  std::vector<std::string> divisors;  // Those that are neither a time nor a lane.
  bool inverted = false;              // As in seconds per vehicle.
  int times = 0;
  Sense before = Sense::filler;
  for (const Word &word : words) {
    if (word.sense == Sense::filler) continue;
    const bool divides = before == Sense::per;
    // "veh/(h lane)" is per lane, and "veh/h, lane closure" is not.
    const bool is_last = &word == &words.back();
    if (word.sense == Sense::lane && (divides || (before == Sense::time && is_last)))
      unit.per_lane = true;
    if (word.sense == Sense::time && divides) ++times;
    if (is_counted(word.sense) && divides) inverted = true;
    if (word.sense == Sense::unknown && divides) divisors.push_back(word.spelling);
    if (word.sense == Sense::time && before == Sense::unknown && !divisors.empty()) {
      divisors.back() += text(' ', word.spelling);
    }
    before = word.sense;
  }
  if (!inverted && times <= 1) {
    unit.time =
        measure_in(from_first(words, [](Sense sense) { return sense == Sense::per; }), Sense::time);
    // The forms "vehicles an hour" and "veh_h" have no word for "per".
    if (!unit.time.said()) unit.time = measure_in(from_first(words, is_counted), Sense::time);
  }
  if (!unit.time.said() && divisors.size() == 1) {
    unit.time = {divisors.back(), divisors.back() == "m" ? 60.0 : 0.0};
    divisors.clear();
  }
  unit.doubtful =
      inverted || !divisors.empty() || (!unit.time.said() && count_of(words, Sense::time) > 0);
}

Unit unit_of(Words words, std::string label, Dimension dimension) {
  Unit unit;
  unit.label = std::move(label);
  if (unit.label.empty()) return unit;
  if (dimension == Dimension::length || dimension == Dimension::time) {
    const bool is_length = dimension == Dimension::length;
    Measure &measure = is_length ? unit.length : unit.time;
    measure = sole_measure_in(words, is_length ? Sense::length : Sense::time);
    if (!measure.said()) measure.name = unit.label;
  } else if (dimension == Dimension::rate) {
    read_rate(words, unit);
  } else {
    unit.count = count_in(words);
    unit.doubtful = count_of(words, Sense::per) > 0;
    if (!unit.doubtful) unit.time = measure_in(words, Sense::time);
  }
  const std::string names = text(unit.length.name, ' ', unit.time.name, ' ', unit.count.name);
  for (const Word &word : words) {
    if (word.sense == Sense::unknown && !unit.doubtful &&
        names.find(word.spelling) == std::string::npos)
      unit.unread = word.spelling;
  }
  return unit;
}

std::optional<Measure> combined_measure(const Measure &first, const Measure &second) {
  if (first.known() && second.known() && first.size != second.size) return std::nullopt;
  if (first.known() || !second.said()) return first;
  if (second.known() || !first.said()) return second;
  return is_same_name(first.name, second.name) ? std::optional(first) : std::nullopt;
}

}  // namespace

std::optional<double> ratio(const Measure &from, const Measure &to) {
  if (from.known() && to.known()) return from.size / to.size;
  if (from.said() && is_same_name(from.name, to.name)) return 1;
  return std::nullopt;
}

bool differ(const Count &one, const Count &other) {
  if (one.what == Counted::unsaid || other.what == Counted::unsaid) return false;
  return one.what != other.what ||
         (one.what == Counted::other && !is_same_name(one.name, other.name));
}

Unit label_only(std::string_view text, Dimension dimension) {
  const Word word{Sense::unknown, 0, std::string(text)};
  return unit_of({&word, 1}, word.spelling, dimension);
}

Unit read_unit(std::string_view text, Dimension dimension) {
  const std::string narrow = narrowed(trimmed(text));
  if (narrow.size() > kLongestUnit) return label_only(narrow, dimension);
  std::vector<Word> words;
  std::string label;
  std::string unread;
  bool all_kept = true;
  for (const std::string_view part : parts_of(narrow)) {
    const std::vector<Word> found = settled_words(part, dimension);
    const bool adds_nothing = !words.empty() &&
                              count_of(found, Sense::unknown) == std::ssize(found) &&
                              count_of(words, Sense::unknown) == 0 && dimension != Dimension::count;
    if (is_remark(found) || adds_nothing) {
      if (!is_remark(found)) unread = part;
      all_kept = false;
      continue;
    }
    words.insert(words.end(), found.begin(), found.end());
    label += label.empty() ? "" : ", ";
    label += part;
  }
  Unit unit = unit_of(words, all_kept && !words.empty() ? narrow : label, dimension);
  if (!unread.empty()) unit.unread = unread;
  return unit;
}

bool is_plain_unit(std::string_view text, Dimension dimension) {
  const std::vector<Word> words = settled_words(text, dimension);
  const auto is_foreign = [](const Word &word) {
    return word.sense == Sense::unknown || (word.sense == Sense::remark && word.value == 0);
  };
  if (std::any_of(words.begin(), words.end(), is_foreign) || is_remark(words)) return false;
  const Unit unit = unit_of(words, std::string(text), dimension);
  if (dimension == Dimension::count) return unit.count.scale > 0 && !unit.doubtful;
  return unit.length.known() || unit.time.known() || unit.per_lane;
}

std::string total_name(std::string_view supply, std::string_view time) {
  if (time.empty()) return {};
  return text(supply.empty()                       ? "supply"
              : is_among(supply, "people persons") ? "person"
                                                   : supply,
              '-', time);
}

std::optional<Unit> combined(const Unit &first, const Unit &second) {
  const auto length = combined_measure(first.length, second.length);
  const auto time = combined_measure(first.time, second.time);
  const Count &one = first.count;
  const Count &other = second.count;
  const bool replaces =
      one.what == Counted::unsaid || (one.what == Counted::other && other.what != Counted::other);
  if (!length || !time || (differ(one, other) && !replaces) ||
      (one.scale > 0 && other.scale > 1 && one.scale != other.scale &&
       !(replaces && one.scale == 1))) {
    return std::nullopt;
  }
  Unit unit{first.label,
            *length,
            *time,
            replaces && other.what != Counted::unsaid ? other : one,
            first.per_lane || second.per_lane,
            first.doubtful || second.doubtful,
            first.unread.empty() ? second.unread : first.unread};
  unit.count.scale = std::max(one.scale, other.scale);
  const bool second_says_more = unit.length.name != first.length.name ||
                                unit.time.name != first.time.name || unit.count.name != one.name ||
                                unit.count.scale != one.scale || unit.per_lane != first.per_lane;
  if (second_says_more || first.label.empty()) {
    const bool first_says_more = unit.count.multiple() != other.multiple() ||
                                 unit.per_lane != second.per_lane ||
                                 unit.time.said() != second.time.said();
    unit.label = first_says_more && !first.label.empty() ? text(first.label, ", ", second.label)
                                                         : second.label;
  }
  return unit;
}

std::optional<Unit> overruled(const Unit &own, const Unit &given) {
  const auto is_lost = [](const Measure &one, const Measure &other) {
    return one.known() && other.said() && !other.known();
  };
  const bool both_count = own.count.what != Counted::unsaid && given.count.what != Counted::unsaid;
  if (combined(own, given) && !own.doubtful && !is_lost(own.length, given.length) &&
      !is_lost(own.time, given.time) &&
      !(both_count && (differ(own.count, given.count) || own.count.scale != given.count.scale)))
    return std::nullopt;
  Unit unit = given;
  if (given.count.what == Counted::unsaid && own.count.what != Counted::unsaid) {
    unit.count = {own.count.what, own.count.name, given.count.multiple()};
    unit.label = text(own.count.name, given.label.starts_with('/') ? "" : " ", given.label);
  }
  if (given.count.scale == 0 && own.count.scale > 1) {
    unit.count.scale = own.count.scale;
    unit.label = text(own.count.scale, ' ', unit.label);
  }
  if (!given.time.said() && own.time.said()) {
    unit.time = own.time;
    unit.label += text('/', own.time.name);
  }
  if (!given.per_lane && own.per_lane) {
    unit.per_lane = true;
    unit.label += "/lane";
  }
  return unit;
}

}  // namespace ksink::units
