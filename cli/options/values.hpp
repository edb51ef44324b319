// What was typed for each flag, read as its type. Each refusal is a Failure that names the flag.
#pragma once

#include <limits>
#include <map>

#include "common/failure.hpp"
#include "options/program.hpp"
#include "unicode/printable.hpp"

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

[[noreturn]] void refuse_value(const std::string &flag, const std::string &value,
                               const std::string &wanted);

/// With `takes_percent`, "80%" is 0.8.
double read_number(const std::string &flag, const std::string &text, const Bounds &bounds,
                   bool takes_percent = false);

struct GivenFlow {
  double value;
  std::string unit;  ///< All that follows the number.
};

/// Each value is empty where its flag was not given.
struct Values {
  std::size_t command = 0;
  std::vector<Flag> flags;  ///< Those that the command takes.
  std::map<std::string, std::vector<std::string>> typed;

  [[nodiscard]] bool has(const std::string &flag) const { return typed.contains(flag); }
  /// Those of these flags that were given.
  [[nodiscard]] std::vector<std::string> given(std::initializer_list<const char *> some) const;
  [[nodiscard]] std::optional<std::string> text(const std::string &flag) const;
  /// Each value of a flag that may be repeated.
  [[nodiscard]] std::vector<std::string> texts(const std::string &flag) const;
  /// The items between commas.
  [[nodiscard]] std::vector<std::string> list(const std::string &flag) const;
  [[nodiscard]] std::optional<double> number(const std::string &flag, const Bounds &bounds) const;
  [[nodiscard]] std::optional<GivenFlow> flow(const std::string &flag) const;
  [[nodiscard]] std::optional<std::int32_t> whole(const std::string &flag, int least,
                                                  const std::string &or_else = "") const;
  [[nodiscard]] std::optional<std::int32_t> word(const std::string &flag, Words words) const;
  /// The values of a repeated NAME=VALUE flag, by the place of each name among `names`.
  [[nodiscard]] std::map<std::int32_t, std::string> pairs(const std::string &flag, Words names,
                                                          const std::string &example) const;

  /// The library's message, with a flag in place of its argument.
  [[nodiscard]] std::string message(const Diagnostic &diagnostic) const;
  /// A sentence with the flags of each remedy that this command can make, or "".
  [[nodiscard]] std::string remedies(const Diagnostic &diagnostic) const;
  [[nodiscard]] std::string explain(const Diagnostic &diagnostic) const {
    return message(diagnostic) + remedies(diagnostic);
  }
};

/// Reads the command line, and unless it asks for --help or --version, does the work. Whatever goes
/// wrong is told, with the flags that would mend it. Returns the exit status.
int run(const Program &program, std::vector<std::string> arguments, void (*work)(const Values &),
        void (*tell)(std::string_view));

}  // namespace ksink::cli
