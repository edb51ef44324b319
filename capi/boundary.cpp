#include "boundary.hpp"

#include <new>

#include "handles.hpp"
#include "support/exception_state.hpp"
#include "support/float_environment.hpp"
#include "support/simd.hpp"

namespace ksink::capi {
namespace {

/// The one error that needs no memory. It is never written to, and freeing it does nothing.
ksink_error *out_of_memory() noexcept {
  static ksink_error error{{{.status = Status::out_of_memory}}};
  return &error;
}

Diagnostic describe_exception() {
  try {
    throw;
  } catch (Error &failure) {
    return std::move(failure.diagnostic);
  } catch (const std::bad_alloc &) {
    throw;
  } catch (const std::exception &failure) {
    return advice("Internal fault: ", failure.what(), ". Please report it.");
  } catch (...) {
    return advice("Internal fault of an unknown kind. Please report it.");
  }
}

ksink_status report_out_of_memory(ksink_error **error) noexcept {
  if (error != nullptr) *error = out_of_memory();
  return KSINK_ERROR_OUT_OF_MEMORY;
}

ksink_status report_exception(ksink_error **error) noexcept {
  try {
    Diagnostic diagnostic = describe_exception();
    const Status status = diagnostic.status;
    if (error != nullptr) *error = new ksink_error{{std::move(diagnostic)}};
    return static_cast<ksink_status>(status);
  } catch (...) {
    return report_out_of_memory(error);
  }
}

}  // namespace

KSINK_NOINLINE ksink_status run_guarded(ksink_error **error, void (*run)(const void *),
                                        const void *body) noexcept {
  if (error != nullptr) *error = nullptr;
  const ExceptionScope exceptions;
  if (!exceptions.ready()) return report_out_of_memory(error);
  const DefaultFloatEnvironment environment;
  try {
    run(body);
    return KSINK_OK;
  } catch (...) {
    return report_exception(error);
  }
}

void refuse_null(const char *name) { refuse(Argument{name}, "it is NULL. Give a valid pointer."); }

double checked_factor(double factor, const char *name, const char *remedy) {
  if (factor >= kSmallestValue && factor <= kLargestValue) return factor;
  refuse(Argument{name}, factor, " is not from ", kSmallestValue, " to ", kLargestValue, ". ",
         remedy);
}

void check_array(const void *array, const char *name, std::int64_t count) {
  if (count < 0) {
    refuse(Argument{name}, "the count ", count, " is negative. Give the number of elements.");
  }
  if (count > 0 && array == nullptr) refuse_null(name);
}

void check_output(const void *array, const char *name, std::int64_t size, std::int64_t needed) {
  if (size < needed) {
    refuse(Argument{"size"}, size, " is too small for ", name, ". Give room for ", needed, ".");
  }
  check_array(array, name, needed);
}

}  // namespace ksink::capi

const char *ksink_version(void) { return KSINK_VERSION_STRING; }

int32_t ksink_abi_version(void) { return KSINK_ABI_VERSION; }

void ksink_error_free(ksink_error *error) {
  if (error != ksink::capi::out_of_memory()) delete error;
}
