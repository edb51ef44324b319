#include "tree/takeover/takeovers.hpp"

#include <utility>

namespace ksink::takeover {

Takeovers::Takeovers(Site sites)
    : sites_(sites), keys_(sites), amounts_(keys_.offset(keys_.levels())) {}

void Takeovers::seal(Buffer<Site> spare, const Control &control) {
  earliest_ = std::move(spare);
  keys_.seal(control);
  for (int level = 1; level < keys_.levels(); ++level) {
    const MaxTree::Key *below = keys_.row(level - 1);
    for (Site block = 0; block < keys_.blocks(level - 1); ++block) {
      control.poll(block);
      const MaxTree::Key key = keys_.row(level)[block];
      double most = 0;
      if (key % 2 == 1 && key != MaxTree::kHighest) {
        for (Site b = block * MaxTree::kFan; b < (block + 1) * MaxTree::kFan; ++b) {
          if (below[b] == key) most = std::max(most, amounts_[keys_.offset(level - 1) + b]);
        }
      }
      amounts_[keys_.offset(level) + block] = most;
    }
  }
  for (Site site = 0, owner = 0; site <= sites_; ++site) {
    control.poll(site);
    if (keys_[owner] <= 2 * site) owner = keys_.first_above(owner, 2 * site);
    earliest_[site] = owner;
  }
}

Site Takeovers::owner(Site sink, Point point) const {
  const MaxTree::Key inside = 2 * point.site + 1;
  Site index = owner(sink, point.site);
  for (int level = 0;;) {
    const MaxTree::Key key = keys_.row(level)[index];
    if (key > inside || (key == inside && amounts_[keys_.offset(level) + index] > point.amount)) {
      if (level == 0) return index;
      --level;
      index *= MaxTree::kFan;
    } else if (++index % MaxTree::kFan == 0) {
      ++level;
      index /= MaxTree::kFan;
    }
  }
}

}  // namespace ksink::takeover
