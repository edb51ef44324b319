#include "model/network.hpp"

#include <cmath>
#include <string>
#include <utility>

#include "model/error.hpp"
#include "support/text.hpp"
#include "support/wide.hpp"

namespace ksink {
namespace {

Site checked_site_count(std::int64_t n) {
  if (n < 1) {
    throw Error(Status::invalid_argument, text("n: ", n, " is too few. Give at least one site."));
  }
  if (n > kMaxSites) {
    throw Error(Status::limit,
                text("n: ", n, " is past the limit of ", kMaxSites, " sites. Merge nearby sites."));
  }
  return static_cast<Site>(n);
}

/// Explains a value that is out of range; `scaled` is the value in the unit that has the limits.
[[noreturn]] void refuse_value(const char *name, std::int64_t index, double value, double scaled,
                               const char *remedy) {
  const std::string place = text(name, "[", index, "]: ");
  if (std::isnan(value)) {
    throw Error(Status::invalid_argument, text(place, "NaN is not a number. ", remedy));
  }
  if (value < 0 || std::isinf(value)) {
    throw Error(Status::invalid_argument,
                text(place, value, value < 0 ? " is negative. " : " is not finite. ", remedy));
  }
  throw Error(Status::limit,
              text(place, value, scaled == value ? "" : " times tau",
                   scaled > 1 ? " is so large that results could overflow; the limit is "
                              : " is so small that results could vanish or overflow; the limit is ",
                   scaled > 1 ? kLargestValue : kSmallestValue, ". Choose other units."));
}

Buffer<double> copy_checked(const char *name, const double *values, Site count, double scale,
                            double largest, const char *remedy) {
  if (values == nullptr && count > 0) {
    throw Error(Status::invalid_argument, text(name, " is NULL. Give ", count, " values."));
  }
  Buffer<double> copy(count);
  for (Site i = 0; i < count; ++i) {
    const double scaled = values[i] * scale;
    if (!(scaled >= kSmallestValue && scaled <= largest) && values[i] != 0) {
      refuse_value(name, i, values[i], scaled, remedy);
    }
    copy[i] = scaled + 0.0;  // Turns -0 into 0.
  }
  return copy;
}

Buffer<double> copy_supply(const double *values, Site count) {
  return copy_checked("supply", values, count, 1, kLargestValue,
                      "Give how many start at the site, or 0.");
}

Buffer<double> copy_times(const char *name, const double *values, Site count, double tau = 1) {
  return copy_checked(name, values, count, tau, kLargestValue,
                      "Give a finite value of 0 or more; capacity 0 closes an edge.");
}

Buffer<double> copy_capacities(const char *name, const double *values, Site count) {
  return copy_checked(name, values, count, 1, kInfinity,
                      "Give the flow per unit time, infinity for no limit, or 0 if closed.");
}

double checked_tau(double tau) {
  if (tau > 0 && std::isfinite(tau)) return tau;
  throw Error(Status::invalid_argument,
              text("tau: ", tau,
                   " is not a positive, finite number. Give the time to cross a unit of length."));
}

double sum(const Buffer<double> &values) {
  Wide total{};
  for (const double value : values.view()) accumulate(total, value);
  return total.value();
}

bool any_closed(const Buffer<double> &capacities) {
  bool closed = false;
  for (const double capacity : capacities.view()) closed |= capacity == 0;
  return closed;
}

}  // namespace

Network::Network(std::int64_t n, const double *supply, const double *length, const double *capacity,
                 double tau, SiteRules rules)
    : sites_(checked_site_count(n)),
      supply_(copy_supply(supply, sites_)),
      time_(copy_times("length", length, sites_ - 1, checked_tau(tau))),
      capacity_(copy_capacities("capacity", capacity, sites_ - 1)),
      rules_(std::move(rules)) {
  total_supply_ = sum(supply_);
  has_closed_edge_ = any_closed(capacity_);
  check_sink_costs(rules_.sink_costs);
}

Network::Network(std::int64_t n, const double *supply, const double *travel_time,
                 const double *travel_time_back, const double *capacity,
                 const double *capacity_back, SiteRules rules)
    : sites_(checked_site_count(n)),
      supply_(copy_supply(supply, sites_)),
      time_(copy_times("travel_time", travel_time, sites_ - 1)),
      capacity_(copy_capacities("capacity", capacity, sites_ - 1)),
      time_back_(copy_times("travel_time_back", travel_time_back, sites_ - 1)),
      capacity_back_(copy_capacities("capacity_back", capacity_back, sites_ - 1)),
      rules_(std::move(rules)) {
  total_supply_ = sum(supply_);
  has_closed_edge_ = any_closed(capacity_) || any_closed(capacity_back_);
  check_sink_costs(rules_.sink_costs);
}

Network Network::without_capacities(const Control &control) const {
  const auto copy = [&](const Buffer<double> &values, bool unlimited) {
    Buffer<double> result(values.size());
    for (std::ptrdiff_t i = 0; i < values.size(); ++i) {
      control.poll(i);
      result[i] = unlimited && values[i] > 0 ? kInfinity : values[i];
    }
    return result;
  };
  Network open(sites_);
  open.total_supply_ = total_supply_;
  open.has_closed_edge_ = has_closed_edge_;
  open.supply_ = copy(supply_, false);
  open.time_ = copy(time_, false);
  open.time_back_ = copy(time_back_, false);
  open.capacity_ = copy(capacity_, true);
  open.capacity_back_ = copy(capacity_back_, true);
  return open;
}

Approach Network::approach(Side side) const {
  const bool back = side == Side::right && !time_back_.empty();
  return {sites_, supply_.data(), (back ? time_back_ : time_).data(),
          (back ? capacity_back_ : capacity_).data(), side == Side::left};
}

void check_sink_costs(std::span<const double> sink_costs) {
  constexpr double kLargestCost = 1e250;
  for (std::size_t i = 0; i < sink_costs.size(); ++i) {
    const double cost = sink_costs[i];
    if (cost >= 0 && cost <= kLargestCost) continue;
    if (cost > 0 && std::isfinite(cost)) {
      throw Error(Status::limit, text("sink_costs[", i, "]: ", cost, " is past the limit of ",
                                      kLargestCost, ". Forbid the site instead."));
    }
    refuse_value("sink_costs", static_cast<std::int64_t>(i), cost, cost,
                 "Give a finite cost of 0 or more, or forbid the site.");
  }
}

}  // namespace ksink
