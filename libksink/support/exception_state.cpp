#include "support/exception_state.hpp"

#include <atomic>

#ifdef _WIN32
#include <windows.h>
#else
#include <pthread.h>
#endif

namespace ksink {
namespace {

/// A pointer for each thread. Unlike thread_local, it can report that memory is short. If the
/// process has no slot to spare, or is ending, it keeps nothing.
class ThreadSlot {
 public:
  ThreadSlot(const ThreadSlot &) = delete;
  ThreadSlot &operator=(const ThreadSlot &) = delete;

#ifdef _WIN32
  ThreadSlot() noexcept : key_(TlsAlloc()), open_(key_ != TLS_OUT_OF_INDEXES) {}
  ~ThreadSlot() {
    if (open_.exchange(false)) TlsFree(key_);
  }
  [[nodiscard]] void *get() const { return open_ ? TlsGetValue(key_) : nullptr; }
  [[nodiscard]] bool set(void *value) const { return !open_ || TlsSetValue(key_, value) != 0; }

 private:
  DWORD key_;
#else
  ThreadSlot() noexcept : open_(pthread_key_create(&key_, nullptr) == 0) {}
  ~ThreadSlot() {
    if (open_.exchange(false)) pthread_key_delete(key_);
  }
  [[nodiscard]] void *get() const { return open_ ? pthread_getspecific(key_) : nullptr; }
  [[nodiscard]] bool set(void *value) const {
    return !open_ || pthread_setspecific(key_, value) == 0;
  }

 private:
  pthread_key_t key_{};
#endif
  std::atomic<bool> open_;
};

ThreadSlot exception_slot;

}  // namespace

ExceptionState *scoped_exception_state() noexcept {
  return static_cast<ExceptionState *>(exception_slot.get());
}

ExceptionScope::ExceptionScope() noexcept
    : outer_(scoped_exception_state()), ready_(exception_slot.set(&state_)) {}

// Once the slot has been set on a thread, setting it again needs no memory.
ExceptionScope::~ExceptionScope() { static_cast<void>(exception_slot.set(outer_)); }

}  // namespace ksink
