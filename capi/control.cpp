#include <limits>

#include "boundary.hpp"
#include "handles.hpp"

using namespace ksink;
using namespace ksink::capi;

ksink_status ksink_control_create(ksink_control **out, ksink_error **error) {
  return create(out, error, [] { return std::make_shared<Control>(); });
}

ksink_status ksink_control_set_threads(ksink_control *control, int32_t threads,
                                       ksink_error **error) {
  return guarded(error, [&] {
    required(control, "control");
    if (threads < 0) {
      refuse(Argument{"threads"}, threads, " is negative. Give 1 or more, or 0 to let ksink pick.");
    }
    control->control->set_threads(threads);
  });
}

ksink_status ksink_control_set_simd(ksink_control *control, int32_t enabled, ksink_error **error) {
  return guarded(error, [&] {
    required(control, "control");
    if (enabled != 0 && enabled != 1) {
      refuse(Argument{"enabled"}, enabled, " is unknown. Give 0 or 1.");
    }
    control->control->set_simd(enabled == 1);
  });
}

ksink_status ksink_control_set_memory_budget(ksink_control *control, int64_t bytes,
                                             ksink_error **error) {
  return guarded(error, [&] {
    required(control, "control");
    if (bytes < 0)
      refuse(Argument{"bytes"}, bytes, " is negative. Give a size, or 0 for no limit.");
    control->control->set_memory_budget(bytes);
  });
}

void ksink_control_cancel(ksink_control *control) {
  if (control != nullptr) control->control->cancel();
}

int32_t ksink_control_is_cancelled(const ksink_control *control) {
  if (control == nullptr) return -1;
  return control->control->cancelled() ? 1 : 0;
}

double ksink_control_progress(const ksink_control *control) {
  return control != nullptr ? control->control->progress()
                            : std::numeric_limits<double>::quiet_NaN();
}

void ksink_control_free(ksink_control *control) { delete control; }
