#include "request/request.hpp"

#include <ksink.h>

#include <algorithm>

#include <fmt/core.h>

namespace ksink::cli {

std::optional<GivenDeparture> read_departure(const Values &values) {
  const std::string flag = "--departure";
  const std::optional<std::string> text = values.text(flag);
  if (!text) return std::nullopt;
  GivenDeparture departure{*text};
  if (is_word(*text, "none")) return departure;
  const std::size_t colon = text->find(':');
  if (is_word(text->substr(0, colon), "rayleigh")) {
    const std::vector<std::string> times = split_list(text->substr(colon + 1));
    if (colon == std::string::npos || times.size() != 2 || times[0].empty() || times[1].empty())
      refuse_value(flag, *text, "rayleigh:START,SIGMA, such as rayleigh:5min,10min");
    departure.is_rayleigh = true;
    departure.times = {read_quantity(flag + ", start", times[0], KSINK_QUANTITY_TIME, kTime),
                       read_quantity(flag + ", sigma", times[1], KSINK_QUANTITY_TIME, kTime)};
    return departure;
  }
  const std::vector<std::string> points = values.list(flag);
  for (std::string point : points) {
    const std::string place =
        fmt::format("{}, point {} of {}", flag, departure.times.size() + 1, points.size());
    const std::string typed = point;
    std::replace(point.begin(), point.end(), ':', ',');
    const std::vector<std::string> parts = split_list(point);
    if (parts.size() != 2 || parts[0].empty()) {
      refuse_value(
          place, typed,
          "a TIME:SHARE for each point, as in 0:0,10min:0.5,30min:1, or rayleigh:START,SIGMA");
    }
    departure.times.push_back(read_quantity(place, parts[0], KSINK_QUANTITY_TIME, kTime));
    departure.shares.push_back(read_number(
        place, parts[1], {0, 1 + kTolerance, "a share from 0 to 1, or from 0% to 100%"}, true));
  }
  return departure;
}

}  // namespace ksink::cli
