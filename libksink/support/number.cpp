#include "support/number.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <version>

#ifndef __cpp_lib_to_chars
#include <locale>
#include <sstream>
#include <string>
#endif

namespace ksink {
namespace {

constexpr double kNotANumber = std::numeric_limits<double>::quiet_NaN();
/// Room for any double written out in full by printf's %f.
constexpr std::size_t kLongestNumber = 400;

bool take(std::string_view &cell, std::string_view prefix) {
  if (!cell.starts_with(prefix)) return false;
  cell.remove_prefix(prefix.size());
  return true;
}

/// Removes a sign, and says whether it was a minus.
bool take_minus(std::string_view &cell) {
  if (take(cell, "-") || take(cell, "\xE2\x88\x92")) return true;
  take(cell, "+");
  return false;
}

/// `plain` is a well-formed number in C's notation, with no sign.
double convert(std::string_view plain) {
  double value = 0;
#ifdef __cpp_lib_to_chars
  const bool in_range =
      std::from_chars(plain.data(), plain.data() + plain.size(), value).ec == std::errc{};
#else
  // Apple's standard library long lacked from_chars for doubles.
  std::istringstream stream{std::string(plain)};
  stream.imbue(std::locale::classic());
  const bool in_range = static_cast<bool>(stream >> value);
#endif
  const auto all_zeros = [&] {
    return plain.substr(0, plain.find('e')).find_first_not_of("0.") == std::string_view::npos;
  };
  if (in_range && (value != 0 || all_zeros())) return value;
  const bool tiny = plain.find("e-") != std::string_view::npos || plain.starts_with("0.00");
  return tiny ? std::numeric_limits<double>::min() : std::numeric_limits<double>::max();
}

/// Rewrites a cell in C's notation, part by part.
class Scanner {
 public:
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): plain_ is written before it is read.
  Scanner(std::string_view cell, char mark) : rest_(cell), mark_(mark) {}

  double scan() {
    if (rest_.size() > kLongestNumber) return kNotANumber;
    const std::size_t leading = take_digits();
    const bool grouped = leading >= 1 && leading <= 3 && plain_[0] != '0' && take_groups();
    std::size_t decimals = 0;
    if (take(rest_, {&mark_, 1})) {
      plain_[size_++] = '.';
      decimals = take_digits();
    }
    if (leading + decimals == 0) return kNotANumber;
    if (!grouped && (take(rest_, "e") || take(rest_, "E"))) {
      plain_[size_++] = 'e';
      if (take_minus(rest_)) plain_[size_++] = '-';
      if (take_digits() == 0) return kNotANumber;
    }
    return rest_.empty() ? convert({plain_.data(), size_}) : kNotANumber;
  }

 private:
  static std::size_t count_digits(std::string_view text) {
    return static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), is_digit) -
                                    text.begin());
  }

  std::size_t take_digits() {
    const std::size_t count = count_digits(rest_);
    size_ += rest_.copy(plain_.data() + size_, count);
    rest_.remove_prefix(count);
    return count;
  }

  /// Takes groups of three digits that all follow the same separator.
  bool take_groups() {
    if (rest_.empty() || rest_.front() == mark_) return false;
    // No-break, narrow and thin spaces, and the Swiss apostrophe.
    for (const std::string_view separator :
         {",", ".", " ", "\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x89", "'", "\xE2\x80\x99"}) {
      const std::size_t before = size_;
      while (rest_.starts_with(separator) && count_digits(rest_.substr(separator.size())) == 3) {
        rest_.remove_prefix(separator.size());
        take_digits();
      }
      if (size_ > before) return true;
    }
    return false;
  }

  std::string_view rest_;
  char mark_;
  std::size_t size_ = 0;
  std::array<char, kLongestNumber> plain_;
};

}  // namespace

double parse_number(std::string_view cell, char mark) {
  const bool minus = !cell.empty() && !is_digit(cell.front()) && take_minus(cell);
  double value = parse_short(cell, mark);
  if (std::isnan(value)) value = Scanner(cell, mark).scan();
  return minus ? 0 - value : value;  // Not -value, which would give -0.
}

double round_up(double value) {
  const double exponent = std::floor(std::log10(value));
  const double power = std::pow(10.0, std::abs(exponent));
  double round = 0;
  for (const double digit : {1.0, 2.0, 5.0, 10.0}) {
    if (round < value) round = exponent < 0 ? digit / power : digit * power;
  }
  return round;
}

bool is_ambiguous(std::string_view cell) {
  if (cell.size() < 5 || (cell[cell.size() - 4] != '.' && cell[cell.size() - 4] != ',')) {
    return false;
  }
  take_minus(cell);
  return cell.size() >= 5 && cell.size() <= 7 && cell.front() != '0' &&
         static_cast<std::size_t>(std::count_if(cell.begin(), cell.end(), is_digit)) ==
             cell.size() - 1;
}

char implied_mark(std::string_view cell) {
  if (std::none_of(cell.begin(), cell.end(), [](char c) { return c == '.' || c == ','; })) return 0;
  const bool point = !std::isnan(parse_number(cell, '.'));
  const bool comma = !std::isnan(parse_number(cell, ','));
  if (point == comma) return 0;
  return point ? '.' : ',';
}

}  // namespace ksink
