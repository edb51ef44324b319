// The values of the flags, each read as its type.
#pragma once

#include <initializer_list>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "request/flags.hpp"
#include "request/words.hpp"

namespace ksink::cli {

struct Bounds {
  double least;
  double most;
  const char *words;
};

inline constexpr double kLeastNormal = std::numeric_limits<double>::min();
inline constexpr Bounds kPositive{kLeastNormal, 1 / kLeastNormal, "a number above 0, such as 1.5"};
inline constexpr Bounds kTime{0, std::numeric_limits<double>::max(),
                              "a number from 0 up, such as 1.5"};
inline constexpr Bounds kLimit{0, kInfinity,
                               "a number from 0 up, such as 1.5, or inf for no limit"};
inline constexpr Bounds kPercent{0, 100, "a number from 0 to 100"};

[[noreturn]] void refuse_value(const std::string &flag, const std::string &value,
                               const std::string &wanted);

double read_number(const std::string &flag, const std::string &text, const Bounds &bounds);

/// A bare number is checked now, and one with a unit once the table is there.
GivenQuantity read_quantity(const std::string &flag, const std::string &text, std::int32_t kind,
                            const Bounds &bounds);

/// Each value is empty where its flag was not given.
class Values {
 public:
  explicit Values(const Flags &flags) : values_(flags.values) {}

  [[nodiscard]] bool has(const std::string &flag) const { return values_.contains(flag); }
  /// Those of these flags that were given.
  [[nodiscard]] std::vector<std::string> given(std::initializer_list<const char *> flags) const;

  [[nodiscard]] std::optional<std::string> text(const std::string &flag) const;
  /// Each value of a flag that may be repeated.
  [[nodiscard]] std::vector<std::string> texts(const std::string &flag) const;
  /// The items between commas.
  [[nodiscard]] std::vector<std::string> list(const std::string &flag) const;
  [[nodiscard]] std::optional<double> number(const std::string &flag, const Bounds &bounds) const;
  [[nodiscard]] std::optional<GivenQuantity> quantity(const std::string &flag, std::int32_t kind,
                                                      const Bounds &bounds) const;
  [[nodiscard]] std::optional<std::int32_t> whole(const std::string &flag, int least,
                                                  const std::string &or_else = "") const;
  [[nodiscard]] std::optional<std::int32_t> word(const std::string &flag, Words words) const;
  /// The values of a repeated NAME=VALUE flag, by the place of each name among `names`.
  [[nodiscard]] std::map<std::int32_t, std::string> pairs(const std::string &flag, Words names,
                                                          const std::string &example) const;

 private:
  const std::map<std::string, std::vector<std::string>> &values_;
};

}  // namespace ksink::cli
