// Numbers and times as text.
#pragma once

#include <string>
#include <string_view>

namespace ksink::cli {

/// The shortest text that reads back as the same double.
std::string exact(double value);

/// The decimals that show `digits` significant digits of `largest`, or all of its whole digits.
/// Negative for a magnitude that needs an exponent.
int decimals_for(double largest, int digits);

/// A fixed number of decimals, or six significant digits for negative `decimals`.
std::string fixed(double value, int decimals);

/// The least value at or above this one that fixed() shows exactly. Times are shown so, in order
/// that a completion time copied from a report is a deadline that can be met.
double rounded_up(double value, int decimals);

/// A lone number: fixed() to `digits` significant digits, with no trailing zeros.
std::string brief(double value, int digits = 5);

/// 1234567.5 as 1,234,567.5. Text after the number stays as it is.
std::string grouped(std::string number);

/// `text`, then the unit if there is one.
std::string with_unit(const std::string &text, const std::string &unit);

/// `text`, then the unit in brackets if there is one.
std::string with_bracketed(const std::string &text, const std::string &unit);

/// The seconds in a unit such as "s", "min" or "hours", or 0 if it is not a known one.
double seconds_in(std::string_view unit);

/// A time, rounded up: "6 h 31 min" if the unit is known, otherwise the number and its unit.
std::string duration(double time, const std::string &unit);
/// Likewise for many times, given the seconds_in() of their unit.
std::string duration(double time, const std::string &unit, double unit_seconds);

/// A time as `number` and its unit, then its duration in brackets where that helps.
std::string with_duration(const std::string &number, double time, const std::string &unit);

}  // namespace ksink::cli
