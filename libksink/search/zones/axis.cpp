#include "search/zones/axis.hpp"

#include <algorithm>
#include <cassert>

#include "model/error.hpp"
#include "model/memory.hpp"
#include "search/zones/limits.hpp"
#include "support/number.hpp"
#include "support/search.hpp"
#include "support/wide.hpp"

namespace ksink::zones {

namespace {

Diagnostic raise_group(double least) {
  const double group = round_up(least);
  return advice(" Give a group of ", group, " or more, or use confluent flow.",
                Change{"group", group}, Change{"flow", Flow::confluent});
}

}  // namespace

Axis::Axis(const Network &network, double group, const Control &control)
    : group_(group), start_(network.sites() + 1) {
  const double total = network.total_supply();
  const double multiples = group > 0 ? total / group : 0;
  if (multiples > kMaxGroups) {
    refuse(Reason::past_limit, "A supply of ", total, " in groups of ", group,
           " is past the limit of ", kMaxGroups, " groups.", raise_group(total / kMaxGroups),
           Excess{multiples, kMaxGroups});
  }
  control.check_memory(
      "The search for zones",
      bytes::kSearch * network.sites() + bytes::kPlace * (network.sites() + multiples),
      multiples > network.sites() ? raise_group(total / network.sites()) : Diagnostic{});
  at_ = Buffer<double>(network.sites() + static_cast<std::ptrdiff_t>(multiples) + 2, false);
  // A multiple that is a boundary but for rounding must not split off a speck.
  const double dust = 0x1p-46 * total;
  Place count = 0;
  at_[0] = 0;
  Wide before{};
  double next = 1;
  for (Site site = 0; site < network.sites(); ++site) {
    control.poll(site);
    start_[site] = count;
    const double supply = network.supply(site);
    if (supply == 0) continue;
    if (supply <= dust) {
      refuse(Status::precision, "The supply of site ", site, ", ", supply,
             ", is too small beside the total, ", total,
             ", to be placed in a zone. Make it 0, or add it to a neighbour's.");
    }
    accumulate(before, supply);
    for (const double start = at_[count]; group > 0 && next * group < before.value() - dust;
         ++next) {
      control.poll(static_cast<std::int64_t>(next));
      if (next * group > start + dust) at_[++count] = next * group;
    }
    at_[++count] = before.value();
    ++boundaries_;
  }
  start_[network.sites()] = count;
}

double Axis::memory(bool is_pushed) const {
  return bytes::kSearch * static_cast<double>(start_.size()) +
         (bytes::kPlace + (is_pushed ? bytes::kPushedPlace : 0)) * last();
}

Diagnostic Axis::coarser(double factor) const {
  if (group_ == 0) return {};
  const double places = last() / factor - boundaries_;
  if (places >= 1) return raise_group(at(last()) / places);
  return advice(" It would also help to give a larger group, or to use confluent flow.",
                Change{"group"}, Change{"flow", Flow::confluent});
}

Site Axis::site_after(Place place) const {
  assert(place >= 0 && place <= last());
  const auto sites = static_cast<Site>(start_.size() - 1);
  return bisect(0, sites, [&](Site site) { return start_[site + 1] > place; });
}

Place Axis::last_within(double supply) const {
  return bisect(0, last() + 1, [&](Place place) { return at_[place] > supply; }) - 1;
}

Place Axis::first_from(double supply) const {
  return bisect(0, last() + 1, [&](Place place) { return at_[place] >= supply; });
}

std::vector<Divider> Axis::dividers(std::span<const Site> sinks,
                                    std::span<const Place> ends) const {
  std::vector<Divider> out;
  for (std::size_t t = 0; t + 1 < sinks.size(); ++t) {
    const Place place = ends[t];
    const Site after = site_after(place);
    if (start_[after] < place) {
      out.push_back({after, at_[place] - at_[start_[after]]});
      continue;
    }
    // The divider may lie anywhere among the empty sites there. Midway between the sinks is
    // natural.
    const Site first = bisect(0, after, [&](Site site) { return start_[site] >= place; });
    out.push_back({std::clamp((sinks[t] + sinks[t + 1]) / 2 + 1, first, after), 0});
  }
  return out;
}

}  // namespace ksink::zones
