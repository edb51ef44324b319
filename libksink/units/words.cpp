#include "units/words.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>

#include "unicode/fold.hpp"
#include "unicode/utf8.hpp"
#include "units/lexicon.hpp"

namespace ksink::units {
namespace {

/// The senses that can apply, besides those that always do.
struct Context {
  bool length = false;
  bool time = false;
  bool count = false;
  std::span<const Abbreviation> abbreviations = {};

  [[nodiscard]] bool admits(Sense sense) const {
    if (sense == Sense::length) return length;
    if (sense == Sense::time) return time;
    return count || sense == Sense::scale || sense >= Sense::per;
  }
};

/// The form in which the lexicon has a word.
std::string key_of(std::string_view spelling) {
  constexpr std::string_view kFrom0xE0 = "aaaaaa-ceeeeiiii-nooooo-ouuuuy-y";
  const std::string lower = caseless(spelling);
  std::string key;
  for (std::string_view rest = lower; !rest.empty();) {
    const auto [code, bytes] = first_character(rest);
    const bool plain = code >= 0xE0 && code <= 0xFF && kFrom0xE0[code - 0xE0] != '-';
    key += plain ? kFrom0xE0.substr(code - 0xE0, 1) : rest.substr(0, bytes);
    rest.remove_prefix(std::max<std::size_t>(bytes, 1));
  }
  return key;
}

/// Chinese, Japanese and Korean put no spaces between the words of a unit.
bool is_unspaced(char32_t code) { return code >= 0x3040 && code <= 0xD7A3 && code != 0x30FB; }

bool is_alphabetic(char32_t code) {
  if (code < 0x80) return is_letter(static_cast<char>(code)) || code == '$';
  return (code >= 0xC0 && code < 0x2000 && code != 0xD7) || code == 0xA3 || code == 0xA5 ||
         code == 0x20AC || (code >= 0xBC && code <= 0xBE) || (code >= 0x2150 && code <= 0x215E) ||
         code == 0xFFFD;
}

class Splitter {
 public:
  explicit Splitter(Context context) : context_(context) {}

  std::vector<Word> split(std::string_view text) && {
    if (text.size() > kLongestUnit) return {{Sense::unknown, 0, std::string(text)}};
    add_text(narrowed(text));
    return std::move(words_);
  }

 private:
  void add_text(std::string_view rest) {
    while (!rest.empty()) {
      const auto [code, bytes] = first_character(rest);
      if (code == '/' || code == '%' || code == 0x2215 || code == 0x2044) {
        words_.push_back({Sense::per, 0, std::string(rest.substr(0, bytes))});
        rest.remove_prefix(bytes);
      } else if (is_digit(rest.front())) {
        add_number(rest);
      } else if (is_unspaced(code)) {
        add_unspaced(take_while(rest, is_unspaced));
      } else if (is_alphabetic(code)) {
        add_word(take_while(rest, is_alphabetic));
        add_exponent(rest);
      } else {
        rest.remove_prefix(std::max<std::size_t>(bytes, 1));
      }
    }
  }

  template <class Test>
  static std::string_view take_while(std::string_view &rest, Test test) {
    const std::string_view whole = rest;
    while (!rest.empty() && test(first_character(rest).code)) {
      rest.remove_prefix(first_character(rest).bytes);
    }
    return whole.substr(0, whole.size() - rest.size());
  }

  static bool take_prefix(std::string_view &rest, std::string_view prefix) {
    if (!rest.starts_with(prefix)) return false;
    rest.remove_prefix(prefix.size());
    return true;
  }

  /// For the forms in which "per" comes after the word, and after any number before it.
  void divide_by_last_word() {
    const bool counted = words_.size() > 1 && words_[words_.size() - 2].sense == Sense::number &&
                         words_[words_.size() - 2].value < 100;
    words_.insert(words_.end() - (counted ? 2 : 1), {Sense::per, 0, "/"});
  }

