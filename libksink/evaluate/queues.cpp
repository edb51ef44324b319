#include "evaluate/queues.hpp"

#include <algorithm>
#include <cmath>

namespace ksink {
namespace {

Wide square(double mass) { return exact_product(mass, mass); }

}  // namespace

ArrivalCurve Queues::follow(Site sink, Site last, double last_amount, Site last_counted,
                            std::span<double> queue_times) {
  clusters_.clear();
  convoys_.clear();
  collisions_.clear();
  Wide start{};  // When the first cluster reaches the current site.
  const Site farthest = approach_.renumber(last);
  for (Site site = farthest; site > approach_.renumber(sink); --site, poll_()) {
    const double supply = site == farthest ? last_amount : approach_.supply(site);
    if (supply > 0) {
      add_cluster(supply, clusters_.empty() ? kInfinity : start.value());
      start = {};
    }
    if (clusters_.empty()) continue;
    const Site edge = std::min(approach_.renumber(site), approach_.renumber(site - 1));
    const double wait = admit(1 / approach_.capacity(site - 1));
    if (!queue_times.empty() && site <= approach_.renumber(last_counted)) queue_times[edge] += wait;
    accumulate(start, approach_.time(site - 1));
  }
  draw_curve(start);
  return curve_;
}

/// A site's own supply is all there at time 0, ahead of everyone who passes through.
void Queues::add_cluster(double mass, double span) {
  const auto cluster = static_cast<Site>(clusters_.size());
  clusters_.push_back({mass, span, 0, cluster - 1});
  convoys_.push_back({0, cluster, square(mass)});
  schedule(cluster, 0);
}

void Queues::schedule(Site cluster, double least_slope) {
  Cluster &own = clusters_[cluster];
  own.critical = std::max(own.span / own.mass, least_slope);
  if (own.critical == kInfinity) return;
  collisions_.push_back({own.critical, cluster});
  std::push_heap(collisions_.begin(), collisions_.end());
}

/// Lets the flow into an edge, and returns the total wait.
double Queues::admit(double slope) {
  if (convoys_.back().slope > slope) return 0;
  double wait = 0;
  Convoy stretched{slope, convoys_.back().first, {}};
  for (; !convoys_.empty() && convoys_.back().slope <= slope; convoys_.pop_back()) {
    wait += convoys_.back().squared_masses.value() * (slope - convoys_.back().slope) / 2;
    stretched.squared_masses = stretched.squared_masses + convoys_.back().squared_masses;
  }
  convoys_.push_back(stretched);
  // No cluster's critical slope is below its convoy's, so all of these lie in the stretched convoy.
  while (!collisions_.empty() && collisions_.front().slope <= slope) {
    poll_();
    std::pop_heap(collisions_.begin(), collisions_.end());
    const Collision collision = collisions_.back();
    collisions_.pop_back();
    if (clusters_[collision.cluster].critical == collision.slope) {
      wait += collide(collision.cluster, slope);
    }
  }
  return wait;
}

/// A cluster takes in as much of the next as has to wait for it. Returns that wait.
double Queues::collide(Site cluster, double slope) {
  Cluster &front = clusters_[cluster];
  const Site next = front.next;
  Cluster &back = clusters_[next];
  const double delay = std::max(front.mass * slope - front.span, 0.0);
  const bool real = delay > kDust * front.span;

  // A slower cluster comes in too thinly to keep the queue up, which may then run dry.
  const bool slower = convoys_.size() > 1 && convoys_.end()[-2].first == next;
  const double back_slope = slower ? convoys_.end()[-2].slope : slope;
  const double taken = slower ? std::min(back.mass, delay / (back_slope - slope)) : back.mass;
  const double rest = back.mass - taken;

  Wide &squares = convoys_.back().squared_masses;
  squares = squares - square(front.mass);
  front.mass += taken;
  squares = squares + square(front.mass);
  if (slower) {
    shrink_second_convoy(back.mass, rest);
  } else {
    squares = squares - square(back.mass);
  }

  if (rest > 0) {
    front.span += taken * back_slope;
    back.span -= taken * back_slope;
    back.mass = rest;
    schedule(next, back_slope);
    schedule(cluster, std::nextafter(slope, kInfinity));
  } else {
    front.span += back.span;
    front.next = back.next;
    back.critical = -1;
    schedule(cluster, 0);
  }
  return real ? taken * (delay - taken * (back_slope - slope) / 2) : 0;
}

/// The first cluster behind the stretched convoy goes from `mass` to `rest`.
void Queues::shrink_second_convoy(double mass, double rest) {
  const auto convoy = convoys_.end() - 2;
  convoy->squared_masses = convoy->squared_masses - square(mass) + square(rest);
  if (rest > 0) return;
  convoy->first = clusters_[convoy->first].next;
  if (convoy->first == (convoy == convoys_.begin() ? -1 : convoy[-1].first)) convoys_.erase(convoy);
}

void Queues::draw_curve(Wide start) {
  curve_.assign(1, {0, 0});
  Wide arrived{};
  double slope = 0;
  for (auto next = static_cast<Site>(clusters_.size()) - 1; next >= 0; poll_()) {
    const Cluster &cluster = clusters_[next];
    if (!convoys_.empty() && convoys_.back().first == next) {
      slope = convoys_.back().slope;
      convoys_.pop_back();
    }
    if (start.value() * (1 - kDust) > curve_.back().time) {
      extend(curve_, {start.value(), arrived.value()});
    }
    accumulate(arrived, cluster.mass);
    const double end = start.value() + cluster.mass * slope;
    extend(curve_, {std::max(end, curve_.back().time), arrived.value()});
    next = cluster.next;
    if (next >= 0) accumulate(start, cluster.span);
  }
}

}  // namespace ksink
