// A scan along a row must give what its entries give one by one.
#include <gtest/gtest.h>

#include <optional>

#include "core/networks.hpp"
#include "search/plain/half_steps.hpp"
#include "search/reach.hpp"

namespace ksink {
namespace {

/// Both sides of a random network, with flat or shared heads, under a random charge and reach.
class RandomSides {
 public:
  RandomSides(reference::Random &random, int n)
      : network_(
            network_of(reference::random_network(random, n, reference::random_shape(random)))) {
    const Site flat_heads = random.chance(0.5) ? 0 : n;
    const bool squared = random.chance(0.3);
    const bool lateness = !squared && random.chance(0.3);
    double deadline = kInfinity;
    for (unsigned side = 0; side < 2; ++side) {
      const auto &chain =
          chains_[side].emplace(network_->approach(static_cast<Side>(side)), control_, flat_heads);
      sides[side].chain = &chain;
      if (squared) sides[side].squares = &squares_[side].emplace(chain, control_);
      if (side == 0 && (lateness || random.chance(0.4))) {
        deadline = chain.read(0, Point{n - 1, 0}).line.start * random.real(0.1, 0.6);
      }
      if (deadline == kInfinity) continue;
      reaches_[side] =
          find_reaches(chain, Flow::non_confluent, SiteList::run(0, 0), {deadline}, control_);
      SideData &data = sides[side];
      (lateness ? data.late_sites : data.reach_sites) = reaches_[side].sites.data();
      (lateness ? data.late_amounts : data.reach_amounts) = reaches_[side].amounts.data();
      data.time_weight = 0.01;
    }
  }

  Sides sides;

 private:
  Control control_;
  std::shared_ptr<const Network> network_;
  std::array<std::optional<takeover::Chain>, 2> chains_;
  std::array<std::optional<takeover::Squares>, 2> squares_;
  std::array<Reaches, 2> reaches_;
};

/// The least cost of a split site, by narrowing down on the amount that goes to the origin's sink.
double by_trisection(const HalfStepCosts &costs, const SplitOrigin &near, Site sink) {
  const Site n = costs.sites();
  if (near.supply == 0) return costs.whole(Side::left, n - 1 - sink, n - near.site);
  const SideData *ahead = &costs.side(Side::right);
  const SideData *behind = &costs.side(Side::left);
  SplitOrigin far{{0, 0, 0, n - 1 - near.site, n - 1 - sink}, near.supply};
  far.at_site = costs.reads.read_site(behind, far.sink, far.site, far.supply);
  double low = near.supply - far.at_site.most;
  double high = near.at_site.most;
  if (low > high) return kInfinity;
  const auto cost = [&](double amount) {
    return costs.reads.with_part(ahead, &near, amount) +
           costs.reads.with_part(behind, &far, near.supply - amount);
  };
  for (int step = 0; step < 90; ++step) {
    const double third = (high - low) / 3;
    if (cost(low + third) < cost(high - third)) {
      high -= third;
    } else {
      low += third;
    }
  }
  return cost(low);
}

/// Returns how many entries were finite.
template <class Origin, class Scan, class Single>
int expect_scan(const std::vector<Origin> &origins, const Scan &scan, const Single &single) {
  std::vector<double> entries(origins.size());
  scan(origins, entries.data());
  int finite = 0;
  for (std::size_t c = 0; c < origins.size(); ++c) {
    const double wanted = single(origins[c]);
    if (wanted == kInfinity) {
      EXPECT_EQ(entries[c], wanted) << "origin " << c;
    } else {
      EXPECT_NEAR(entries[c], wanted, 1e-12 * wanted + 1e-15) << "origin " << c;
      ++finite;
    }
  }
  return finite;
}

TEST(Scans, MatchSingleReads) {
  int finite = 0;
  int entries = 0;
  for (int seed = 0; seed < 400 && !HasFailure(); seed += kSeedStep) {
    SCOPED_TRACE(testing::Message() << "seed " << seed);
    reference::Random random(seed);
    const int n = random.integer(10, 150);
    const RandomSides setting(random, n);
    const auto costs = HalfStepCosts::of(setting.sides, seed % 2 == 0 && simd_available());
    const HalfSteps<false> whole(costs, Side::right);
    const HalfSteps<true> splitting(costs, Side::right);
    const Site row = random.integer(n / 2, n - 1);
    const double density = random.chance(0.5) ? 1 : 0.3;
    std::vector<SinkOrigin> sinks;
    std::vector<BoundaryOrigin> boundaries;
    std::vector<SplitOrigin> splits;
    for (Site site = 0; site < row; ++site) {
      if (!random.chance(density)) continue;
      sinks.push_back({0, 0, site, site});
      boundaries.push_back({0, 0, -1, site});
      splits.push_back({boundaries.back()});
      if (site == 0 || splitting.supply(site) == 0) continue;
      const SinkOrigin near{0, 0, 0, site / 2};
      splitting.split_site(
          site, 0, 0, 0, [&](Site) { return near; },
          [&](const SplitOrigin &origin) {
            if (origin.base < kInfinity) splits.push_back(origin);
          });
    }
    finite += expect_scan(
        sinks, [&](const auto &all, double *out) { whole.to_boundary(all, row, out); },
        [&](const SinkOrigin &origin) { return whole.to_boundary(origin.sink, row); });
    finite += expect_scan(
        boundaries, [&](const auto &all, double *out) { whole.from_dividers(all, row, out); },
        [&](const BoundaryOrigin &origin) { return whole.from_divider(origin, row); });
    finite += expect_scan(
        splits, [&](const auto &all, double *out) { splitting.from_dividers(all, row, out); },
        [&](const SplitOrigin &origin) { return by_trisection(costs, origin, row); });
    expect_scan(
        splits, [&](const auto &all, double *out) { splitting.from_dividers(all, row, out); },
        [&](const SplitOrigin &origin) { return splitting.from_divider(origin, row); });
    entries += static_cast<int>(sinks.size() + boundaries.size() + splits.size());
  }
  EXPECT_GT(finite, entries / 2);
  EXPECT_LT(finite, entries);
}

}  // namespace
}  // namespace ksink
