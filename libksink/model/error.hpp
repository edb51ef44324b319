// The one exception that the core throws, besides std::bad_alloc.
#pragma once

#include <cstdint>
#include <limits>
#include <stdexcept>
#include <string>
#include <string_view>

namespace ksink {

/// The values of ksink_status.
enum class Status : std::int32_t {
  ok = 0,
  invalid_argument = 1,
  bad_table = 2,
  infeasible = 3,
  cancelled = 4,
  out_of_memory = 5,
  limit = 6,
  unsupported = 7,
  precision = 8,
  internal = 9,
};

/// What a note starts with if it tells of something that is likely to make the plan wrong.
inline constexpr std::string_view kWarning = "Warning: ";

/// What would make an infeasible request work.
struct Remedy {
  std::int64_t site = -1;
  std::int64_t fewest_sinks = -1;
  double earliest_deadline = std::numeric_limits<double>::quiet_NaN();
};

/// The message says where, what, and what to do.
class Error : public std::runtime_error {
 public:
  Error(Status status, const std::string &message, Remedy remedy = {})
      : std::runtime_error(message), status_(status), remedy_(remedy) {}

  [[nodiscard]] Status status() const { return status_; }
  [[nodiscard]] const Remedy &remedy() const { return remedy_; }

 private:
  Status status_;
  Remedy remedy_;
};

}  // namespace ksink
