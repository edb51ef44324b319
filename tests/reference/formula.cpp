#include "reference/formula.hpp"

#include <algorithm>
#include <cstddef>

namespace reference {
namespace {

/// One term of the formula: its value at the current cumulative supply, and its slope.
struct Line {
  double value;
  double slope;
};

/// Follows the highest line over the next `mass` of supply. The lines are in order of slope, so one
/// that has been overtaken is never the highest again.
std::vector<Stream> follow(std::vector<Line> &lines, double mass) {
  std::vector<Stream> streams;
  while (mass > 0) {
    double step = mass;
    std::size_t next = 0;
    for (std::size_t j = 1; j < lines.size(); ++j) {
      const double lead = lines[0].value - lines[j].value;
      const double meets = lead <= 0 ? 0 : lead / (lines[j].slope - lines[0].slope);
      if (meets <= step) {
        step = meets;
        next = j;
      }
    }
    if (step > 0) streams.push_back({lines[0].value, step, lines[0].slope});
    lines.erase(lines.begin(), lines.begin() + static_cast<std::ptrdiff_t>(next));
    for (Line &line : lines) line.value += step * line.slope;
    mass -= step;
  }
  return streams;
}

}  // namespace

double direct_arrival(const Route &route) {
  std::vector<double> behind(route.size() + 1);
  for (std::size_t j = route.size(); j-- > 0;) behind[j] = behind[j + 1] + route[j].supply;
  double arrival = 0;
  double travel = 0;
  double bottleneck = kInfinity;
  for (std::size_t j = 0; behind[j] > 0; ++j) {
    travel += route[j].time;
    bottleneck = std::min(bottleneck, route[j].capacity);
    if (bottleneck == 0) return kInfinity;
    arrival = std::max(arrival, behind[j] / bottleneck + travel);
  }
  return arrival;
}

double direct_total(const Route &route) {
  return Profile(route).figures(static_cast<int>(route.size())).total;
}

Profile::Profile(const Route &route) : before_(1) {
  std::vector<Line> lines;
  double travel = 0;
  double bottleneck = kInfinity;
  for (const Stop &stop : route) {
    travel += stop.time;
    bottleneck = std::min(bottleneck, stop.capacity);
    Figures sum = before_.back();
    if (bottleneck > 0) {
      const double slope = 1 / bottleneck;
      if (!lines.empty() && lines.back().slope == slope) {
        lines.back().value = std::max(lines.back().value, travel);
      } else {
        lines.push_back({travel, slope});
      }
      streams_.push_back(follow(lines, stop.supply));
      for (const Stream &stream : streams_.back()) sum += stream.figures();
    } else if (stop.supply > 0) {
      sum = {kInfinity, kInfinity, kInfinity};
    }
    before_.push_back(sum);
  }
}

Figures Profile::figures(int stops, double amount) const {
  Figures sum = before_[stops];
  if (amount == 0) return sum;
  if (stops >= static_cast<int>(streams_.size())) return {kInfinity, kInfinity, kInfinity};
  for (Stream stream : streams_[stops]) {
    stream.mass = std::min(stream.mass, amount);
    amount -= stream.mass;
    sum += stream.figures();
  }
  return sum;
}

}  // namespace reference
