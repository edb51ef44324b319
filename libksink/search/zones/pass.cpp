#include "search/zones/pass.hpp"

#include <algorithm>

namespace ksink::zones {

Openings::Openings(const Bands &bands)
    : bands_(bands), window_(bands.widest()), costs_(bands.widest()), ends_(bands.widest()) {}

void Openings::find(Site index, const double *rest) {
  const Band band = bands_[index];
  const Candidate candidate = bands_.candidate(index);
  double *costs = costs_.data();
  Place *ends = ends_.data();
  // An empty zone may be anywhere.
  for (Place i = 0; i <= band.high - band.low; ++i) {
    costs[i] = rest[i];
    ends[i] = band.low + i;
  }
  window_.clear();
  for (Place place = band.last; place >= band.first; --place) {
    const Place i = place - band.low;
    const double cost_to = bands_.cost_to(band, place);
    const double filling = bands_.filling(band, candidate, place);
    if (bands_.is_gap(band, place)) window_.clear();
    while (!window_.empty() && window_.least().filling > filling + candidate.room)
      window_.drop_least();
    if (!window_.empty() && window_.least().key - cost_to < costs[i]) {
      costs[i] = window_.least().key - cost_to;
      ends[i] = window_.least().item;
    }
    window_.add({cost_to + rest[i], filling, place});
  }
  if (bands_.problem().leaves_unserved) find_overfull(index, rest);
}

/// A zone that overfills the room pays for each person more, so there one running minimum serves.
void Openings::find_overfull(Site index, const double *rest) {
  const Band &band = bands_[index];
  const Candidate &candidate = bands_.candidate(index);
  double least = kInfinity;
  Place end = 0;
  for (Place place = band.last, next = band.last; place >= band.first; --place) {
    const double full = bands_.filling(band, candidate, place) + candidate.room;
    for (; bands_.filling(band, candidate, next) > full; --next) {
      const double key = bands_.cost_to(band, next) + bands_.filling(band, candidate, next) +
                         rest[next - band.low];
      if (key > least) continue;
      least = key;
      end = next;
    }
    if (least == kInfinity) continue;
    const double cost = least - bands_.cost_to(band, place) - full;
    if (cost >= costs_[place - band.low]) continue;
    costs_[place - band.low] = cost;
    ends_[place - band.low] = end;
  }
}

Pass::Pass(const Bands &bands)
    : bands_(bands),
      openings_(bands),
      rest_(bands.problem().axis.last() + 1),
      exits_(static_cast<std::size_t>(bands.size())) {}

Layout Pass::cheapest(double penalty) {
  if (choices_.empty()) choices_ = Buffer<Place>(bands_.cells());
  sweep(penalty, nullptr);
  return trace();
}

Buffer<double> Pass::rests(double penalty) {
  choices_ = {};
  Buffer<double> all(bands_.cells());
  sweep(penalty, all.data());
  return all;
}

void Pass::sweep(double penalty, double *rests) {
  for (Site index = bands_.size(); index-- > 0;) {
    cross_to(index);
    const Band &band = bands_[index];
    const Candidate &candidate = bands_.candidate(index);
    const Place size = band.high - band.low + 1;
    bands_.problem().control.count(size);
    double *rest = &rest_[band.low];
    if (rests != nullptr) std::copy_n(rest, size, rests + band.offset);
    openings_.find(index, rest);
    const double charge = penalty + candidate.sink_cost;
    const double *costs = openings_.costs();
    const Place *ends = openings_.ends();
    if (candidate.required) std::fill_n(rest, size, kInfinity);
    if (rests == nullptr) {
      Place *choices = &choices_[band.offset];
      for (Place i = 0; i < size; ++i) choices[i] = costs[i] + charge < rest[i] ? ends[i] : -1;
    }
    for (Place i = 0; i < size; ++i) rest[i] = std::min(rest[i], costs[i] + charge);
  }
}

/// Turns the costs from the next band into those from this one, by adding the escapes between them.
void Pass::cross_to(Site index) {
  const Axis &axis = bands_.problem().axis;
  const Band &band = bands_[index];
  Place &exit = exits_[static_cast<std::size_t>(index)] = band.high;
  if (index + 1 == bands_.size()) {
    std::fill(&rest_[band.low], &rest_[band.high], kInfinity);
    rest_[band.high] = 0;
    return;
  }
  const Band &next = bands_[index + 1];
  for (Place place = band.low; place < next.low; ++place) {
    rest_[place] = place < next.floor
                       ? kInfinity
                       : rest_[next.low] + next.price.below * (axis.at(next.low) - axis.at(place));
  }
  for (Place place = band.high + 1; place <= std::min(next.high, band.ceiling); ++place) {
    const double cost = rest_[place] + band.price.above * (axis.at(place) - axis.at(band.high));
    if (cost >= rest_[band.high]) continue;
    rest_[band.high] = cost;
    exit = place;
  }
}

Layout Pass::trace() const {
  const Axis &axis = bands_.problem().axis;
  Layout layout;
  Place place = 0;
  for (Site index = 0; index < bands_.size(); ++index) {
    const Band &band = bands_[index];
    const auto escape_to = [&](Place to, double price) {
      if (to <= place) return;
      layout.cost += price * (axis.at(to) - axis.at(place));
      layout.escapes.push_back(index);
      place = to;
    };
    escape_to(band.low, band.price.below);
    const Place end = choices_[band.offset + (place - band.low)];
    if (end >= 0) {
      layout.cost += bands_.zone_cost(index, place, end) + bands_.candidate(index).sink_cost;
      layout.chosen.push_back(index);
      layout.ends.push_back(place = end);
    }
    if (place == band.high) escape_to(exits_[static_cast<std::size_t>(index)], band.price.above);
  }
  return layout;
}

}  // namespace ksink::zones
