#include "route/tags.hpp"

#include <algorithm>
#include <cmath>

#include "support/number.hpp"
#include "unicode/fold.hpp"

namespace ksink::gis {
namespace {

/// The least that `read` makes of the values between semicolons, if it can read them all.
template <class Read>
std::optional<double> least_of(std::string_view values, const Read &read) {
  double least = HUGE_VAL;
  for (bool more = true; more;) {
    const std::size_t end = values.find(';');
    const double value = read(trimmed(values.substr(0, end)));
    if (!(value > 0)) return std::nullopt;
    least = std::min(least, value);
    more = end != std::string_view::npos;
    if (more) values.remove_prefix(end + 1);
  }
  return least;
}

}  // namespace

Direction direction_of(std::string_view oneway, std::string_view junction,
                       std::string_view highway) {
  // Shapefiles made from OpenStreetMap have F, T and B, for from, to and both. Others have FT and
  // TF.
  if (is_among(oneway, "yes true 1 f ft")) return Direction::forward;
  if (is_among(oneway, "-1 reverse t tf")) return Direction::backward;
  if (!oneway.empty() && !is_among(oneway, "no false 0 b both")) return Direction::unclear;
  const bool is_implied = is_among(junction, "roundabout circular") || is_word(highway, "motorway");
  return oneway.empty() && is_implied ? Direction::forward : Direction::both;
}

std::optional<double> lane_count(std::string_view lanes) {
  return least_of(lanes, [](std::string_view text) {
    const double count = parse_number(text, '.');
    return count <= 100 ? std::floor(count) : 0;
  });
}

double lanes_one_way(double all, std::optional<double> own, std::optional<double> other) {
  return own ? *own : std::max(other ? all - *other : std::floor(all / 2), 1.0);
}

std::optional<double> speed_limit(std::string_view maxspeed, bool bare_is_mph) {
  return least_of(maxspeed, [bare_is_mph](std::string_view text) {
    if (is_word(text, "walk")) return 5 / 3.6;
    std::string_view unit = trimmed(text.substr(number_length(text)));
    if (unit.empty() && bare_is_mph) unit = "mph";
    const double factor = unit.empty() || is_among(unit, "km/h kmh kph") ? 1 / 3.6
                          : is_word(unit, "mph")                         ? 0.44704
                          : is_word(unit, "m/s")                         ? 1
                                                                         : 0;
    const double speed = factor * parse_number(text.substr(0, number_length(text)), '.');
    return speed >= 0.1 && speed <= 100 ? speed : 0;
  });
}

bool bars_the_public(std::string_view access) {
  return is_among(access, "no private agricultural forestry military");
}

bool is_for_cars(std::string_view highway) {
  if (highway.ends_with("_link")) highway.remove_suffix(5);
  return is_among(highway,
                  "motorway trunk primary secondary tertiary unclassified residential "
                  "living_street service road");
}

}  // namespace ksink::gis
