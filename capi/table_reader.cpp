#include <cmath>

#include "boundary.hpp"
#include "handles.hpp"
#include "model/network.hpp"
#include "table/code_page.hpp"
#include "unicode/fold.hpp"
#include "unicode/printable.hpp"
#include "units/unit.hpp"

namespace {

using ksink::Column;
using ksink::Error;
using ksink::Status;
using ksink::text;
using ksink::capi::checked_column;
using ksink::capi::checked_enum;
using ksink::capi::create;
using ksink::capi::guarded;
using ksink::capi::required;

ksink::table::Options &options_of(ksink_table_reader *reader) {
  return required(reader, "reader").options;
}

std::string_view checked_text(const char *given, const char *name, const char *remedy) {
  const std::string_view content = ksink::trimmed(&required(given, name));
  if (content.empty()) throw Error(Status::invalid_argument, text(name, " is empty. ", remedy));
  return content;
}

std::string_view checked_header(const char *header) {
  return checked_text(header, "header", "Give the header of a column.");
}

double checked_capacity(double capacity) {
  const ksink::ColumnFacts &facts = ksink::facts_of(Column::capacity);
  if (!(capacity >= 0)) {
    throw Error(Status::invalid_argument,
                text("capacity: ", capacity, " is not 0 or more. ", facts.remedy));
  }
  if (!facts.range.holds(capacity)) {
    throw Error(Status::limit,
                text("capacity: ", capacity, ' ', ksink::past_the_limits(facts.range, capacity)));
  }
  return capacity;
}

double checked_factor(double factor, const char *name, const char *remedy) {
  if (factor >= ksink::kSmallestValue && factor <= ksink::kLargestValue) return factor;
  throw Error(Status::invalid_argument,
              text(name, ": ", factor, " is not from ", ksink::kSmallestValue, " to ",
                   ksink::kLargestValue, ". ", remedy));
}

}  // namespace

ksink_status ksink_table_reader_create(ksink_table_reader **out, ksink_error **error) {
  return create(out, error, [] { return ksink::table::Options{}; });
}

ksink_status ksink_table_reader_set_source_name(ksink_table_reader *reader, const char *name,
                                                ksink_error **error) {
  return guarded(error, [&] { options_of(reader).source_name = &required(name, "name"); });
}

ksink_status ksink_table_reader_set_header(ksink_table_reader *reader, int32_t column,
                                           const char *header, ksink_error **error) {
  return guarded(
      error, [&] { options_of(reader).headers[checked_column(column)] = checked_header(header); });
}

ksink_status ksink_table_reader_set_capacity(ksink_table_reader *reader, double capacity,
                                             ksink_error **error) {
  return guarded(error, [&] {
    options_of(reader).capacity = checked_capacity(capacity);
    options_of(reader).capacity_unit.clear();
  });
}

ksink_status ksink_table_reader_set_capacity_in(ksink_table_reader *reader, double capacity,
                                                const char *unit, ksink_error **error) {
  return guarded(error, [&] {
    constexpr const char *kRemedy = "Give a unit of flow, such as /h, people/s or veh/h.";
    ksink::table::Options &options = options_of(reader);
    checked_capacity(capacity);
    const std::string_view given = checked_text(unit, "unit", kRemedy);
    const ksink::units::Unit rate = ksink::units::read_unit(given, ksink::Dimension::rate);
    const bool is_only_per_lane = rate.per_lane && rate.count.scale == 0;
    if (rate.doubtful || !(rate.time.said() || is_only_per_lane)) {
      throw Error(Status::invalid_argument,
                  text("unit: ", ksink::excerpt(given), " is no rate. ", kRemedy));
    }
    options.capacity_unit = given;
    options.capacity = capacity;
  });
}

ksink_status ksink_table_reader_set_unit(ksink_table_reader *reader, int32_t column,
                                         const char *unit, ksink_error **error) {
  return guarded(error, [&] {
    const ksink::ColumnFacts &facts = ksink::facts_of(checked_column(column));
    if (!facts.has_unit()) {
      throw Error(Status::invalid_argument,
                  text("column: \"", facts.header,
                       "\" has no unit. Give a column that measures something."));
    }
    options_of(reader).units[facts.column] =
        checked_text(unit, "unit", "Give a unit such as km, min or people/h.");
  });
}

ksink_status ksink_table_reader_set_occupancy(ksink_table_reader *reader, double occupancy,
                                              ksink_error **error) {
  return guarded(error, [&] {
    options_of(reader).occupancy =
        checked_factor(occupancy, "occupancy", "Give the people in a vehicle, such as 2.4.");
  });
}

ksink_status ksink_table_reader_set_capacity_scale(ksink_table_reader *reader, double factor,
                                                   ksink_error **error) {
  return guarded(error, [&] {
    options_of(reader).capacity_scale =
        checked_factor(factor, "factor", "Give what to multiply the capacities by, such as 0.8.");
  });
}

ksink_status ksink_table_reader_set_sink_room(ksink_table_reader *reader, const char *room,
                                              ksink_error **error) {
  return guarded(error, [&] {
    options_of(reader).sink_room =
        checked_text(room, "room", "Give how many a sink holds, such as 500.");
  });
}

ksink_status ksink_table_reader_set_decimal_mark(ksink_table_reader *reader, int32_t mark,
                                                 ksink_error **error) {
  return guarded(error, [&] {
    options_of(reader).decimal_mark =
        checked_enum(mark, ksink::table::DecimalMark::comma, "mark", "KSINK_DECIMAL_");
  });
}

ksink_status ksink_table_reader_set_encoding(ksink_table_reader *reader, const char *encoding,
                                             ksink_error **error) {
  return guarded(error, [&] {
    ksink::table::Options &options = options_of(reader);
    std::string name(checked_text(encoding, "encoding", "Give one such as shift_jis."));
    ksink::table::check_code_page(name);
    options.encoding = std::move(name);
  });
}

ksink_status ksink_table_reader_add_filter(ksink_table_reader *reader, const char *header,
                                           const char *value, ksink_error **error) {
  return guarded(error, [&] {
    options_of(reader).filters.push_back(
        {std::string(checked_header(header)), &required(value, "value")});
  });
}

ksink_status ksink_table_reader_ignore_header(ksink_table_reader *reader, const char *header,
                                              ksink_error **error) {
  return guarded(error, [&] { options_of(reader).ignored.emplace_back(checked_header(header)); });
}

void ksink_table_reader_free(ksink_table_reader *reader) { delete reader; }
