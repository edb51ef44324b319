#include "request/values.hpp"

#include <fmt/core.h>

#include <cstdlib>

#include "support/number.hpp"
#include "unicode/fold.hpp"

namespace ksink::gis {
namespace {

/// NaN unless it is one number and no more.
double bare_number(std::string_view text) {
  const std::string number(trimmed(text));
  char *end = nullptr;
  const double value = std::strtod(number.c_str(), &end);
  return !number.empty() && *end == '\0' ? value + 0.0 : std::numeric_limits<double>::quiet_NaN();
}

}  // namespace

void Given::refuse(std::string_view wanted) const {
  throw UsageError(fmt::format("{}: {} will not do. Give {}.", flag, excerpt(text), wanted));
}

bool Given::has_unit() const { return std::isnan(bare_number(text)); }

double Given::number() const {
  const double value = bare_number(text);
  if (!(value >= 0)) refuse("a number of 0 or more");
  return value;
}

double Given::measure(units::Quantity quantity, bool any_size) const {
  double value = bare_number(text);
  try {
    if (has_unit()) value = units::convert(text, quantity, {{"m", 1}, {"s", 1}, {}, 0});
  } catch (const std::runtime_error &) {
    // The refusal below has the better example.
  }
  if (any_size ? value >= 0 : value >= 1e-3 && value <= 1e9) return value;
  refuse(quantity == units::Quantity::speed ? "a speed above 0, such as 1.2m/s or 4km/h"
         : any_size                         ? "a length of 0 or more, such as 500, 500m or 2km"
                                            : "a length above 0, such as 50m or 0.2km");
}

double Given::flow(std::string &unit) const {
  if (!has_unit()) return number();
  const std::string given = narrowed(trimmed(text));
  const std::size_t digits = number_length(given);
  unit = trimmed(std::string_view(given).substr(digits));
  for (const std::string_view per_lane : {"/lane", " per lane"}) {
    if (flag == "--lane-capacity" && unit.ends_with(per_lane))
      unit.resize(unit.size() - per_lane.size());
  }
  const units::Unit read = units::read_unit(unit, Dimension::rate);
  const double value = bare_number(given.substr(0, digits));
  if (!(value >= 0) || !read.time.known() || read.per_lane || read.doubtful ||
      unit.find_first_of("0123456789,.'") == 0 || unit.find_first_of("()") != std::string::npos)
    refuse("a flow with no thousands separator, such as 1.3, 1.3/s or 1800veh/h");
  if (unit.starts_with('/')) unit.insert(0, "people");
  return value;
}

LonLat Given::place() const {
  const std::size_t comma = text.find(',');
  const LonLat place{bare_number(text.substr(0, comma)), bare_number(text.substr(comma + 1))};
  if (comma == std::string::npos || !(std::abs(place.lon) <= 360 && std::abs(place.lat) <= 90))
    refuse("a longitude and then a latitude in degrees, such as -123.92,45.99");
  return place;
}

void Given::add_conditions(std::map<std::string, std::vector<std::string>> &conditions) const {
  std::string field;
  for (std::size_t from = 0, end = 0; end != std::string::npos; from = end + 1) {
    end = text.find(',', from);
    std::string item = text.substr(from, end - from);
    if (const std::size_t equals = item.find('='); equals != std::string::npos) {
      field = trimmed(item.substr(0, equals));
      item.erase(0, equals + 1);
    }
    if (field.empty()) refuse("FIELD=VALUE,... such as highway=primary,secondary");
    conditions[field].push_back(item);
  }
}

}  // namespace ksink::gis
