// Compares the segment tree with the takeover tree and with the direct formula.
#pragma once

#include "properties/expect.hpp"

namespace reference {

struct BothTrees {
  explicit BothTrees(const Problem &problem)
      : segment(api::tree(problem, KSINK_TREE_SEGMENT)), takeover(api::tree(problem)) {}

  void expect_same_link(const Problem &problem, int left, int right) const {
    EXPECT_CLOSE(expect_true_link(problem, segment.get(), left, right),
                 expect_true_link(problem, takeover.get(), left, right));
  }

  api::Owned<ksink_tree> segment;
  api::Owned<ksink_tree> takeover;
};

}  // namespace reference
