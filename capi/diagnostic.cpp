// The getters of an error, and of the record of an error or a note.
#include "handles.hpp"

using namespace ksink;

namespace {

/// What a getter gives for NULL.
const Diagnostic &of(const ksink_diagnostic *record) {
  static const Diagnostic none{Reason{-1}, Severity{-1}, Status{-1}};
  return record != nullptr ? *record : none;
}

const Diagnostic &of(const ksink_error *error) { return of(ksink_error_diagnostic(error)); }

/// The error for a lack of memory cannot hold a text of its own.
const char *text_of(const Diagnostic &record, std::string Diagnostic::*member) {
  if (record.status != Status::out_of_memory) return (record.*member).c_str();
  return "Out of memory. Free some, or give a smaller problem; the handles are still usable.";
}

const Change &change_at(const ksink_diagnostic *record, int64_t remedy, int64_t change) {
  static const Change none;
  const bool exists = change >= 0 && change < ksink_diagnostic_change_count(record, remedy);
  return exists ? record->remedies[remedy][change] : none;
}

}  // namespace

const char *ksink_error_message(const ksink_error *error) {
  return text_of(of(error), &Diagnostic::message);
}
ksink_status ksink_error_status(const ksink_error *error) {
  return static_cast<ksink_status>(of(error).status);
}
int64_t ksink_error_site(const ksink_error *error) { return of(error).site; }
int64_t ksink_error_fewest_sinks(const ksink_error *error) { return of(error).fewest_sinks; }
double ksink_error_earliest_deadline(const ksink_error *error) {
  return of(error).earliest_deadline;
}
const ksink_diagnostic *ksink_error_diagnostic(const ksink_error *error) {
  return error != nullptr ? &error->diagnostic : nullptr;
}

int32_t ksink_diagnostic_reason(const ksink_diagnostic *record) {
  return static_cast<int32_t>(of(record).reason);
}
int32_t ksink_diagnostic_severity(const ksink_diagnostic *record) {
  return static_cast<int32_t>(of(record).severity);
}
const char *ksink_diagnostic_cause(const ksink_diagnostic *record) {
  return text_of(of(record), &Diagnostic::cause);
}
const char *ksink_diagnostic_argument(const ksink_diagnostic *record) {
  return of(record).argument.c_str();
}
int64_t ksink_diagnostic_index(const ksink_diagnostic *record) { return of(record).index; }
int64_t ksink_diagnostic_line(const ksink_diagnostic *record) { return of(record).line; }
int32_t ksink_diagnostic_column(const ksink_diagnostic *record) {
  return static_cast<int32_t>(of(record).column.value_or(Column{-1}));
}
double ksink_diagnostic_value(const ksink_diagnostic *record) { return of(record).excess.value; }
double ksink_diagnostic_limit(const ksink_diagnostic *record) { return of(record).excess.limit; }

int64_t ksink_diagnostic_remedy_count(const ksink_diagnostic *record) {
  return record != nullptr ? std::ssize(record->remedies) : -1;
}
int64_t ksink_diagnostic_change_count(const ksink_diagnostic *record, int64_t remedy) {
  const bool exists = remedy >= 0 && remedy < ksink_diagnostic_remedy_count(record);
  return exists ? std::ssize(record->remedies[remedy]) : -1;
}
const char *ksink_diagnostic_change_option(const ksink_diagnostic *record, int64_t remedy,
                                           int64_t change) {
  return change_at(record, remedy, change).option.c_str();
}
double ksink_diagnostic_change_value(const ksink_diagnostic *record, int64_t remedy,
                                     int64_t change) {
  return change_at(record, remedy, change).value;
}
const char *ksink_diagnostic_change_text(const ksink_diagnostic *record, int64_t remedy,
                                         int64_t change) {
  return change_at(record, remedy, change).text.c_str();
}
