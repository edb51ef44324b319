// Owning handles for ksink.h, and its errors as exceptions.
#pragma once

#include <ksink.h>

#include <cstdint>
#include <memory>
#include <stdexcept>

namespace ksink::cli {

struct Free {
  void operator()(ksink_error *handle) const { ksink_error_free(handle); }
  void operator()(ksink_control *handle) const { ksink_control_free(handle); }
  void operator()(ksink_table_reader *handle) const { ksink_table_reader_free(handle); }
  void operator()(ksink_table *handle) const { ksink_table_free(handle); }
  void operator()(ksink_network *handle) const { ksink_network_free(handle); }
  void operator()(ksink_tree *handle) const { ksink_tree_free(handle); }
  void operator()(ksink_solver *handle) const { ksink_solver_free(handle); }
  void operator()(ksink_plan *handle) const { ksink_plan_free(handle); }
  void operator()(ksink_curve *handle) const { ksink_curve_free(handle); }
  void operator()(ksink_analysis *handle) const { ksink_analysis_free(handle); }
};

template <class Object>
using Handle = std::unique_ptr<Object, Free>;

class LibraryError : public std::runtime_error {
 public:
  LibraryError(ksink_status status, const ksink_error *error)
      : std::runtime_error(ksink_error_message(error)),
        status_(status),
        site_(ksink_error_site(error)),
        earliest_deadline_(ksink_error_earliest_deadline(error)) {}

  [[nodiscard]] ksink_status status() const { return status_; }
  /// The site that cannot be served, or -1.
  [[nodiscard]] std::int64_t site() const { return site_; }
  /// NaN if no deadline would do.
  [[nodiscard]] double earliest_deadline() const { return earliest_deadline_; }

 private:
  ksink_status status_;
  std::int64_t site_;
  double earliest_deadline_;
};

/// Calls a function whose last parameter is its error.
template <class Function, class... Arguments>
void call(Function function, Arguments... arguments) {
  ksink_error *error = nullptr;
  const ksink_status status = function(arguments..., &error);
  const Handle<ksink_error> owner(error);
  if (status != KSINK_OK) throw LibraryError(status, error);
}

/// Calls a function whose last parameters are a new object and its error.
template <class Object, class Function, class... Arguments>
Handle<Object> make(Function function, Arguments... arguments) {
  Object *object = nullptr;
  call(function, arguments..., &object);
  return Handle<Object>(object);
}

}  // namespace ksink::cli
