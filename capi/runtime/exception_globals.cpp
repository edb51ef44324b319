// Takes the place of libstdc++'s eh_globals.o, in a library that has its own copy of that runtime.
// support/exception_state.hpp says why.
#include "support/exception_state.hpp"

// NOLINTBEGIN(bugprone-reserved-identifier): the C++ ABI chose these names.
extern "C" void *__cxa_get_globals() noexcept {
  if (ksink::ExceptionState *state = ksink::scoped_exception_state()) return state;
  static thread_local ksink::ExceptionState unscoped;
  return &unscoped;
}

extern "C" void *__cxa_get_globals_fast() noexcept { return __cxa_get_globals(); }
// NOLINTEND(bugprone-reserved-identifier)
