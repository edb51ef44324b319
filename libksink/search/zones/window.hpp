// The least of the keys in a window that slides one way, in amortised O(1).
#pragma once

#include <cassert>

#include "support/buffer.hpp"

namespace ksink::zones {

template <class Item>
class SlidingMinimum {
 public:
  /// At most `most` items are added between two calls of clear().
  explicit SlidingMinimum(std::ptrdiff_t most) : entries_(most + 1, false) {}

  struct Entry {
    double key;
    double filling;  ///< Says when the item leaves the window.
    Item item;
  };

  void clear() { front_ = back_ = 0; }
  /// An item that is no less than a later one can never be the least again.
  void add(const Entry &entry) {
    while (back_ > front_ && entries_[back_ - 1].key >= entry.key) --back_;
    assert(back_ < entries_.size());
    entries_[back_++] = entry;
  }
  [[nodiscard]] bool empty() const { return front_ == back_; }
  /// It is also the oldest of those that are kept.
  [[nodiscard]] const Entry &least() const { return entries_[front_]; }
  void drop_least() { ++front_; }

 private:
  Buffer<Entry> entries_;
  std::ptrdiff_t front_ = 0;
  std::ptrdiff_t back_ = 0;
};

}  // namespace ksink::zones
