// Where the C++ runtime keeps track of a thread's exceptions during a call.
//
// By itself the runtime uses thread-local storage. In a library that was loaded at run time, and in
// any that MinGW built, a thread's first throw allocates that storage, and the process ends if it
// cannot. That throw is often std::bad_alloc. So each call keeps the state on its own stack, and
// capi/runtime sends the runtime there.
#pragma once

namespace ksink {

/// The C++ ABI's __cxa_eh_globals.
struct ExceptionState {
  void *caught = nullptr;
  unsigned uncaught = 0;
  void *propagating = nullptr;  ///< Only on 32-bit Arm.
};

/// The state of the innermost ExceptionScope on this thread, or null.
ExceptionState *scoped_exception_state() noexcept;

/// Gives this thread a state for as long as it lives. No exception may leave it.
class ExceptionScope {
 public:
  ExceptionScope() noexcept;
  ExceptionScope(const ExceptionScope &) = delete;
  ExceptionScope &operator=(const ExceptionScope &) = delete;
  ~ExceptionScope();

  /// False if memory is so short that nothing may be thrown.
  [[nodiscard]] bool ready() const { return ready_; }

 private:
  ExceptionState state_;
  ExceptionState *outer_;
  bool ready_;
};

}  // namespace ksink
