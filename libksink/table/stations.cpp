#include "table/stations.hpp"

#include <algorithm>
#include <string>

#include "support/number.hpp"

namespace ksink::table {
namespace {

constexpr double kFoot = 0.3048;

std::string_view take_all(std::string_view &rest, bool (*test)(char)) {
  const std::string_view taken(rest.begin(), std::find_if_not(rest.begin(), rest.end(), test));
  rest.remove_prefix(taken.size());
  return taken;
}

bool take_one_of(std::string_view &rest, std::string_view marks) {
  take_all(rest, [](char c) { return c == ' '; });
  if (rest.empty() || marks.find(rest.front()) == std::string_view::npos) return false;
  rest.remove_prefix(1);
  take_all(rest, [](char c) { return c == ' '; });
  return true;
}

/// The digits in a row, with those after the plus filled up to `width`.
double joined(const Station &station, std::size_t width, int exponent) {
  return parse_number(text(station.negative ? "-" : "", station.whole,
                           std::string(width - station.offset.size(), '0'), station.offset, '.',
                           station.decimals, "0e", exponent),
                      '.');
}

}  // namespace

std::optional<Station> parse_station(std::string_view cell) {
  constexpr std::size_t kLongestStation = 40;
  if (cell.size() > kLongestStation) return std::nullopt;
  Station station;
  station.negative = take_one_of(cell, "-");
  const std::string_view prefix = take_all(cell, is_letter);
  station.in_kilometres = is_among(prefix, "k km pk kp dk zk yk ak bk ck ek");
  if (!prefix.empty()) {
    if (!station.in_kilometres && !is_among(prefix, "sta stn station ch")) return std::nullopt;
    take_one_of(cell, ".:");
    station.negative = take_one_of(cell, "-") || station.negative;
  }
  station.whole = take_all(cell, is_digit);
  if (station.whole.empty() || !take_one_of(cell, "+")) return std::nullopt;
  station.offset = take_all(cell, is_digit);
  if (cell.size() > 1 && take_one_of(cell, ".,")) station.decimals = take_all(cell, is_digit);
  if (station.offset.empty() || !cell.empty()) return std::nullopt;
  return station;
}

double Stations::value(const Station &station, std::string_view cell, Place where) {
  if (joined(station, station.offset.size(), 0) == 0) return 0;
  const bool is_first = digits_ == 0;
  if (is_first) settle(station, cell, where);
  // Where kilometres are named, leading zeros may be left out.
  const bool names_kilometres = station.in_kilometres || unit_.length.size == 1000;
  const bool fits = names_kilometres && digits_ == 3
                        ? station.offset.size() <= 3
                        : station.offset.size() == digits_ && !station.in_kilometres;
  if (!fits) {
    messages_.refuse(Reason::bad_value, where, excerpt(cell), " should have ", digits_,
                     " digits after the plus. Write all stations in one way, such as 12+045 or "
                     "12+45.5, or give plain distances.");
  }
  const double value = unit_.length.size == 1000 ? joined(station, digits_, -3)
                       : offset_size_ == unit_.length.size
                           ? joined(station, digits_, 0)
                           : joined(station, digits_, 0) * offset_size_ / unit_.length.size;
  if (is_first) {
    messages_.note(Reason::assumed, where, "read as stations, so that ", excerpt(cell), " is ",
                   value, ' ', printable(unit_.length.name), '.');
  }
  return value;
}

void Stations::settle(const Station &station, std::string_view cell, Place where) {
  digits_ = station.in_kilometres || station.offset.size() != 2 ? 3 : 2;
  if (!unit_.length.said()) {
    if (any_plain_) refuse_mix(where);
    unit_ = units::read_unit(digits_ == 3 ? "m" : "ft", Dimension::length);
    unit_is_ours_ = true;
  }
  // The part after the plus is in metres or feet, whichever goes with the column's unit.
  const double size = unit_.length.size;
  const bool is_metric = station.in_kilometres || size == 1 || size == 1000;
  offset_size_ = is_metric ? 1 : kFoot;
  const bool is_clear =
      size == 1 || size == kFoot || (digits_ == 3 ? is_metric && size > 0 : size == 1609.344);
  // A reference post and the miles past it, 012+00.345, must not pass for feet.
  const bool is_post =
      size == 1609.344 && digits_ == 2 &&
      (station.decimals.size() > 2 || (station.whole.size() > 1 && station.whole.front() == '0'));
  if (!is_clear || is_post) {
    messages_.refuse(Reason::ambiguous, where, "it is not clear what the station ", excerpt(cell),
                     " is in ", excerpt(unit_.length.name),
                     ". Write kilometres and metres as 12+045, and hundreds of feet as 12+45 under "
                     "the unit ft, or give plain distances.");
  }
}

void Stations::refuse_mix(Place where) const {
  messages_.refuse(Reason::ambiguous, where,
                   "the column has both stations and plain numbers, and no unit. Write all in one "
                   "way, or put the unit of the plain numbers in the header, in brackets.");
}

}  // namespace ksink::table
