#include "table/table.hpp"

#include <algorithm>
#include <cstddef>

#include "boundary.hpp"
#include "handles.hpp"
#include "table/limits.hpp"
#include "table/unicode.hpp"

struct ksink_table_reader {
  ksink::table::Options options;
};

struct ksink_table {
  ksink::table::Table table;
};

namespace {

using ksink::Error;
using ksink::Status;
using ksink::text;
using ksink::capi::check_output;
using ksink::capi::checked_enum;
using ksink::capi::create;
using ksink::capi::guarded;
using ksink::capi::required;
using ksink::table::Column;

static_assert(static_cast<int32_t>(ksink::table::kColumns.back()) == KSINK_COLUMN_CAPACITY_BACK);

Column checked_column(int32_t column) {
  return checked_enum(column, ksink::table::kColumns.back(), "column", "KSINK_COLUMN_");
}

/// NULL if there is no such table or column.
const ksink::table::Field *find_field(const ksink_table *table, int32_t column) {
  if (table == nullptr || column < 0 || column > KSINK_COLUMN_CAPACITY_BACK) return nullptr;
  return &table->table.fields[static_cast<Column>(column)];
}

}  // namespace

ksink_status ksink_table_reader_create(ksink_table_reader **out, ksink_error **error) {
  return create(out, error, [] { return ksink::table::Options{}; });
}

ksink_status ksink_table_reader_set_source_name(ksink_table_reader *reader, const char *name,
                                                ksink_error **error) {
  return guarded(error,
                 [&] { required(reader, "reader").options.source_name = &required(name, "name"); });
}

ksink_status ksink_table_reader_set_header(ksink_table_reader *reader, int32_t column,
                                           const char *header, ksink_error **error) {
  return guarded(error, [&] {
    std::string &target = required(reader, "reader").options.headers[checked_column(column)];
    if (ksink::table::trimmed(&required(header, "header")).empty()) {
      throw Error(Status::invalid_argument, "header is empty. Give the header of a column.");
    }
    target = header;
  });
}

ksink_status ksink_table_reader_set_capacity(ksink_table_reader *reader, double capacity,
                                             ksink_error **error) {
  return guarded(error, [&] {
    ksink::table::Options &options = required(reader, "reader").options;
    if (!(capacity >= 0)) {
      throw Error(Status::invalid_argument,
                  text("capacity: ", capacity, " is not 0 or more. Give the flow per unit time, ",
                       "or infinity for no limit."));
    }
    if (capacity > 0 && capacity < ksink::kSmallestValue) {
      throw Error(Status::limit, text("capacity: ", capacity, " is below the limit of ",
                                      ksink::kSmallestValue, ". Choose other units."));
    }
    options.capacity = capacity;
  });
}

ksink_status ksink_table_reader_set_decimal_mark(ksink_table_reader *reader, int32_t mark,
                                                 ksink_error **error) {
  return guarded(error, [&] {
    ksink::table::Options &options = required(reader, "reader").options;
    options.decimal_mark =
        checked_enum(mark, ksink::table::DecimalMark::comma, "mark", "KSINK_DECIMAL_");
  });
}

void ksink_table_reader_free(ksink_table_reader *reader) { delete reader; }

ksink_status ksink_table_read(const ksink_table_reader *reader, const char *bytes, int64_t size,
                              ksink_table **out, ksink_error **error) {
  return create(out, error, [&] {
    ksink::capi::check_array(bytes, "bytes", size);
    // One byte past the limit is refused like any more, and fits in a 32-bit size_t.
    const auto count =
        static_cast<std::size_t>(std::min<int64_t>(size, ksink::table::kMaxBytes + 1));
    return ksink::table::read({bytes, count},
                              reader != nullptr ? reader->options : ksink::table::Options{});
  });
}

int64_t ksink_table_site_count(const ksink_table *table) {
  return table != nullptr ? table->table.sites : -1;
}

int32_t ksink_table_has_column(const ksink_table *table, int32_t column) {
  if (table == nullptr) return -1;
  const ksink::table::Field *field = find_field(table, column);
  return field != nullptr && field->present() ? 1 : 0;
}

ksink_status ksink_table_values(const ksink_table *table, int32_t column, double *out, int64_t size,
                                ksink_error **error) {
  return guarded(error, [&] {
    const ksink::table::Table &source = required(table, "table").table;
    const Column wanted = checked_column(column);
    if (source.numbers[wanted].empty()) {
      throw Error(Status::invalid_argument,
                  text("column: the table has no numeric column \"",
                       ksink::table::kColumnNames[wanted], "\". Ask for one that it has."));
    }
    check_output(out, "out", size, source.sites);
    std::copy_n(source.numbers[wanted].data(), source.sites, out);
  });
}

ksink_status ksink_table_site_statuses(const ksink_table *table, int32_t *out, int64_t size,
                                       ksink_error **error) {
  return guarded(error, [&] {
    const ksink::table::Table &source = required(table, "table").table;
    check_output(out, "out", size, source.sites);
    std::fill_n(out, source.sites, KSINK_SITE_CANDIDATE);
    std::transform(source.statuses.begin(), source.statuses.end(), out,
                   [](ksink::SiteStatus status) { return static_cast<int32_t>(status); });
  });
}

const char *ksink_table_site_name(const ksink_table *table, int64_t site) {
  return table != nullptr ? table->table.name(site) : "";
}

const char *ksink_table_unit(const ksink_table *table, int32_t column) {
  const ksink::table::Field *field = find_field(table, column);
  return field != nullptr ? field->unit.c_str() : "";
}

int64_t ksink_table_note_count(const ksink_table *table) {
  return table != nullptr ? static_cast<int64_t>(table->table.messages.notes().size()) : -1;
}

const char *ksink_table_note(const ksink_table *table, int64_t index) {
  if (index < 0 || index >= ksink_table_note_count(table)) return "";
  return table->table.messages.notes()[static_cast<std::size_t>(index)].c_str();
}

void ksink_table_free(ksink_table *table) { delete table; }

ksink_status ksink_network_create_from_table(const ksink_table *table, double tau,
                                             ksink_network **out, ksink_error **error) {
  return create(out, error,
                [&] { return ksink::table::make_network(required(table, "table").table, tau); });
}
