#include "monge/layers.hpp"

#include "model/threads.hpp"

#include <cassert>
#include <limits>
#include <utility>

namespace ksink::monge {
namespace {

/// The stop before each stop of one layer, from `first` on.
struct Steps {
  Index first;
  Index *previous;
};

Path trace(const Layer &layer, const Buffer<double> &to_end, const std::vector<Steps> &steps) {
  Path path{{}, {}, std::numeric_limits<double>::infinity()};
  Index last = -1;
  for (Index stop = layer.first; stop < layer.cost.size(); ++stop) {
    if (layer.cost[stop] + to_end[stop] < path.cost) {
      path.cost = layer.cost[stop] + to_end[stop];
      last = stop;
    }
  }
  if (last < 0) return path;
  path.stops.resize(steps.size() + 1, last);
  for (std::size_t t = steps.size(); t > 0; --t) {
    path.stops[t - 1] = steps[t - 1].previous[path.stops[t] - steps[t - 1].first];
  }
  return path;
}

}  // namespace

std::vector<Path> paths_by_layers(Graph &graph, Index fewest, Index most,
                                  std::span<const Index> earliest, Control &control) {
  const Index size = graph.size();
  assert(fewest >= 1 && fewest <= most && most <= size);
  assert(earliest.empty() || std::ssize(earliest) == most);
  control.expect(static_cast<double>(most) * size);
  // In one block, so that a lack of memory shows before the work and not after it.
  Buffer<Index> previous(std::ptrdiff_t{most - 1} * size);
  Index *unused = previous.data();
  Layer layer{earliest.empty() ? 0 : earliest[0], Buffer<double>(size)};
  Layer next{0, Buffer<double>(most > 1 ? size : 0)};
  Buffer<double> to_end(size);
  run_both(control, size, [&](int job) {
    for (Index stop = 0; stop < size; ++stop) {
      control.poll(stop);
      if (job == 0) {
        layer.cost[stop] = graph.cost_from_start(stop);
      } else {
        to_end[stop] = graph.cost_to_end(stop);
      }
    }
  });

  std::vector<Steps> steps;
  std::vector<Path> paths;
  for (Index count = 1;; ++count) {
    if (count >= fewest) paths.push_back(trace(layer, to_end, steps));
    if (count == most) return paths;
    control.count(size);
    next.first = earliest.empty() ? count : earliest[static_cast<std::size_t>(count)];
    steps.push_back({next.first, unused});
    graph.extend(layer, next, unused);
    unused += size - next.first;
    std::swap(layer, next);
  }
}

}  // namespace ksink::monge
