#include "support/buffer.hpp"

#include <new>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace ksink {

namespace {

constexpr std::align_val_t kCacheLine{64};

#ifdef __linux__
constexpr std::size_t kHugePage = std::size_t{2} << 20U;

/// For the whole pages of that size in a block. It is only advice, so a refusal does no harm.
void advise(void *block, std::size_t bytes, std::size_t page, int advice) {
  if (std::align(page, page, block, bytes) != nullptr) madvise(block, bytes - bytes % page, advice);
}
#endif

}  // namespace

void *allocate_block(std::size_t bytes, [[maybe_unused]] bool filled) {
  void *block = ::operator new(bytes, kCacheLine);
#ifdef __linux__
  if (filled) advise(block, bytes, kHugePage, MADV_HUGEPAGE);
#endif
  return block;
}

void release_block(void *block, [[maybe_unused]] std::size_t bytes) noexcept {
#ifdef __linux__
  if (bytes >= kHugePage) {
    constexpr std::size_t kLargestPlainPage = std::size_t{64} << 10U;
    advise(block, bytes, kLargestPlainPage, MADV_DONTNEED);
  }
#endif
  ::operator delete(block, kCacheLine);
}

}  // namespace ksink
