// Finds the nearest key above a bound. Each level holds the maxima of 16 keys of the level below,
// which is one cache line and one vector comparison, so a search takes O(log n / log 16).
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <limits>

#include "model/control.hpp"
#include "model/types.hpp"
#include "support/buffer.hpp"

#if defined(__SSE2__) || defined(_M_X64)
#include <emmintrin.h>
#define KSINK_SSE2
#endif

namespace ksink::takeover {

class MaxTree {
 public:
  using Key = std::int32_t;
  static constexpr Site kFan = 16;
  static constexpr Key kHighest = std::numeric_limits<Key>::max();
  static constexpr int kMaxLevels = 8;

  MaxTree() = default;
  /// The caller sets every key and then calls seal().
  explicit MaxTree(Site size);
  void seal(const Control &control);

  Key &operator[](Site index) { return keys_[index]; }
  Key operator[](Site index) const { return keys_[index]; }

  /// The first index from `index` on whose key is above `bound`; the size if there is none.
  [[nodiscard]] Site first_above(Site index, Key bound) const {
    int level = 0;
    unsigned found = above(keys_.data() + index, bound);
    // The window that failed ends inside the next block, so no key is skipped.
    while (found == 0) {
      index = block_of(index) + 1;
      found = above(row(++level) + index, bound);
    }
    index += std::countr_zero(found);
    while (level > 0) {
      index *= kFan;
      index += std::countr_zero(above(row(--level) + index, bound));
    }
    return index;
  }

  /// The last index up to `index` whose key is above `bound`. There must be one.
  [[nodiscard]] Site last_above(Site index, Key bound) const {
    for (int level = 0;; ++level, index = block_of(index) - 1) {
      const Site block = block_of(index) * kFan;
      const unsigned found = above(row(level) + block, bound) & ((2U << (index - block)) - 1);
      if (found == 0) continue;
      index = block + highest(found);
      while (level > 0) {
        index *= kFan;
        index += highest(above(row(--level) + index, bound));
      }
      return index;
    }
  }

  /// Bit b is set if the key at index + b is above `bound`, for b below 16.
  [[nodiscard]] unsigned all_above(Site index, Key bound) const {
    return above(keys_.data() + index, bound);
  }

  /// The levels, from the keys up. Each ends in at least one kHighest.
  [[nodiscard]] int levels() const { return levels_; }
  [[nodiscard]] Site offset(int level) const { return offsets_[static_cast<unsigned>(level)]; }
  [[nodiscard]] Site blocks(int level) const {
    return (offset(level + 1) - offset(level)) / kFan - 1;
  }
  [[nodiscard]] const Key *row(int level) const { return keys_.data() + offset(level); }

 private:
  static Site block_of(Site index) {
    return static_cast<Site>(static_cast<unsigned>(index) / kFan);
  }
  static int highest(unsigned bits) { return 31 - std::countl_zero(bits); }

  /// Bit b is set if keys[b] > bound.
  static unsigned above(const Key *keys, Key bound) {
#ifdef KSINK_SSE2
    const __m128i bounds = _mm_set1_epi32(bound);
    const auto four = [&](int first) {
      return _mm_cmpgt_epi32(_mm_loadu_si128(reinterpret_cast<const __m128i *>(keys + first)),
                             bounds);
    };
    return static_cast<unsigned>(_mm_movemask_epi8(
        _mm_packs_epi16(_mm_packs_epi32(four(0), four(4)), _mm_packs_epi32(four(8), four(12)))));
#else
    unsigned found = 0;
    for (unsigned b = 0; b < kFan; ++b) found |= (keys[b] > bound ? 1U : 0U) << b;
    return found;
#endif
  }

  Buffer<Key> keys_;
  std::array<Site, kMaxLevels + 1> offsets_{};
  int levels_ = 0;
};

}  // namespace ksink::takeover
