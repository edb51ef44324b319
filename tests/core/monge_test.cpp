// The Monge searches against exhaustive ones, on costs that have nothing to do with evacuation.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/steps.hpp"
#include "monge/online_minima.hpp"
#include "monge/penalty.hpp"
#include "monge/smawk.hpp"
#include "reference/random.hpp"
#include "support/search.hpp"

namespace ksink::monge {
namespace {

/// Answers a penalty by looking at every count, and starts from any guess.
class Lookup final : public Graph {
 public:
  Lookup(const std::vector<Path> &paths, double guess) : paths_(paths), guess_(guess) {}

  Path cheapest(double penalty) override {
    ++passes;
    const Path *best = nullptr;
    for (const Path &path : paths_) {
      if (path.cost < kNever &&
          (best == nullptr ||
           (path.cost - best->cost) + penalty * (path.count() - best->count()) < 0)) {
        best = &path;
      }
    }
    return best != nullptr ? *best : Path{};
  }
  double guess_penalty(Index /*count*/) override { return guess_; }
  [[nodiscard]] Index size() const override { return static_cast<Index>(paths_.size() - 1); }
  [[nodiscard]] double cost_from_start(Index /*stop*/) const override { return kNever; }
  [[nodiscard]] double cost_to_end(Index /*stop*/) const override { return kNever; }
  void extend(const Layer & /*layer*/, Layer & /*next*/, Index * /*previous*/) override {
    ADD_FAILURE() << "The penalty search has no use for layers.";
  }

  int passes = 0;

 private:
  const std::vector<Path> &paths_;
  double guess_;
};

TEST(Penalty, FindsEveryCountFromAnyGuess) {
  for (int seed = 0; seed < 150; ++seed) {
    reference::Random random(seed);
    const Steps steps(random, random.integer(1, 24));
    const std::vector<Path> best = every_count(steps);
    for (Index count = 1; count <= steps.stops(); ++count) {
      Lookup graph(best, std::pow(10.0, random.integer(-200, 200) / (seed % 2 == 0 ? 1 : 50)));
      const Path path = path_by_penalty(graph, count);
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", count " << count);
      EXPECT_LE(graph.passes, kMaxPasses);
      if (best[count].cost == kNever) {
        EXPECT_TRUE(path.stops.empty());
        continue;
      }
      ASSERT_EQ(path.count(), count);
      ASSERT_EQ(std::adjacent_find(path.stops.begin(), path.stops.end(), std::greater_equal()),
                path.stops.end());
      EXPECT_EQ(steps.cost_of(path.stops), best[count].cost);
      EXPECT_NEAR(path.cost, best[count].cost, 1e-12 * best[count].cost);
    }
  }
}

// Each chord gains a single count here, so only the halving keeps the passes down.
TEST(Penalty, PassesAreBoundedWhenCostsFallGeometrically) {
  constexpr Index kStops = 900;
  std::vector<Path> paths{Path{{}, {}, kNever}};
  for (Index count = 1; count <= kStops; ++count) {
    Path path{{}, std::vector<double>(count), std::ldexp(1.0, kStops - 2 * count)};
    for (Index t = 0; t < count; ++t) path.stops.push_back(t * kStops + count);
    paths.push_back(path);
  }
  for (Index count = 1; count <= kStops; count += 29) {
    for (const double guess : {1e-290, 1.0, 1e290}) {
      Lookup graph(paths, guess);
      EXPECT_EQ(path_by_penalty(graph, count).cost, paths[count].cost);
      EXPECT_LE(graph.passes, kMaxPasses);
    }
  }
}

struct Origin {
  double base;
  Index count;
  Index stop;
};

struct StepEntry {
  const Steps &steps;
  double operator()(const Origin &origin, Index row) const { return steps.cost(origin.stop, row); }
};

using StepMinima = OnlineMinima<Origin, EntryByEntry<StepEntry>>;

TEST(RowMinima, OnlineMatchesAScanOfEveryOrigin) {
  for (int seed = 0; seed < 300; ++seed) {
    reference::Random random(seed);
    const Steps steps(random, random.integer(1, 200));
    const double penalty = random.integer(-50, 5000);
    const StepEntry entry{steps};
    StepMinima minima({entry}, steps.stops(), penalty);
    std::vector<Origin> origins{{0, 0, -1}};
    for (Index row = 0; row < steps.stops(); ++row) {
      minima.add(origins.back());
      double least = kNever;
      for (const Origin &origin : origins) {
        least = std::min(least, origin.base + penalty * origin.count + entry(origin, row));
      }
      if (seed % 2 == 1 && row > 0 && random.chance(0.6)) {
        origins.push_back({static_cast<double>(random.integer(0, 9000)), 1, row});
        continue;  // This row is skipped.
      }
      const auto best = minima.at(row);
      ASSERT_EQ(best.cost + penalty * best.origin->count, least) << "seed " << seed;
      origins.push_back({best.cost, best.origin->count + 1, row});
    }
  }
}

TEST(RowMinima, OnlineTellsCostsApartUnderAnOverwhelmingPenalty) {
  for (int seed = 0; seed < 200; ++seed) {
    reference::Random random(seed);
    const Steps steps(random, random.integer(1, 200));
    const double sign = seed % 2 == 0 ? 1 : -1;
    const StepEntry entry{steps};
    StepMinima minima({entry}, steps.stops(), sign * kOverwhelmingPenalty);
    std::vector<Origin> origins;
    for (Index row = 0; row < steps.stops(); ++row) {
      origins.push_back(
          {static_cast<double>(random.integer(0, 900)), random.integer(0, 3), row - 1});
      minima.add(origins.back());
      std::pair least{kNever, kNever};
      for (const Origin &origin : origins) {
        const double cost = origin.base + entry(origin, row);
        if (cost < kNever) least = std::min(least, {sign * origin.count, cost});
      }
      const auto best = minima.at(row);
      ASSERT_EQ(std::pair(sign * best.origin->count, best.cost), least) << "seed " << seed;
    }
  }
}

TEST(RowMinima, SmawkMatchesAScanInLinearlyManyReads) {
  const Control control;
  for (int seed = 0; seed < 300; ++seed) {
    reference::Random random(seed);
    const Steps steps(random, random.integer(2, 200));
    std::vector<double> bases(steps.stops());
    for (double &base : bases) base = random.integer(0, 3000);
    const auto entry = [&](Index origin, Index row) {
      return origin < row ? bases[origin] + steps.cost(origin, row) : std::nan("");
    };
    std::vector<Minimum> minima(steps.stops());
    const auto reads = row_minima(
        entry, 1, steps.stops(), [](Index row) { return row; }, minima.data(), control);
    EXPECT_LE(reads, 12 * steps.stops());
    for (Index row = 1; row < steps.stops(); ++row) {
      double least = kNever;
      for (Index origin = 0; origin < row; ++origin) least = std::min(least, entry(origin, row));
      ASSERT_EQ(minima[row].value, least) << "seed " << seed << ", row " << row;
      ASSERT_EQ(entry(minima[row].origin, row), least);
    }
  }
}

TEST(Search, HalvingClosesInOnAnyDoubleWithin64Steps) {
  for (const double wanted : {-1e290, -3.5, -1e-320, 0.0, 5e-324, 0.1, 1e294}) {
    double low = -1e295;
    double high = 1e295;
    for (int step = 0; step < 64; ++step) {
      const double middle = halfway_in_order(low, high);
      (middle >= wanted ? high : low) = middle;
    }
    EXPECT_EQ(high, wanted);
    EXPECT_EQ(halfway_in_order(low, high), low);
  }
}

}  // namespace
}  // namespace ksink::monge
