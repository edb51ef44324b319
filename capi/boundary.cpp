#include "boundary.hpp"

#include <limits>
#include <new>
#include <string>

#include "support/exception_state.hpp"
#include "support/float_environment.hpp"
#include "support/simd.hpp"

struct ksink_error {
  ksink::Status status;
  std::string message;
  ksink::Remedy remedy;
};

namespace ksink::capi {
namespace {

/// The one error that needs no memory. It is never written to, and freeing it does nothing.
ksink_error *out_of_memory() noexcept {
  static ksink_error error{Status::out_of_memory, {}, {}};
  return &error;
}

ksink_status store(ksink_error **error, Status status, const char *message,
                   const Remedy &remedy = {}) {
  if (error != nullptr) *error = new ksink_error{status, message, remedy};
  return static_cast<ksink_status>(status);
}

ksink_status describe_exception(ksink_error **error) {
  try {
    throw;
  } catch (const Error &failure) {
    return store(error, failure.status(), failure.what(), failure.remedy());
  } catch (const std::bad_alloc &) {
    throw;
  } catch (const std::exception &failure) {
    return store(error, Status::internal,
                 text("Internal fault: ", failure.what(), ". Please report it.").c_str());
  } catch (...) {
    return store(error, Status::internal, "Internal fault of an unknown kind. Please report it.");
  }
}

ksink_status report_out_of_memory(ksink_error **error) noexcept {
  if (error != nullptr) *error = out_of_memory();
  return KSINK_ERROR_OUT_OF_MEMORY;
}

ksink_status report_exception(ksink_error **error) noexcept {
  try {
    return describe_exception(error);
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

void refuse_null(const char *name) {
  throw Error(Status::invalid_argument, text(name, " is NULL. Give a valid pointer."));
}

void check_array(const void *array, const char *name, std::int64_t count) {
  if (count < 0) {
    throw Error(Status::invalid_argument,
                text(name, ": the count ", count, " is negative. Give the number of elements."));
  }
  if (count > 0 && array == nullptr) refuse_null(name);
}

void check_output(const void *array, const char *name, std::int64_t size, std::int64_t needed) {
  if (size < needed) {
    throw Error(Status::invalid_argument,
                text("size: ", size, " is too small for ", name, ". Give room for ", needed, "."));
  }
  check_array(array, name, needed);
}

}  // namespace ksink::capi

const char *ksink_version(void) { return KSINK_VERSION_STRING; }

int32_t ksink_abi_version(void) { return KSINK_ABI_VERSION; }

const char *ksink_error_message(const ksink_error *error) {
  if (error == ksink::capi::out_of_memory()) {
    return "Out of memory. Free some, or give a smaller problem; the handles are still usable.";
  }
  return error != nullptr ? error->message.c_str() : "";
}

ksink_status ksink_error_status(const ksink_error *error) {
  return error != nullptr ? static_cast<ksink_status>(error->status) : -1;
}

int64_t ksink_error_site(const ksink_error *error) {
  return error != nullptr ? error->remedy.site : -1;
}

int64_t ksink_error_fewest_sinks(const ksink_error *error) {
  return error != nullptr ? error->remedy.fewest_sinks : -1;
}

double ksink_error_earliest_deadline(const ksink_error *error) {
  return error != nullptr ? error->remedy.earliest_deadline
                          : std::numeric_limits<double>::quiet_NaN();
}

void ksink_error_free(ksink_error *error) {
  if (error != ksink::capi::out_of_memory()) delete error;
}
