// Arrays for work that is linear in the number of sites.
#pragma once

#include <cstddef>
#include <cstring>
#include <memory>
#include <new>
#include <span>
#include <type_traits>
#include <utility>

#include "support/simd.hpp"

namespace ksink {

inline constexpr std::align_val_t kCacheLine{64};

/// Memory from operator new, aligned to a cache line. A block that will be `filled` asks for huge
/// pages, since first touching ordinary pages costs more than the work done in them.
void *allocate_block(std::size_t bytes, bool filled);

/// An array that is left uninitialised, so that making one takes no time and a part that is never
/// written takes no memory.
template <class T>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  Buffer() = default;
  explicit Buffer(std::ptrdiff_t size, bool filled = true)
      : data_(static_cast<T *>(allocate_block(static_cast<std::size_t>(size) * sizeof(T), filled))),
        size_(size) {}

  /// Keeps the elements that it has. `size` is larger than before.
  KSINK_APART void grow(std::ptrdiff_t size) {
    Buffer larger(size, false);
    if (data_) std::memcpy(larger.data(), data(), static_cast<std::size_t>(size_) * sizeof(T));
    *this = std::move(larger);
  }

  T &operator[](std::ptrdiff_t index) { return data_.get()[index]; }
  const T &operator[](std::ptrdiff_t index) const { return data_.get()[index]; }
  [[nodiscard]] T *data() { return data_.get(); }
  [[nodiscard]] const T *data() const { return data_.get(); }
  [[nodiscard]] std::ptrdiff_t size() const { return data_ ? size_ : 0; }
  [[nodiscard]] bool empty() const { return size() == 0; }
  [[nodiscard]] std::span<const T> view() const {
    return {data(), static_cast<std::size_t>(size())};
  }

 private:
  struct Release {
    void operator()(T *block) const { ::operator delete(block, kCacheLine); }
  };
  std::unique_ptr<T, Release> data_;
  std::ptrdiff_t size_ = 0;
};

}  // namespace ksink
