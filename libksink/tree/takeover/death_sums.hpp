// Sums a value over the heads before a site that have died by a given sink, in O(log n).
//
// It is a persistent tree keyed by site, laid out as a wavelet tree: a node lists the deaths in its
// range in the order in which they happen, with running sums for its four children. Every sum read
// holds only deaths that the query wants, so nothing cancels. The lowest levels are a plain scan.
// O(n log n) time and space.
#pragma once

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "model/control.hpp"
#include "model/types.hpp"
#include "support/buffer.hpp"
#include "tree/takeover/max_tree.hpp"

namespace ksink::takeover {

/// When each head stops being one. Sinks are taken from the last to the first.
struct Deaths {
  MaxTree life;           ///< A site is a head for `sink` if life[site] > -sink.
  Buffer<Site> order;     ///< The sites that die, in the order in which they do.
  Buffer<Site> count_by;  ///< How many have died by each sink.
};

/// `Value` is trivially copyable, is zero when value-initialised, and has +=. `Total` sums many
/// values with += and turns back into one.
template <class Value, class Total = Value>
class DeathSums {
 public:
  DeathSums() = default;

  /// `values` has an entry for every site, which is zero if it never dies.
  DeathSums(const Deaths &deaths, Buffer<Value> values, const Control &control)
      : values_(std::move(values)) {
    const auto n = static_cast<Site>(values_.size());
    const Site count = deaths.count_by[0];
    int shift = kScanBits;
    while ((n - 1) >> shift != 0) shift += 2;
    Buffer<Site> sorted(count);
    Buffer<Site> next(count);
    std::copy_n(deaths.order.data(), count, sorted.data());
    std::vector<Site> starts{0, count};
    for (; shift > kScanBits; shift -= 2) {
      starts = add_level(shift, starts, sorted, next, control);
      std::swap(sorted, next);
    }
  }

  [[nodiscard]] Value sum(const Deaths &deaths, Site sink, Site end) const {
    Value sum{};
    const Site scan_from = std::max(end >> kScanBits << kScanBits, sink + 1);
    if (scan_from > sink + 1) {
      Site dead = deaths.count_by[sink];
      for (const Level &level : levels_) {
        const Entry &entry = level.entries[level.first[end >> level.shift] + dead];
        const auto child = static_cast<unsigned>(end >> (level.shift - 2)) % 4;
        sum += *(child == 0 ? &kZero : &entry.before[child - 1]);
        dead = entry.dead[child];
      }
    }
    for (Site site = scan_from; site < end; ++site) {
      sum += *(deaths.life[site] > -sink ? &kZero : &values_[site]);
    }
    return sum;
  }

 private:
  static constexpr int kScanBits = 4;
  static constexpr Value kZero{};

  /// A node after some number of its deaths.
  struct Entry {
    std::array<Value, 3> before;  ///< The sum over the children before the second, third and last.
    std::array<Site, 4> dead;     ///< The deaths in each child.
  };

  struct Level {
    int shift;           ///< A site's node is site >> shift.
    Buffer<Site> first;  ///< Each node's first entry.
    Buffer<Entry> entries;
  };

  /// `sorted` has each node's deaths from its entry in `starts`. Gives the same for the children.
  std::vector<Site> add_level(int shift, const std::vector<Site> &starts,
                              const Buffer<Site> &sorted, Buffer<Site> &next,
                              const Control &control) {
    const auto nodes = static_cast<Site>(starts.size() - 1);
    Level level{shift, Buffer<Site>(nodes), Buffer<Entry>(starts.back() + nodes)};
    std::vector<Site> child_starts{0};
    child_starts.reserve(4 * starts.size());
    const auto child_of = [&](Site site) { return static_cast<unsigned>(site >> (shift - 2)) % 4; };
    Entry *entry = level.entries.data();
    for (Site node = 0; node < nodes; ++node) {
      const Site first = starts[static_cast<std::size_t>(node)];
      const Site end = starts[static_cast<std::size_t>(node) + 1];
      level.first[node] = first + node;
      std::array<Total, 3> totals{};
      std::array<Value, 3> sums{};
      std::array<Site, 4> dead{};
      *entry++ = {};
      for (Site place = first; place < end; ++place) {
        control.poll(place);
        const unsigned child = child_of(sorted[place]);
        const Value &value = values_[sorted[place]];
        for (unsigned c = 0; c < 3; ++c) {
          totals[c] += *(child <= c ? &value : &kZero);
          sums[c] = static_cast<Value>(totals[c]);
        }
        for (unsigned c = 0; c < 4; ++c) dead[c] += child == c ? 1 : 0;
        *entry++ = {sums, dead};
      }
      std::array<Site, 4> filled{};
      for (unsigned c = 0; c < 4; ++c) {
        filled[c] = child_starts.back();
        child_starts.push_back(filled[c] + dead[c]);
      }
      for (Site place = first; place < end; ++place) {
        control.poll(place);
        next[filled[child_of(sorted[place])]++] = sorted[place];
      }
    }
    levels_.push_back(std::move(level));
    return child_starts;
  }

  Buffer<Value> values_;
  std::vector<Level> levels_;
};

}  // namespace ksink::takeover