  /// "h⁻¹" is per hour, and neither "km²" nor the road "M1" is a length.
  void add_exponent(std::string_view &rest) {
    for (std::string_view list = "⁻¹ ^-1 ^−1 -1 −1"; !list.empty();) {
      const std::string_view inverse = take_word(list);
      if (rest.size() > inverse.size() && is_digit(rest[inverse.size()])) continue;
      if (take_prefix(rest, inverse)) divide_by_last_word();
    }
    Word &word = words_.back();
    const std::string_view whole = rest;
    const bool may_be_code =
        (word.sense == Sense::length || word.sense == Sense::unknown) && word.spelling.size() <= 2;
    if (take_prefix(rest, "²") || take_prefix(rest, "³") || take_prefix(rest, "^2") ||
        (may_be_code &&
         !take_while(rest, [](char32_t code) { return code >= '0' && code <= '9'; }).empty())) {
      word = {Sense::unknown, 0,
              word.spelling + std::string(whole.substr(0, whole.size() - rest.size()))};
    }
  }

  void add_number(std::string_view &rest) {
    const std::string_view whole = rest;
    const auto digits = [&rest] {
      return take_while(rest, [](char32_t code) { return code >= '0' && code <= '9'; });
    };
    const auto value_of = [](std::string_view text) {
      double value = 0;
      for (const char digit : text) value = 10 * value + (digit - '0');
      return value;
    };
    std::string all(digits());
    const bool is_year = all.size() == 4 && all >= "1800" && all < "2200";
    while (all != "0" && rest.find_first_of(",.' ") == 0 && rest.substr(1, 3) == "000") {
      rest.remove_prefix(1);
      all += digits();
    }
    Word word{is_year ? Sense::remark : Sense::number, value_of(all), {}};
    if (all.size() >= 2 && word.value == 0) {
      word = {Sense::scale, std::pow(10.0, static_cast<double>(all.size())), {}};
    } else if (rest.size() > 1 && is_digit(rest[1]) &&
               (take_prefix(rest, ".") || take_prefix(rest, ","))) {
      const std::string_view decimals = digits();
      word.value += value_of(decimals) / std::pow(10.0, static_cast<double>(decimals.size()));
    } else if ((all == "10" && take_prefix(rest, "^")) ||
               (all == "1" && rest.size() > 1 && is_digit(rest[1]) && take_prefix(rest, "e"))) {
      word = {Sense::scale, std::pow(10.0, std::min(value_of(digits()), 12.0)), {}};
    }
    double power = 100;
    for (std::string_view list = "² ³ ⁴ ⁵ ⁶"; !list.empty(); power *= 10) {
      const std::string_view exponent = take_word(list);
      if (all == "10" && take_prefix(rest, exponent)) word = {Sense::scale, power, {}};
    }
    // The plural of "1000s" is no second.
    const bool plural =
        !is_year && word.value >= 100 && (words_.empty() || words_.back().sense != Sense::per);
    for (const std::string_view ending : {"s", "'s"}) {
      const bool more = rest.size() > ending.size() && is_letter(rest[ending.size()]);
      if (plural && !more && take_prefix(rest, ending)) word.sense = Sense::scale;
    }
    word.spelling = whole.substr(0, whole.size() - rest.size());
    words_.push_back(std::move(word));
  }

  [[nodiscard]] std::optional<Word> look_up(std::string_view spelling) const {
    const std::string key = key_of(spelling);
    if (key == "m" && !context_.length && !context_.count) return Word{Sense::time, 60, "m"};
    for (const Entry &entry : kLexicon) {
      if (context_.admits(entry.sense) && is_among(key, entry.spellings)) {
        return Word{entry.sense, entry.value, std::string(spelling)};
      }
    }
    return std::nullopt;
  }

  void add_word(std::string_view spelling) {
    for (const auto &[spellings, meaning] : context_.abbreviations) {
      if (is_among(key_of(spelling), spellings)) return add_text(meaning);
    }
    const bool is_participle =
        spelling.size() > 5 &&
        (spelling.ends_with("ed") || spelling.ends_with("ing") || spelling.ends_with("bound"));
    Word word = look_up(spelling).value_or(
        Word{is_participle ? Sense::remark : Sense::unknown, 0, std::string(spelling)});
    const Word before = words_.empty() ? Word{} : words_.back();
    const auto is_nautical = [](const Word &mile, const Word &other) {
      return mile.value == 1609.344 && is_among(key_of(other.spelling), kNautical);
    };
    if (is_nautical(word, before) || is_nautical(before, word)) {
      words_.back() = {Sense::length, 1852, "nmi"};
      return;
    }
    if (is_word(before.spelling, "mil") && is_among(key_of(spelling), kAfterMil))
      words_.back() = {Sense::scale, 1000, before.spelling};
    words_.push_back(std::move(word));
  }

