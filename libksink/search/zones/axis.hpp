// Everyone laid along one axis in path order, and the places on it where a divider may lie.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/network.hpp"

namespace ksink::zones {

/// The number of a place. Place 0 is before everyone, and the last is after everyone.
using Place = std::int32_t;

class Axis {
 public:
  /// The places are the boundaries of the sites with supply and, unless `group` is 0, each multiple
  /// of it. Throws Error if they are too many, or too close for doubles. O(n + places).
  Axis(const Network &network, double group, const Control &control);

  [[nodiscard]] Place last() const { return start_[start_.size() - 1]; }
  /// The supply before a place.
  [[nodiscard]] double at(Place place) const { return at_[place]; }
  /// The place at which a site's supply starts. That of site n is the last.
  [[nodiscard]] Place start_of(Site site) const { return start_[site]; }
  /// The site whose supply comes just after a place, or n.
  [[nodiscard]] Site site_after(Place place) const;
  [[nodiscard]] double group() const { return group_; }
  /// A sentence on how to have `factor` times fewer places by splitting less, if sites split.
  [[nodiscard]] Diagnostic coarser(double factor) const;

  /// The last place with at most `supply` before it, or -1. O(log places), as is the next.
  [[nodiscard]] Place last_within(double supply) const;
  /// The first place with at least `supply` before it, or one past the last.
  [[nodiscard]] Place first_from(double supply) const;

  /// The dividers at the places where all but the last of these sinks' zones end.
  [[nodiscard]] std::vector<Divider> dividers(std::span<const Site> sinks,
                                              std::span<const Place> ends) const;
  /// What a search on it takes before its first cell, with or without a departure.
  [[nodiscard]] double memory(bool is_pushed) const;

 private:
  double group_;
  Place boundaries_ = 1;  // The places that are boundaries of sites.
  Buffer<double> at_;
  Buffer<Place> start_;
};

}  // namespace ksink::zones
