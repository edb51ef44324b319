// The paper's reduction: the cost of a step is the best link between two sinks.
#include <limits>

#include "monge/online_minima.hpp"
#include "monge/schieber.hpp"
#include "monge/smawk.hpp"
#include "search/plain/graphs.hpp"
#include "search/plain/origins.hpp"
#include "search/plain/trace.hpp"

namespace ksink {
namespace {

class LinkGraph final : public monge::Graph {
 public:
  LinkGraph(const Tree &tree, const Task &task)
      : tree_(tree), task_(task), sinks_(task.sites.allowed()), n_(tree.network().sites()) {}

  [[nodiscard]] Site size() const override { return sinks_.size(); }

  monge::Path cheapest(double penalty) override {
    ++task_.work.passes;
    // The start is origin -1, and the end is the row after the last stop.
    const auto entry = [this](const SinkOrigin &origin, Site row) {
      return step(origin.stop, row);
    };
    monge::OnlineMinima<SinkOrigin, monge::EntryByEntry<decltype(entry)>> minima(
        {entry}, size() + 1, penalty);
    Buffer<Reached> reached(size());
    minima.add({0, 0, -1, -1});
    for (Site stop = 0; stop < size(); ++stop) {
      if (stop % 64 == 0) task_.control.count(64);
      const auto best = minima.at(stop);
      reached[stop] = {best.cost + sink_cost(stop), best.origin->count + 1, best.origin->stop};
      minima.add({reached[stop].cost, reached[stop].count, stop, sinks_[stop]});
    }
    const auto best = minima.at(size());
    task_.work.reads += minima.reads();
    return trace(reached.data(), {best.cost, best.origin->count, best.origin->stop}, task_.control);
  }

  double guess_penalty(Site count) override {
    const double guess =
        tree_.link(task_.goal.flow, 0, std::max(n_ - 1, 1)).total_time / count / count;
    return guess > 0 ? guess : 1;
  }

  [[nodiscard]] double cost_from_start(Site stop) const override { return link(-1, stop); }

  [[nodiscard]] double cost_to_end(Site stop) const override { return step(stop, size()); }

  void extend(const monge::Layer &layer, monge::Layer &next, Site *previous) override {
    // A layer reaches one unbroken run of stops, which ends at a required one or at the last.
    Site first = layer.first;
    while (layer.cost[first] == kInfinity) ++first;
    Site end = first;
    while (end < size() && layer.cost[end] < kInfinity) ++end;
    Buffer<monge::Minimum> minima(size());
    const Site first_row = std::max(next.first, first + 1);
    task_.work.reads += monge::row_minima(
        [&](Site origin, Site row) {
          const Site stop = first + origin;
          return stop < row ? layer.cost[stop] + step(stop, row)
                            : std::numeric_limits<double>::quiet_NaN();
        },
        first_row, size(), [&](Site row) { return std::min(row, end) - first; }, minima.data(),
        task_.control);
    for (Site stop = next.first; stop < size(); ++stop) {
      next.cost[stop] = stop < first_row ? kInfinity : minima[stop].value + sink_cost(stop);
      previous[stop - next.first] = stop < first_row ? -1 : first + minima[stop].origin;
    }
  }

  /// With the cost of the sink at its end. The start is -1, and the end is size().
  [[nodiscard]] double link(Site from, Site to) const {
    return step(from, to) + (to < size() ? sink_cost(to) : 0);
  }

 private:
  [[nodiscard]] double sink_cost(Site stop) const {
    const auto costs = task_.goal.sink_costs;
    return costs.empty() ? 0 : costs[static_cast<std::size_t>(sinks_[stop])];
  }

  [[nodiscard]] double step(Site from, Site to) const {
    const Site left = from < 0 ? -1 : sinks_[from];
    const Site right = to == size() ? n_ : sinks_[to];
    if (task_.sites.next_required(left) < right || right - left > n_) return kInfinity;
    if (left < 0) return tree_.side_total(Side::left, right);
    if (right == n_) return tree_.side_total(Side::right, left);
    return tree_.link(task_.goal.flow, left, right).total_time;
  }

  const Tree &tree_;
  Task task_;
  SiteList sinks_;
  Site n_;
};

}  // namespace

std::unique_ptr<monge::Graph> make_link_graph(const Tree &tree, const Task &task) {
  return std::make_unique<LinkGraph>(tree, task);
}

monge::Path links_by_schieber(const Tree &tree, const Task &task, Site count) {
  const LinkGraph graph(tree, task);
  // Most searches take some hundreds of reads a site.
  task.control.expect(200.0 * graph.size());
  const auto cost = [&](Site from, Site to) {
    if (++task.work.reads % 64 == 0) task.control.count(64);
    return graph.link(from, to);
  };
  monge::SchieberTally tally;
  return monge::path_by_schieber({-1, graph.size(), cost, tree.noise()}, count, task.control,
                                 tally);
}

}  // namespace ksink
