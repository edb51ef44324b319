// Sums a value over the chosen sites before a point that have died by a given sink, in O(log n).
//
// It is a persistent tree keyed by site, laid out as a wavelet tree: a node lists the deaths in its
// range in the order in which they happen, with running sums for its four children. Every sum read
// holds only deaths that the query wants, so nothing cancels. The last 16 sites are a plain scan.
// A query starts at the lowest node that holds both the sink and the point, since all that have
// died by a sink lie after it. O(n log n) time and space.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <utility>
#include <vector>

#include "tree/takeover/deaths.hpp"

namespace ksink::takeover {

/// `Value` is trivially copyable, is zero when value-initialised, and has +=. `Total` sums many
/// values with += and turns back into one.
template <class Value, class Total = Value>
class DeathSums {
 public:
  DeathSums() = default;

  /// `chosen(site)` is true only of sites that die, and `value_of(site)` is asked only of those.
  template <class Chosen, class ValueOf>
  DeathSums(const Deaths &deaths, Site n, const Chosen &chosen, const ValueOf &value_of,
            const Control &control)
      : sinks_(n + 1), blocks_(n / kScan + 1), values_(n) {
    Site count = 0;
    for (Site site = 0; site < n; ++site) {
      control.poll(site);
      if (site % kScan == 0) blocks_[site / kScan] = {count, 0};
      sinks_[site] = {0, n};
      if (!chosen(site)) continue;
      blocks_[site / kScan].chosen |= 1U << (site % kScan);
      values_[count++] = value_of(site);
      SinkState &state = sinks_[deaths.sink(site)];
      state = {state.dead + 1, std::min(state.first_dead, site)};
    }
    Buffer<Death> sorted = in_order(deaths, n, count, chosen, control);
    Buffer<Death> next(count);
    std::vector<Site> starts{0, count};
    int shift = kScanBits;
    while ((n - 1) >> shift != 0) shift += 2;
    for (; shift > kScanBits; shift -= 2) {
      starts = add_level(shift, starts, sorted, next, control);
      std::swap(sorted, next);
    }
    count_own_nodes(n, control);
  }

  /// For a site `end`.
  [[nodiscard]] Value sum(const Deaths &deaths, Site sink, Site end) const {
    Value sum{};
    if (end <= sinks_[sink].first_dead) return sum;
    const int apart = std::bit_width(static_cast<unsigned>(sink ^ end) >> kScanBits);
    auto level = levels_.end() - (apart + 1) / 2;
    for (Site dead = apart > 0 ? level->dead[sink] : 0; level != levels_.end(); ++level) {
      const Entry &entry = level->entry(end, dead);
      const unsigned child = level->child(end);
      sum += *(child == 0 ? &kZero : &entry.before[child - 1]);
      dead = entry.dead[child];
      if (dead == 0) return sum;
    }
    const Block &block = blocks_[end / kScan];
    unsigned wanted =
        block.chosen & ~deaths.heads_from(sink, end / kScan * kScan) & ((1U << (end % kScan)) - 1);
    for (; wanted != 0; wanted &= wanted - 1) {
      sum += values_[block.first_value + std::popcount(block.chosen & (wanted - 1) & ~wanted)];
    }
    return sum;
  }

 private:
  static constexpr int kScanBits = 4;
  static constexpr Site kScan = 1 << kScanBits;
  static constexpr Value kZero{};

  struct SinkState {
    Site dead;        ///< How many have died by this sink,
    Site first_dead;  ///< and the first site among them.
  };

  struct Block {
    Site first_value;
    unsigned chosen;  ///< A bit for each site.
  };

  struct Death {
    Site site;
    Value value;
  };

  /// A node after some number of its deaths.
  struct Entry {
    std::array<Value, 3> before;  ///< The sum over the children before the second, third and last.
    std::array<Site, 4> dead;     ///< The deaths in each child.
  };

  struct Level {
    int shift;           ///< A site's node is site >> shift.
    Buffer<Site> first;  ///< Each node's first entry.
    Buffer<Entry> entries;
    Buffer<Site> dead{};  ///< For each sink, how many in its own node have died by then.

    [[nodiscard]] const Entry &entry(Site site, Site deaths) const {
      return entries[first[site >> shift] + deaths];
    }
    [[nodiscard]] unsigned child(Site site) const {
      return static_cast<unsigned>(site >> (shift - 2)) % 4;
    }
  };

  /// A counting sort. It turns each sink's own deaths into the totals by that sink.
  template <class Chosen>
  Buffer<Death> in_order(const Deaths &deaths, Site n, Site count, const Chosen &chosen,
                         const Control &control) {
    SinkState later{0, n};
    for (Site sink = n - 1; sink >= 0; --sink) {
      control.poll(sink);
      const SinkState own = sinks_[sink];
      sinks_[sink] = {later.dead, std::min(later.first_dead, own.first_dead)};
      later = {later.dead + own.dead, sinks_[sink].first_dead};
    }
    Buffer<Death> sorted(count);
    for (Site site = 0, value = 0; site < n; ++site) {
      control.poll(site);
      if (chosen(site)) sorted[sinks_[deaths.sink(site)].dead++] = {site, values_[value++]};
    }
    return sorted;
  }

  /// `sorted` has each node's deaths from its entry in `starts`. Gives the same for the children.
  std::vector<Site> add_level(int shift, const std::vector<Site> &starts,
                              const Buffer<Death> &sorted, Buffer<Death> &next,
                              const Control &control) {
    const auto nodes = static_cast<Site>(starts.size() - 1);
    Level level{shift, Buffer<Site>(nodes), Buffer<Entry>(starts.back() + nodes)};
    std::vector<Site> child_starts{0};
    child_starts.reserve(4 * starts.size());
    Entry *entry = level.entries.data();
    for (Site node = 0; node < nodes; ++node) {
      const Site first = starts[static_cast<std::size_t>(node)];
      const Site end = starts[static_cast<std::size_t>(node) + 1];
      level.first[node] = first + node;
      std::array<Total, 3> totals{};
      std::array<Site, 4> dead{};
      *entry++ = {};
      for (Site place = first; place < end; ++place, ++entry) {
        control.poll(place);
        const unsigned child = level.child(sorted[place].site);
        for (unsigned c = 0; c < 3; ++c) {
          totals[c] += *(child <= c ? &sorted[place].value : &kZero);
          entry->before[c] = static_cast<Value>(totals[c]);
        }
        for (unsigned c = 0; c < 4; ++c) entry->dead[c] = dead[c] += child == c ? 1 : 0;
      }
      std::array<Site, 4> filled{};
      for (unsigned c = 0; c < 4; ++c) {
        filled[c] = child_starts.back();
        child_starts.push_back(filled[c] + dead[c]);
      }
      for (Site place = first; place < end; ++place) {
        control.poll(place);
        next[filled[level.child(sorted[place].site)]++] = sorted[place];
      }
    }
    levels_.push_back(std::move(level));
    return child_starts;
  }

  void count_own_nodes(Site n, const Control &control) {
    const Level *above = nullptr;
    for (Level &level : levels_) {
      level.dead = Buffer<Site>(n);
      for (Site sink = 0; sink < n; ++sink) {
        control.poll(sink);
        level.dead[sink] = above == nullptr
                               ? sinks_[sink].dead
                               : above->entry(sink, above->dead[sink]).dead[above->child(sink)];
      }
      above = &level;
    }
  }

  Buffer<SinkState> sinks_;
  Buffer<Block> blocks_;
  Buffer<Value> values_;  // Of the chosen sites, in order.
  std::vector<Level> levels_;
};

}  // namespace ksink::takeover