  /// Takes the longest known word each time. Unless all are known, the run is one unknown word: the
  /// first character of a place name may well be that for "thousand".
  void add_unspaced(std::string_view run) {
    constexpr std::size_t kBytes = 3;
    constexpr std::size_t kLongestWord = 6 * kBytes;
    std::vector<Word> found;
    for (std::string_view rest = run; !rest.empty();
         rest.remove_prefix(found.back().spelling.size())) {
      std::optional<Word> word;
      for (std::size_t size = std::min(rest.size(), kLongestWord); size > 0 && !word;
           size -= kBytes) {
        word = look_up(rest.substr(0, size));
      }
      if (!word) return words_.push_back({Sense::unknown, 0, std::string(run)});
      found.push_back(*word);
    }
    for (const Word &word : found) {
      if (is_among(word.spelling, "당 あたり 当たり") && !words_.empty()) {
        divide_by_last_word();
      } else {
        words_.push_back(word);
      }
    }
  }

  Context context_;
  std::vector<Word> words_;
};

bool is_scale(const Word &before, double value, const Word &after) {
  if (value <= 0 || before.sense == Sense::remark || before.sense == Sense::unknown) return false;
  if (after.sense == Sense::length || after.sense == Sense::time) return true;
  if (value < 10 || value != std::pow(10.0, std::round(std::log10(value)))) return false;
  if (after.sense == Sense::unknown) return value == 1000 && after.spelling.size() > 2;
  return after.sense < Sense::lane ||
         (after.sense != Sense::remark && (value >= 100 || is_word(before.spelling, "x")));
}

}  // namespace

std::vector<Word> words_of(std::string_view text, Dimension dimension) {
  Context context;
  context.length = dimension == Dimension::length;
  context.time = dimension != Dimension::length && dimension != Dimension::count;
  context.count = dimension >= Dimension::count;
  if (dimension == Dimension::rate || dimension == Dimension::count) {
    context.abbreviations = kRateAbbreviations;
  }
  return Splitter(context).split(text);
}

std::vector<Word> settled_words(std::string_view text, Dimension dimension) {
  std::vector<Word> words = words_of(text, dimension);
  const auto comment = std::find_if(words.begin(), words.end(), [](const Word &word) {
    return is_among(key_of(word.spelling), kCommentLeads);
  });
  if (comment != words.end()) {
    comment->sense = Sense::remark;
    words.erase(comment + 1, words.end());
  }
  for (std::size_t i = 0; i < words.size(); ++i) {
    Word &word = words[i];
    const Word before = i > 0 ? words[i - 1] : Word{Sense::filler, 0, {}};
    const Word after = i + 1 < words.size() ? words[i + 1] : Word{Sense::filler, 0, {}};
    if (word.sense == Sense::number) {
      const bool is_odds = i > 1 && before.sense == Sense::filler && words[i - 2].spelling == "1";
      word.sense = !is_odds && is_scale(before, word.value, after) ? Sense::scale : Sense::remark;
    }
    // "K-12" and "zone K" have no thousands, and "car owners" and "no vehicle" are people.
    const bool is_mere_letter = is_word(word.spelling, "k") &&
                                (after.sense == Sense::number || before.sense == Sense::unknown);
    const bool is_mere_topic =
        word.sense == Sense::vehicles &&
        (is_among(before.spelling, "no zero") || is_among(after.spelling, "owners users drivers"));
    if (is_mere_letter || is_mere_topic) word = {Sense::remark, 0, word.spelling};
  }
  return words;
}

std::vector<Word> words_of_speed(std::string_view text) {
  return Splitter({true, true, false, kSpeedAbbreviations}).split(text);
}

}  // namespace ksink::units
