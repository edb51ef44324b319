// The queries that both preprocessing trees answer. Site numbers are the network's.
#pragma once

#include <memory>
#include <utility>

#include "model/network.hpp"
#include "model/types.hpp"

namespace ksink {

/// The nearest supply on one side of a sink: every site strictly between the sink and `last_site`,
/// and `amount` of last_site's own, where 0 < amount <= its supply.
struct Portion {
  Site last_site = 0;
  double amount = 0;
};

/// The paper's theta and Phi.
struct Times {
  double arrival = 0;
  double total = 0;
};

/// The best way to part the supply between two sinks. The divider is in normal form.
struct Link {
  double total_time = 0;
  Divider divider;
};

/// Immutable. Callers pass valid arguments.
class Tree {
 public:
  explicit Tree(std::shared_ptr<const Network> network) : network_(std::move(network)) {}
  Tree(const Tree &) = delete;
  Tree &operator=(const Tree &) = delete;
  virtual ~Tree() = default;

  [[nodiscard]] const Network &network() const { return *network_; }

  /// Both are infinite if a closed edge is in the way.
  [[nodiscard]] virtual Times times(Side side, Site sink, Portion portion) const = 0;

  /// The total time if everyone on one side comes to the sink.
  [[nodiscard]] virtual double side_total(Side side, Site sink) const = 0;

  /// For left < right. The time is infinite, and the site -1, if closed edges trap someone.
  [[nodiscard]] virtual Link link(Flow flow, Site left, Site right) const = 0;

  /// The supply of the sites from `first` up to but not including `end`, correct to a few units in
  /// its own last place.
  [[nodiscard]] virtual double supply_between(Site first, Site end) const = 0;

  /// A bound on the absolute error of a total time, beyond a few units in its last place.
  [[nodiscard]] virtual double noise() const = 0;

 private:
  std::shared_ptr<const Network> network_;
};

}  // namespace ksink
