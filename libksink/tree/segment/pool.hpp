// Storage for the lists of all nodes, taken once from a bound that is known before building.
#pragma once

#include <cstddef>

#include "support/buffer.hpp"

namespace ksink::segment {

/// Elements never move. The part that is not used is never touched, and so takes no memory.
template <class T>
class Pool {
 public:
  explicit Pool(std::ptrdiff_t capacity) : items_(capacity) {}

  /// Where the next element will stand.
  [[nodiscard]] T *end() { return items_.data() + size_; }
  void push(const T &item) { items_[size_++] = item; }
  void pop() { --size_; }

 private:
  Buffer<T> items_;
  std::ptrdiff_t size_ = 0;
};

}  // namespace ksink::segment
