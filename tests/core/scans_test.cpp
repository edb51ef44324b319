// A scan along a row must give what its entries give one by one.
#include <gtest/gtest.h>

#include <optional>

#include "core/networks.hpp"
#include "solve/half_steps.hpp"
#include "solve/reach.hpp"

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
    double deadline = kInfinity;
    for (unsigned side = 0; side < 2; ++side) {
      const auto &chain =
          chains_[side].emplace(network_->approach(static_cast<Side>(side)), control_, flat_heads);
      sides[side].chain = &chain;
      if (squared) sides[side].squares = &squares_[side].emplace(chain, control_);
      if (side == 0 && random.chance(0.4)) {
        deadline = chain.read(0, Point{n - 1, 0}).line.start * random.real(0.1, 0.6);
      }
      if (deadline == kInfinity && !network_->has_closed_edge()) continue;
      reaches_[side] =
          find_reaches(chain, Flow::non_confluent, SiteList::run(0, 0), {deadline}, control_);
      sides[side].reach_sites = reaches_[side].sites.data();
      sides[side].reach_amounts = reaches_[side].amounts.data();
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

/// Returns how many entries were finite.
template <class Origin, class Scan, class Single>
int expect_scan(const std::vector<Origin> &origins, const Scan &scan, const Single &single) {
  std::vector<double> entries(origins.size());
  scan(origins, entries.data());
  int finite = 0;
  for (std::size_t c = 0; c < origins.size(); ++c) {
    const double wanted = single(origins[c]);
    if (wanted == kInfinity) {
      EXPECT_EQ(entries[c], wanted) << "column " << c;
    } else {
      EXPECT_NEAR(entries[c], wanted, 1e-13 * wanted + 1e-18) << "column " << c;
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
        [&](const SplitOrigin &origin) { return splitting.from_divider(origin, row); });
    entries += static_cast<int>(sinks.size() + boundaries.size() + splits.size());
  }
  EXPECT_GT(finite, entries / 2);
  EXPECT_LT(finite, entries);
}

}  // namespace
}  // namespace ksink
