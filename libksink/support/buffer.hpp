// Arrays for work that is linear in the number of sites.
#pragma once

#include <cstddef>
#include <cstring>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>

#include "support/simd.hpp"

namespace ksink {

/// Memory that is aligned to a cache line. On Linux a large block is mapped apart from the host's
/// heap, where it would stay after its release and add to the peak. One that will be `filled` asks
/// for huge pages, since first touching ordinary pages costs more than the work done in them.
void *allocate_block(std::size_t bytes, bool filled);
void release_block(void *block, std::size_t bytes) noexcept;

/// For a vector that is nearly empty, before it is filled. Growing by itself, a large one would
/// stop to copy, and no cancellation could take effect meanwhile.
template <class Vector>
void make_room(Vector &items, std::size_t size) {
  if (size > items.capacity()) items.reserve(size + size / 4);
}

/// An array that is left uninitialised, so that making one takes no time and a part that is never
/// written takes no memory.
template <class T>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  Buffer() = default;
  explicit Buffer(std::ptrdiff_t size, bool filled = true)
      : data_(static_cast<T *>(allocate_block(static_cast<std::size_t>(size) * sizeof(T), filled)),
              Release{size}) {}

  /// Keeps the elements that it has. `size` is larger than before.
  KSINK_NOINLINE void grow(std::ptrdiff_t size) {
    Buffer larger(size, false);
    if (data_)
      std::memcpy(larger.data(), data(), static_cast<std::size_t>(this->size()) * sizeof(T));
    *this = std::move(larger);
  }

  T &operator[](std::ptrdiff_t index) { return data_.get()[index]; }
  const T &operator[](std::ptrdiff_t index) const { return data_.get()[index]; }
  [[nodiscard]] T *data() { return data_.get(); }
  [[nodiscard]] const T *data() const { return data_.get(); }
  [[nodiscard]] std::ptrdiff_t size() const { return data_ ? data_.get_deleter().size : 0; }
  [[nodiscard]] bool empty() const { return size() == 0; }
  [[nodiscard]] std::span<const T> view() const {
    return {data(), static_cast<std::size_t>(size())};
  }

 private:
  struct Release {
    std::ptrdiff_t size;
    void operator()(T *block) const {
      release_block(block, static_cast<std::size_t>(size) * sizeof(T));
    }
  };
  std::unique_ptr<T, Release> data_;
};

}  // namespace ksink
