// Schieber's algorithm and its pass, on costs that have nothing to do with evacuation.
#include "monge/schieber.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <functional>

#include "core/networks.hpp"
#include "core/steps.hpp"

namespace ksink::monge {
namespace {

/// Every link is possible. On odd seeds the places are no whole numbers, and ties are rare.
Steps open_steps(int seed, Index most_stops) {
  reference::Random random(seed);
  Steps steps(random, random.integer(1, most_stops));
  steps.longest = kNever;
  if (seed % 2 == 1) {
    for (double &place : steps.places) place += random.real();
    std::sort(steps.places.begin(), steps.places.end());
  }
  return steps;
}

Links links_of(const Steps &steps, std::int64_t &reads) {
  return {-1, steps.stops(), [&](Index from, Index to) {
            ++reads;
            EXPECT_TRUE(from >= -1 && from < to && to <= steps.stops());
            return steps.cost(from, to);
          }};
}

void expect_path(const Steps &steps, const Path &path, Index count, double cost) {
  ASSERT_EQ(path.count(), count);
  ASSERT_TRUE(path.stops.front() >= 0 && path.stops.back() < steps.stops());
  ASSERT_EQ(std::adjacent_find(path.stops.begin(), path.stops.end(), std::greater_equal()),
            path.stops.end());
  EXPECT_NEAR(steps.cost_of(path.stops), cost, 1e-12 * cost);
  EXPECT_NEAR(path.cost, cost, 1e-12 * cost);
}

TEST(LinearPass, FindsACheapestPathInFewReadsAVertex) {
  for (int seed = 0; seed < 200; seed += kSeedStep) {
    SCOPED_TRACE(testing::Message() << "seed " << seed);
    const Steps steps = open_steps(seed, 60);
    const std::vector<Path> best = every_count(steps);
    for (const double penalty : {-1e30, -40.0, 0.0, 7.0, 300.0, 1e5, 1e30}) {
      std::int64_t reads = 0;
      const Path path = cheapest_in_linear_reads(links_of(steps, reads), penalty, Control());
      expect_path(steps, path, path.count(), best[path.count()].cost);
      for (Index count = 1; count <= steps.stops(); ++count) {
        EXPECT_GE(best[count].cost - path.cost + penalty * (count - path.count()),
                  -1e-12 * path.cost);
      }
    }
  }
  for (int seed = 0; seed < 20; seed += kSeedStep) {
    const Steps steps = open_steps(seed, 20'000);
    for (const double penalty : {10.0, 1e4, 1e7, 1e10}) {
      std::int64_t reads = 0;
      cheapest_in_linear_reads(links_of(steps, reads), penalty, Control());
      EXPECT_LE(reads, 20 * steps.stops()) << "seed " << seed;
    }
  }
}

TEST(Schieber, FindsEveryCountAndUsesEveryStep) {
  SchieberTally tally;
  for (int seed = 0; seed < 100; seed += kSeedStep) {
    const Steps steps = open_steps(seed, 48);
    const std::vector<Path> best = every_count(steps);
    const SchieberShape shape = seed % 3 == 0 ? SchieberShape{} : SchieberShape{2, 1 + seed % 3};
    for (Index count = 1; count <= steps.stops() && !HasFailure(); count += 1 + count / 12) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", count " << count);
      std::int64_t reads = 0;
      expect_path(steps, path_by_schieber(links_of(steps, reads), count, Control(), tally, shape),
                  count, best[count].cost);
    }
  }
  EXPECT_GT(tally.contractions, 100 / kSeedStep);
  EXPECT_GT(tally.built_from_stages, 100 / kSeedStep);
  EXPECT_GT(tally.splices, 100 / kSeedStep);
  EXPECT_GE(tally.deepest, 3);
}

// Links of two lengths tie, and a spacing of 0.1 leaves each tie to rounding.
TEST(Schieber, SpacesEvenlyWhereRoundingDecidesTheTies) {
  constexpr Index kLength = 600;
  const Links links{-1, kLength - 1, [](Index from, Index to) {
                      const double length = 0.1 * to - 0.1 * from;
                      return length * length;
                    }};
  SchieberTally tally;
  for (Index count = 1; count < kLength; count += 13 * kSeedStep) {
    const Path path = path_by_schieber(links, count, Control(), tally);
    ASSERT_EQ(path.count(), count);
    for (std::size_t t = 0; t <= path.stops.size(); ++t) {
      const Index length = (t < path.stops.size() ? path.stops[t] : links.end) -
                           (t > 0 ? path.stops[t - 1] : links.start);
      const Index extra = length - kLength / (count + 1);
      ASSERT_TRUE(extra == 0 || extra == 1) << "count " << count;
    }
  }
  EXPECT_GT(tally.contractions, 0);
  EXPECT_GT(tally.splices, 0);
  EXPECT_GE(tally.deepest, 2);
}

}  // namespace
}  // namespace ksink::monge
