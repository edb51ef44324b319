// The default preprocessing tree: a Chain for each side. chain.hpp has the method.
#pragma once

#include <array>
#include <memory>

#include "tree/takeover/chain.hpp"
#include "tree/tree.hpp"

namespace ksink {

class TakeoverTree final : public Tree {
 public:
  TakeoverTree(std::shared_ptr<const Network> network, Control &control);

  [[nodiscard]] const takeover::Chain &chain(Side side) const {
    return *chains_[static_cast<unsigned>(side)];
  }

  /// O(log n).
  [[nodiscard]] Times times(Side side, Site sink, Portion portion) const override;
  [[nodiscard]] double side_total(Side side, Site sink) const override;
  /// O(log^2 n).
  [[nodiscard]] Link link(Flow flow, Site left, Site right) const override;
  [[nodiscard]] double supply_between(Site first, Site end) const override;
  [[nodiscard]] double noise() const override;
  /// Whether either side took the larger form that rising capacities need.
  [[nodiscard]] bool shares_heads() const {
    return chains_[0]->shared_heads() != nullptr || chains_[1]->shared_heads() != nullptr;
  }

 private:
  std::array<std::unique_ptr<const takeover::Chain>, 2> chains_;
};

}  // namespace ksink
