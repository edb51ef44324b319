// The getters of an error, and of the record of an error or a note.
#include <limits>

#include "handles.hpp"

using namespace ksink;

namespace {

constexpr double kNone = std::numeric_limits<double>::quiet_NaN();

/// The error for a lack of memory cannot hold a text of its own.
const char *text_of(const ksink_diagnostic *diagnostic, std::string Diagnostic::*member) {
  if (diagnostic == nullptr) return "";
  if (diagnostic->status != Status::out_of_memory) return (diagnostic->*member).c_str();
  return "Out of memory. Free some, or give a smaller problem; the handles are still usable.";
}

const Change *change_at(const ksink_diagnostic *diagnostic, int64_t remedy, int64_t change) {
  const bool exists = change >= 0 && change < ksink_diagnostic_change_count(diagnostic, remedy);
  return exists ? &diagnostic->remedies[remedy][change] : nullptr;
}

}  // namespace

const char *ksink_error_message(const ksink_error *error) {
  return text_of(ksink_error_diagnostic(error), &Diagnostic::message);
}

ksink_status ksink_error_status(const ksink_error *error) {
  return error != nullptr ? static_cast<ksink_status>(error->diagnostic.status) : -1;
}

int64_t ksink_error_site(const ksink_error *error) {
  return error != nullptr ? error->diagnostic.site : -1;
}

int64_t ksink_error_fewest_sinks(const ksink_error *error) {
  return error != nullptr ? error->diagnostic.fewest_sinks : -1;
}

double ksink_error_earliest_deadline(const ksink_error *error) {
  return error != nullptr ? error->diagnostic.earliest_deadline : kNone;
}

const ksink_diagnostic *ksink_error_diagnostic(const ksink_error *error) {
  return error != nullptr ? &error->diagnostic : nullptr;
}

int32_t ksink_diagnostic_reason(const ksink_diagnostic *diagnostic) {
  return diagnostic != nullptr ? static_cast<int32_t>(diagnostic->reason) : -1;
}

int32_t ksink_diagnostic_severity(const ksink_diagnostic *diagnostic) {
  return diagnostic != nullptr ? static_cast<int32_t>(diagnostic->severity) : -1;
}

const char *ksink_diagnostic_cause(const ksink_diagnostic *diagnostic) {
  return text_of(diagnostic, &Diagnostic::cause);
}

const char *ksink_diagnostic_argument(const ksink_diagnostic *diagnostic) {
  return diagnostic != nullptr ? diagnostic->argument.c_str() : "";
}

int64_t ksink_diagnostic_index(const ksink_diagnostic *diagnostic) {
  return diagnostic != nullptr ? diagnostic->index : -1;
}

int64_t ksink_diagnostic_line(const ksink_diagnostic *diagnostic) {
  return diagnostic != nullptr ? diagnostic->line : -1;
}

int32_t ksink_diagnostic_column(const ksink_diagnostic *diagnostic) {
  return diagnostic != nullptr && diagnostic->column ? static_cast<int32_t>(*diagnostic->column)
                                                     : -1;
}

double ksink_diagnostic_value(const ksink_diagnostic *diagnostic) {
  return diagnostic != nullptr ? diagnostic->excess.value : kNone;
}

double ksink_diagnostic_limit(const ksink_diagnostic *diagnostic) {
  return diagnostic != nullptr ? diagnostic->excess.limit : kNone;
}

int64_t ksink_diagnostic_remedy_count(const ksink_diagnostic *diagnostic) {
  return diagnostic != nullptr ? std::ssize(diagnostic->remedies) : -1;
}

int64_t ksink_diagnostic_change_count(const ksink_diagnostic *diagnostic, int64_t remedy) {
  const bool exists = remedy >= 0 && remedy < ksink_diagnostic_remedy_count(diagnostic);
  return exists ? std::ssize(diagnostic->remedies[remedy]) : -1;
}

const char *ksink_diagnostic_change_option(const ksink_diagnostic *diagnostic, int64_t remedy,
                                           int64_t change) {
  const Change *found = change_at(diagnostic, remedy, change);
  return found != nullptr ? found->option.c_str() : "";
}

double ksink_diagnostic_change_value(const ksink_diagnostic *diagnostic, int64_t remedy,
                                     int64_t change) {
  const Change *found = change_at(diagnostic, remedy, change);
  return found != nullptr ? found->value : kNone;
}

const char *ksink_diagnostic_change_text(const ksink_diagnostic *diagnostic, int64_t remedy,
                                         int64_t change) {
  const Change *found = change_at(diagnostic, remedy, change);
  return found != nullptr ? found->text.c_str() : "";
}
