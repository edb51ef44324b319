#include <algorithm>
#include <string>

#include "segment/both_trees.hpp"

namespace reference {
namespace {

class SegmentTreeAtScale : public testing::TestWithParam<Family> {};

TEST_P(SegmentTreeAtScale, SampledLinksAreRight) {
  constexpr int kSites = 100'000;
  Problem problem = family_problem(GetParam(), kSites);
  const BothTrees trees(problem);
  Random random(1);
  for (const Flow flow : kFlows) {
    problem.flow = flow;
    // The direct formula is slow, so it sees every length up to the whole path, but few long links.
    for (int longest = 2; longest < 2 * kSites; longest *= 2) {
      for (int sample = 0; sample < (longest < 2000 ? 20 : 1); ++sample) {
        const int length = std::min(random.integer(longest / 2, longest), kSites - 1);
        const int left = random.integer(0, kSites - 1 - length);
        trees.expect_same_link(problem, left, left + length);
      }
    }
    for (int sample = 0; sample < 20'000 && !HasFailure(); ++sample) {
      const int left = random.integer(0, kSites - 2);
      const int right = left + 1 + (random.integer(0, kSites - 2 - left) >> random.integer(0, 10));
      const auto total = [&](const api::Owned<ksink_tree> &tree) {
        double time = 0;
        api::call(ksink_tree_link, tree.get(), static_cast<std::int32_t>(flow), left, right, &time,
                  nullptr, nullptr);
        return time;
      };
      EXPECT_CLOSE(total(trees.segment), total(trees.takeover)) << left << " to " << right;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Families, SegmentTreeAtScale, testing::ValuesIn(kFamilies),
                         [](const auto &test) { return std::string(name(test.param)); });

}  // namespace
}  // namespace reference
