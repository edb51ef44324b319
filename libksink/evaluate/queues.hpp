// Follows the flow from one side of a sink through its edges, and adds up the waiting at each.
//
// The flow is a row of clusters, each passing at the slope of the narrowest edge that it has come
// through, so later clusters are never faster. An edge stretches every faster cluster to its own
// slope, which costs a sum of squared masses, and a stretched cluster may run into the next. A heap
// holds the slope at which each does. A collision uses up a cluster, but for one at each edge, so m
// sites take O(m log m).
//
// The wait is also the difference of two total times, but that can be 10^12 times smaller than
// either. Here it is a sum of positive terms, and exactly 0 where no one waits.
#pragma once

#include <span>
#include <vector>

#include "evaluate/arrival_curve.hpp"
#include "model/network.hpp"
#include "support/wide.hpp"

namespace ksink {

class Queues {
 public:
  Queues(Approach approach, const Control &control) : approach_(approach), poll_(control) {}

  /// Sends to `sink` the sites up to `last`, of which only `last_amount` goes; site numbers are the
  /// network's. No closed edge may be in their way. Unless `queue_times` is empty, adds to it the
  /// wait at each edge between the sink and `last_counted`. Returns the arrival curve, which lasts
  /// until the next call.
  ArrivalCurve follow(Site sink, Site last, double last_amount, Site last_counted,
                      std::span<double> queue_times);

 private:
  /// Clusters are numbered from the far end, so the first to arrive has the highest number.
  struct Cluster {
    double mass;
    double span;      ///< From its start to the start of the next; infinite for the last.
    double critical;  ///< The slope at which it fills its span, or -1 once it is used up.
    Site next;
  };

  /// The clusters from `first` up to the first of the convoy before, which all have one slope.
  struct Convoy {
    double slope;
    Site first;
    Wide squared_masses;
  };

  struct Collision {
    double slope;
    Site cluster;

    bool operator<(const Collision &other) const { return slope > other.slope; }
  };

  void add_cluster(double mass, double span);
  void schedule(Site cluster, double least_slope);
  double admit(double slope);
  double collide(Site cluster, double slope);
  void shrink_second_convoy(double mass, double rest);
  void draw_curve(Wide start);

  Approach approach_;
  Poller poll_;
  std::vector<Cluster> clusters_;
  std::vector<Convoy> convoys_;  // The slowest first.
  std::vector<Collision> collisions_;
  std::vector<Corner> curve_;
};

}  // namespace ksink
