#include "table/values.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "model/network.hpp"
#include "support/text.hpp"
#include "table/number.hpp"
#include "table/unicode.hpp"

namespace ksink::table {
namespace {

constexpr std::string_view kSetMark = "set the reader's decimal mark (--decimal point|comma).";

/// A value is 0, or its size lies between these.
struct Range {
  double smallest;
  double largest;
  bool any_sign;
};

constexpr Range range_of(Column column) {
  constexpr double kLargestCost = 1e250;
  if (is_coordinate(column)) return {0, column == Column::lon ? 180.0 : 90.0, true};
  if (column == Column::position) return {0, kLargestValue, true};
  if (column == Column::sink_cost) return {0, kLargestCost, false};
  return {kSmallestValue, is_capacity(column) ? kInfinity : kLargestValue, false};
}

constexpr ByColumn<std::string_view> kRemedies{{
    "",
    "Give the distance along the path from one fixed point.",
    "Give the distance to the next row, or 0.",
    "Give how many start at the site, or 0.",
    R"(Give the flow per unit time, "inf" for no limit, or 0 if closed.)",
    "Give what a sink here costs, 0 if it is free, or forbid the site.",
    R"(Give "required" or "forbidden", or leave it empty for a candidate.)",
    "Give the longitude in decimal degrees, from -180 to 180.",
    "Give the latitude in decimal degrees, from -90 to 90.",
    "Give the time to the next row, or leave it empty to use the length.",
    "Give the time from the next row, or leave it empty if it is the same both ways.",
    R"(Give the flow per unit time from the next row, "inf" for no limit, or 0 if closed.)",
}};

bool means_unlimited(std::string_view cell) {
  if (cell.starts_with('+')) cell.remove_prefix(1);
  return is_word(cell, "inf") || is_word(cell, "infinity") || is_word(cell, "unlimited") ||
         cell == "\xE2\x88\x9E";
}

std::string_view mark_name(char mark) { return mark == '.' ? "point" : "comma"; }

}  // namespace

Values::Values(const Header &header, DecimalMark mark, Messages &messages)
    : header_(header), messages_(messages), settled_(mark != DecimalMark::automatic) {
  if (settled_) mark_ = mark == DecimalMark::point ? '.' : ',';
}

double Values::number(Column column, std::string_view cell, std::size_t line) {
  if (cell.empty()) return std::numeric_limits<double>::quiet_NaN();
  const double value = parse(column, cell, line);
  const Range range = range_of(column);
  const double size = range.any_sign ? std::abs(value) : value;
  if ((size >= range.smallest && size <= range.largest) || size == 0) return value;
  if (!std::isnan(value)) refuse_range(column, cell, value, line);
  if (!is_capacity(column) || !means_unlimited(cell)) refuse_text(column, cell, line);
  return kInfinity;
}

SiteStatus Values::status(std::string_view cell, std::size_t line) const {
  if (cell.empty() || is_word(cell, "candidate")) return SiteStatus::candidate;
  if (is_word(cell, "required")) return SiteStatus::required;
  if (is_word(cell, "forbidden")) return SiteStatus::forbidden;
  messages_.refuse(place(Column::status, line),
                   text(excerpt(cell), " is not a status. ", kRemedies[Column::status]));
}

void Values::refuse_empty(Column column, std::size_t line) const {
  const bool of_site = column == Column::position || column == Column::supply;
  messages_.refuse(place(column, line),
                   text("the cell is empty. ", kRemedies[column],
                        of_site ? " If the row is a total or a remark, delete it." : ""));
}

double Values::parse(Column column, std::string_view cell, std::size_t line) {
  if (is_coordinate(column)) {
    return parse_number(cell, std::find(cell.begin(), cell.end(), ',') != cell.end() ? ',' : '.');
  }
  if (!settled_ && is_ambiguous(cell)) settle_ambiguity(cell, place(column, line));
  if (mark_ == 0) learn_mark(cell, line);
  return parse_number(cell, mark_ != 0 ? mark_ : '.');
}

void Values::learn_mark(std::string_view cell, std::size_t line) {
  mark_ = implied_mark(cell);
  if (mark_ == 0) return;
  evidence_ = cell;
  evidence_line_ = line;
}

/// Runs at most once, so reading stays linear.
void Values::look_ahead_for_mark(std::string_view ambiguous, Place where) {
  bool any_comma = false;
  Records rows = header_.row;
  while (rows.next(messages_)) {
    for (const Column column : kColumns) {
      if (!is_numeric(column) || is_coordinate(column)) continue;
      const std::string_view cell = rows.cell(header_.fields[column].index).text;
      learn_mark(cell, rows.line());
      if (mark_ != 0) return;
      if (any_comma || cell.find(',') == std::string_view::npos || !is_ambiguous(cell)) continue;
      any_comma = true;
      ambiguous = cell;
      where = place(column, rows.line());
    }
  }
  // Commas between the cells and none in the numbers: that is the table's own format.
  if (rows.separator() == ',' && !any_comma) return;
  const double as_point = parse_number(ambiguous, '.');
  const double as_comma = parse_number(ambiguous, ',');
  messages_.refuse(where, text(excerpt(ambiguous), " is ambiguous: it is ", as_point,
                               " with a decimal point and ", as_comma, " with a decimal comma. ",
                               "Write it without a thousands separator, or ", kSetMark));
}

void Values::settle_ambiguity(std::string_view cell, Place where) {
  if (mark_ == 0) look_ahead_for_mark(cell, where);
  const bool own_format = header_.row.separator() == ',' && mark_ == '.';
  if (own_format && cell.find(',') == std::string_view::npos) return;
  settled_ = true;
  const std::string reason = mark_ != 0 ? text("line ", evidence_line_, " has ", excerpt(evidence_))
                                        : "commas separate the cells";
  if (mark_ == 0) mark_ = '.';
  messages_.note(
      where, text(excerpt(cell), " was read as ", parse_number(cell, mark_), ", with a decimal ",
                  mark_name(mark_), ", because ", reason, ". If that is wrong, ", kSetMark));
}

void Values::refuse_text(Column column, std::string_view cell, std::size_t line) const {
  const Place where = place(column, line);
  if (!is_coordinate(column) && implied_mark(cell) != 0) {
    const std::string reason =
        evidence_.empty() ? "which was asked for"
                          : text("as in ", excerpt(evidence_), " on line ", evidence_line_);
    messages_.refuse(where,
                     text(excerpt(cell), " is not a number with a decimal ", mark_name(mark_), ", ",
                          reason, ". Write all the numbers in one way."));
  }
  if (means_unlimited(cell)) {
    messages_.refuse(where, text(excerpt(cell), " is not finite. ", kRemedies[column]));
  }
  const bool has_unit = is_digit(cell.front()) && !is_digit(cell.back());
  const bool units_row =
      line == header_.row.line() + 1 && std::none_of(cell.begin(), cell.end(), is_digit);
  messages_.refuse(where, text(excerpt(cell), " is not a number. ", kRemedies[column],
                               has_unit || units_row
                                   ? " A unit belongs in the header, in brackets, and not below it."
                                   : ""));
}

void Values::refuse_range(Column column, std::string_view cell, double value,
                          std::size_t line) const {
  const Place where = place(column, line);
  const Range range = range_of(column);
  if (is_coordinate(column) || (value < 0 && !range.any_sign)) {
    messages_.refuse(
        where, text(printable(cell), " is ",
                    is_coordinate(column) ? "out of range. " : "negative. ", kRemedies[column]));
  }
  const bool large = std::abs(value) > 1;
  messages_.refuse(where,
                   text(printable(cell), " is so ", large ? "large" : "small",
                        " that results could overflow; the limit is ",
                        large ? range.largest : range.smallest, ". Choose other units."),
                   Status::limit);
}

}  // namespace ksink::table
