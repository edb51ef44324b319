#include "tree/takeover/max_tree.hpp"

#include <algorithm>

namespace ksink::takeover {

MaxTree::MaxTree(Site size) {
  // A level is its keys, padding to the end of a block, and one block more for unaligned reads.
  for (Site keys = size;; keys = keys / kFan + 1) {
    const Site end = offset(levels_) + (keys / kFan + 2) * kFan;
    offsets_[static_cast<unsigned>(++levels_)] = end;
    if (keys < kFan) break;
  }
  keys_ = Buffer<Key>(offset(levels_));
  std::fill(keys_.data() + size, keys_.data() + offset(1), kHighest);
}

void MaxTree::seal(const Control &control) {
  for (int level = 1; level < levels_; ++level) {
    const Site count = blocks(level - 1);
    const Key *below = row(level - 1);
    for (Site block = 0; block < count; ++block, below += kFan) {
      control.poll(block);
      Key most = below[0];
      for (Site b = 0; b < kFan; ++b) most = std::max(most, below[b]);
      keys_[offset(level) + block] = most;
    }
    std::fill(keys_.data() + offset(level) + count, keys_.data() + offset(level + 1), kHighest);
  }
}

}  // namespace ksink::takeover
