#include "format/numbers.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "units/unit.hpp"

namespace ksink::cli {
namespace {

int exponent(double value) { return static_cast<int>(std::floor(std::log10(std::abs(value)))); }

/// Rounding error in the last digits must not raise 18 to 18.001. This is well inside the
/// tolerance of a deadline.
double whole_steps(double steps) { return std::ceil(steps * (1 - 1e-12)); }

}  // namespace

std::string exact(double value) { return fmt::format("{}", value); }

int decimals_for(double largest, int digits) {
  if (largest == 0) return 0;
  if (!(std::abs(largest) >= 1e-4 && std::abs(largest) < 1e18)) return -1;
  return std::max(0, digits - 1 - exponent(largest));
}

std::string fixed(double value, int decimals) {
  if (decimals < 0) return fmt::format("{:.6g}", value);
  std::string text = fmt::format("{:.{}f}", value, decimals);
  if (text.find_first_not_of("-0.") == std::string::npos && text.front() == '-') text.erase(0, 1);
  return text;
}

double rounded_up(double value, int decimals) {
  if (!(value > 1e-290 && std::isfinite(value))) return value;
  const double scale = std::pow(10.0, decimals < 0 ? 5 - exponent(value) : decimals);
  return whole_steps(value * scale) / scale;
}

std::string brief(double value, int digits) {
  const int decimals = decimals_for(value, digits);
  std::string text = fixed(value, decimals);
  if (decimals > 0) {
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.pop_back();
  }
  return text;
}

std::string grouped(std::string number) {
  const std::size_t first = number.starts_with('-') ? 1 : 0;
  std::size_t end = std::min(number.find_first_not_of("0123456789", first), number.size());
  for (; end > first + 3; end -= 3) number.insert(end - 3, ",");
  return number;
}

std::string with_unit(const std::string &text, const std::string &unit) {
  // A unit such as "15 min" must not run into the number.
  return unit.empty() ? text : text + (is_digit(unit.front()) ? " x " : " ") + unit;
}

std::string with_bracketed(const std::string &text, const std::string &unit) {
  return unit.empty() ? text : text + " (" + unit + ')';
}

double seconds_in(std::string_view unit) {
  return units::read_unit(unit, Dimension::time).time.size;
}

std::string duration(double time, const std::string &unit) {
  return duration(time, unit, seconds_in(unit));
}

std::string duration(double time, const std::string &unit, double unit_seconds) {
  const double seconds = time * unit_seconds;
  if (seconds < 10 || seconds > 1e12) {
    return with_unit(grouped(brief(rounded_up(time, decimals_for(time, 5)))), unit);
  }
  const bool in_hours = seconds > 3599;
  const auto small_units = static_cast<long long>(whole_steps(in_hours ? seconds / 60 : seconds));
  const std::string whole = grouped(std::to_string(small_units / 60)) + (in_hours ? " h" : " min");
  std::string rest = std::to_string(small_units % 60) + (in_hours ? " min" : " s");
  if (small_units < 60) return rest;
  return small_units % 60 == 0 ? whole : whole + ' ' + rest;
}

std::string with_duration(const std::string &number, double time, const std::string &unit) {
  const std::string plain = with_unit(number, unit);
  const std::string spoken = duration(time, unit);
  return with_bracketed(plain, time * seconds_in(unit) >= 60 && spoken != plain ? spoken : "");
}

}  // namespace ksink::cli
