#include "support/buffer.hpp"

#include <new>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace ksink {

void *allocate_block(std::size_t bytes, [[maybe_unused]] bool filled) {
  void *block = ::operator new(bytes, kCacheLine);
#ifdef __linux__
  constexpr std::size_t kHugePage = std::size_t{2} << 20U;
  void *first = block;
  if (filled && std::align(kHugePage, kHugePage, first, bytes) != nullptr) {
    // Only advice: if it is refused, the block keeps ordinary pages.
    madvise(first, bytes - bytes % kHugePage, MADV_HUGEPAGE);
  }
#endif
  return block;
}

}  // namespace ksink
