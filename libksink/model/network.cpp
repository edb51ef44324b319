#include "model/network.hpp"

#include <cmath>
#include <utility>

#include "model/error.hpp"
#include "support/wide.hpp"

namespace ksink {
namespace {

Site checked_site_count(std::int64_t n) {
  if (n < 1) {
    refuse(Argument{"n"}, n, " is too few. Give at least one site.");
  }
  if (n > kMaxSites) {
    refuse(Reason::past_limit, Argument{"n"}, Excess{n, kMaxSites}, n, " is past the limit of ",
           kMaxSites, " sites. Merge nearby sites.");
  }
  return static_cast<Site>(n);
}

/// Explains a value that is out of range; `scaled` is the value in the unit that has the limits.
[[noreturn]] void refuse_value(Column column, Argument argument, double value, double scaled) {
  const ColumnFacts &facts = facts_of(column);
  if (std::isnan(value)) refuse(argument, "NaN is not a number. ", facts.remedy);
  if (value < 0 || std::isinf(value))
    refuse(argument, value, value < 0 ? " is negative. " : " is not finite. ", facts.remedy);
  refuse(Reason::past_limit, argument, value, scaled == value ? " " : " times tau ",
         past_the_limits(facts.range, scaled));
}

Buffer<double> copy_checked(Column column, const double *values, Site count, double scale = 1) {
  const ColumnFacts &facts = facts_of(column);
  if (values == nullptr && count > 0) {
    refuse(Argument{facts.header}, "the array is NULL. Give ", count, " values.");
  }
  const Range range = facts.range;
  Buffer<double> copy(count);
  for (Site i = 0; i < count; ++i) {
    const double scaled = values[i] * scale;
    if (!(scaled >= range.smallest && scaled <= range.largest) && values[i] != 0) {
      refuse_value(column, {facts.header, i}, values[i], scaled);
    }
    copy[i] = scaled + 0.0;  // Turns -0 into 0.
  }
  return copy;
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
      supply_(copy_checked(Column::supply, supply, sites_)),
      time_(copy_checked(Column::length, length, sites_ - 1, checked_tau(tau))),
      capacity_(copy_checked(Column::capacity, capacity, sites_ - 1)),
      rules_(std::move(rules)) {
  total_supply_ = sum(supply_);
  has_closed_edge_ = any_closed(capacity_);
}

Network::Network(std::int64_t n, const double *supply, const double *travel_time,
                 const double *travel_time_back, const double *capacity,
                 const double *capacity_back, SiteRules rules)
    : sites_(checked_site_count(n)),
      supply_(copy_checked(Column::supply, supply, sites_)),
      time_(copy_checked(Column::travel_time, travel_time, sites_ - 1)),
      capacity_(copy_checked(Column::capacity, capacity, sites_ - 1)),
      time_back_(copy_checked(Column::travel_time_back, travel_time_back, sites_ - 1)),
      capacity_back_(copy_checked(Column::capacity_back, capacity_back, sites_ - 1)),
      rules_(std::move(rules)) {
  total_supply_ = sum(supply_);
  has_closed_edge_ = any_closed(capacity_) || any_closed(capacity_back_);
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

void check_value(Column column, Argument argument, double value) {
  if (!facts_of(column).range.holds(value)) refuse_value(column, argument, value, value);
}

double checked_tau(double tau) {
  if (tau > 0 && std::isfinite(tau)) return tau;
  refuse(Argument{"tau"}, tau,
         " is not a positive, finite number. Give the time to cross a unit of length.");
}

Diagnostic past_the_limits(Range range, double value) {
  const bool large = std::abs(value) > 1;
  const double limit = large ? range.largest : range.smallest;
  return advice("is so ", large ? "large that results could" : "small that results could vanish or",
                " overflow; the limit is ", limit, ". Choose other units.", Excess{value, limit});
}

}  // namespace ksink
