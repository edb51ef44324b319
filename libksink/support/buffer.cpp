#include "support/buffer.hpp"

#include <new>

// The sanitizers watch only the heap.
#if defined(__linux__) && !defined(KSINK_SANITIZED)
#include <sys/mman.h>
#define KSINK_MAPS_LARGE_BLOCKS
#endif

namespace ksink {
namespace {

constexpr std::align_val_t kCacheLine{64};
[[maybe_unused]] constexpr std::size_t kHugePage = std::size_t{2} << 20U;

}  // namespace

void *allocate_block(std::size_t bytes, [[maybe_unused]] bool filled) {
#ifdef KSINK_MAPS_LARGE_BLOCKS
  if (bytes >= kHugePage) {
    void *block = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (block == MAP_FAILED) throw std::bad_alloc();  // NOLINT(performance-no-int-to-ptr)
    // Only advice: if it is refused, the block keeps ordinary pages.
    if (filled) madvise(block, bytes, MADV_HUGEPAGE);
    return block;
  }
#endif
  return ::operator new(bytes, kCacheLine);
}

void release_block(void *block, [[maybe_unused]] std::size_t bytes) noexcept {
#ifdef KSINK_MAPS_LARGE_BLOCKS
  if (bytes >= kHugePage) {
    munmap(block, bytes);
    return;
  }
#endif
  ::operator delete(block, kCacheLine);
}

}  // namespace ksink
