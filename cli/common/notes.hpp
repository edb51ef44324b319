// What the user must know, though it does not stop the work.
#pragma once

#include <fmt/core.h>

#include <string>
#include <utility>
#include <vector>

#include "model/diagnostic.hpp"

namespace ksink::cli {

struct Note {
  Severity severity;
  std::string message;
  std::string cause = {};  ///< Without the place, and the prefix of a warning.
};

struct Notes {
  std::string place = {};  ///< Unless it is empty, each new note starts with it.
  std::vector<Note> all = {};

  template <class... Parts>
  void note(fmt::format_string<Parts...> form, Parts &&...parts) {
    add(Severity::note, fmt::format(form, std::forward<Parts>(parts)...));
  }
  /// Of something that is likely to make the plan wrong.
  template <class... Parts>
  void warn(fmt::format_string<Parts...> form, Parts &&...parts) {
    add(Severity::warning, fmt::format(form, std::forward<Parts>(parts)...));
  }
  void add(Severity severity, const std::string &cause) {
    all.push_back(
        {severity, Diagnostic{.severity = severity, .place = place}.say(cause).message, cause});
  }
  /// The library's, each with the flags that `explain` adds to its message.
  template <class Explain>
  void take(const std::vector<Diagnostic> &records, const Explain &explain) {
    for (const Diagnostic &record : records)
      all.push_back({record.severity, explain(record), record.cause});
  }
};

}  // namespace ksink::cli
