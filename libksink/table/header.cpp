#include "table/header.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "support/text.hpp"
#include "table/limits.hpp"
#include "table/naming.hpp"
#include "table/number.hpp"
#include "table/unicode.hpp"
#include "table/units.hpp"

namespace ksink::table {
namespace {

/// The part of the text in which the header is sought.
struct Start {
  std::string_view utf8;
  std::size_t line = 1;
  std::string_view separators = ",;\t";

  [[nodiscard]] std::string_view first_line() const {
    return utf8.substr(0, utf8.find_first_of("\r\n"));
  }
  void skip_line() {
    utf8 = after_line_end(utf8.substr(first_line().size()));
    ++line;
  }
};

/// Follows a first line such as `sep=;`, which Excel reads and does not show.
Start after_separator_line(std::string_view utf8, const Messages &messages) {
  Start start{utf8};
  std::string_view first = start.first_line();
  if (first.starts_with('"')) first.remove_prefix(1);
  if (!is_word(first.substr(0, 4), "sep=")) return start;
  start.separators = first.substr(4, 1);
  if (first.substr(4).starts_with("\\t")) start.separators = "\t";
  if (start.separators.find_first_of(",;\t|:") != 0) {
    messages.refuse({1},
                    text(excerpt(first), " names no separator that can be used. Give a comma, ",
                         "a semicolon, a tab, a bar or a colon, as in sep=;"));
  }
  start.skip_line();
  return start;
}

bool is_complete(const ByColumn<Match> &matches) {
  return matches[Column::supply].fit != Fit::none &&
         (matches[Column::position].fit != Fit::none || matches[Column::length].fit != Fit::none);
}

/// A cursor before the header or, if no line is one, before the line that comes nearest.
Records seek_header(Start start, const Options &options, const Messages &messages) {
  Records best(start.utf8, start.separators.front(), start.line);
  std::pair<std::size_t, std::size_t> best_rank;  // Known columns, then cells.
  std::size_t first_line_with_text = 0;
  const std::size_t size = start.utf8.size();
  for (; start.line <= kMaxHeaderLine && !start.utf8.empty() &&
         size - start.utf8.size() <= kMaxLineLength;
       start.skip_line()) {
    for (const char separator : start.separators) {
      // Each line starts afresh, so that a stray quote in a title cannot hide the header.
      Records before(start.utf8, separator, start.line);
      Records row = before;
      const bool sound = row.advance() == Records::Fault::none;
      if (sound && row.blank()) continue;
      if (row.cells().size() > kMaxColumns) {
        messages.refuse({start.line},
                        text("the row is wider than the limit of ", kMaxColumns,
                             " columns. Give one row for each site."),
                        Status::limit);
      }
      const ByColumn<Match> matches = match_columns(row.cells(), options);
      if (is_complete(matches)) return before;
      if (first_line_with_text == 0) first_line_with_text = start.line;
      const auto known = std::count_if(matches.values.begin(), matches.values.end(),
                                       [](const Match &match) { return match.fit != Fit::none; });
      const std::pair rank(static_cast<std::size_t>(known), row.cells().size());
      if (rank > best_rank &&
          (rank.first > best_rank.first || start.line == first_line_with_text)) {
        best = before;
        best_rank = rank;
      }
    }
  }
  return best;
}

/// The quoted headers of the cells for which `wanted(index)` holds.
template <class Wanted>
std::string list_headers(const Records &row, Wanted wanted) {
  constexpr std::size_t kMost = 40;
  std::string list;
  std::size_t count = 0;
  for (std::size_t i = 0; i < row.cells().size(); ++i) {
    if (row.cell(i).text.empty() || !wanted(i) || ++count > kMost) continue;
    list += text(count > 1 ? ", " : "", excerpt(row.cell(i).text));
  }
  return count > kMost ? text(list, " and ", count - kMost, " more") : list;
}

std::string how_to_choose(Column column) {
  return text("set the reader's header for it (--column ", kColumnNames[column], "=HEADER)");
}

[[noreturn]] void refuse_empty(const Messages &messages) {
  messages.refuse({},
                  "the table is empty. Give a header such as name,position,supply,capacity and a "
                  "row for each site.");
}

/// Explains a text without a header, if it is no table at all.
void refuse_other_text(std::string_view utf8, const Messages &messages) {
  const std::size_t start = utf8.find_first_not_of(",;\t\r\n ");
  if (start == std::string_view::npos) refuse_empty(messages);
  if (utf8[start] == '{' || utf8[start] == '[') {
    messages.refuse({}, "this is JSON, not a CSV table. ksink-gis makes a table from GeoJSON.");
  }
  if (utf8[start] == '<') {
    messages.refuse({}, "this is XML or HTML, not a CSV table. Save the sheet as \"CSV UTF-8\".");
  }
}

[[noreturn]] void refuse_missing(const Records &row, std::string_view what, std::string_view remedy,
                                 const Messages &messages) {
  messages.refuse(
      {row.line()},
      text("there is no column ", what, " among ",
           list_headers(row, [](std::size_t) { return true; }), ". ", remedy,
           row.cells().size() > 1 ? "" : " Separate the columns by commas, semicolons or tabs."));
}

void check_needed_columns(const Records &row, const ByColumn<Match> &matches,
                          const Options &options, const Messages &messages) {
  const auto has = [&](Column column) { return matches[column].fit != Fit::none; };
  for (const Column column : kColumns) {
    if (options.headers[column].empty() || has(column)) continue;
    refuse_missing(row, excerpt(options.headers[column]),
                   text("Correct the header given for ", kColumnNames[column], "."), messages);
  }
  const auto need = [&](Column column, std::string_view why) {
    if (has(column)) return;
    refuse_missing(row, excerpt(kColumnNames[column]),
                   text("Add one ", why, ", or ", how_to_choose(column), "."), messages);
  };
  need(Column::supply, "that says how many start at each site");
  if (!has(Column::length)) need(Column::position, "(or \"length\", the distance to the next row)");
  if (has(Column::lon)) need(Column::lat, "to go with the longitudes");
  if (has(Column::lat)) need(Column::lon, "to go with the latitudes");
}

Field field_of(Column column, const Match &match, const Records &row, Messages &messages) {
  if (match.fit == Fit::none) return {};
  const std::size_t index = match.cells.front();
  const std::string_view header = row.cell(index).text;
  // Which of two synonyms names the sites changes no figure, so the first will do.
  if (match.cells.size() > 1 && (column != Column::name || match.fit != Fit::synonym)) {
    messages.refuse({row.line()},
                    text("columns ", index + 1, " (", excerpt(header), ") and ", match.cells[1] + 1,
                         " (", excerpt(row.cell(match.cells[1]).text), ") could both be the ",
                         kColumnNames[column], ". Rename one, or ", how_to_choose(column), "."));
  }
  if (match.fit == Fit::synonym) {
    messages.note({row.line(), header},
                  text("read as ", excerpt(kColumnNames[column]),
                       column == Column::position ? ", measured from one fixed point." : "."));
  }
  return {index, std::string(header), printable(match.unit)};
}

/// Refuses a cell that two columns share, and notes the cells that none has.
void account_for_cells(const Header &header, Messages &messages) {
  std::vector<std::optional<Column>> owners(header.row.cells().size());
  for (const Column column : kColumns) {
    const Field &field = header.fields[column];
    // Sites may well be named by their position.
    if (!field.present() || column == Column::name) continue;
    if (const auto owner = std::exchange(owners[field.index], column)) {
      messages.refuse({header.row.line(), field.header},
                      text("this header is given for both ", kColumnNames[*owner], " and ",
                           kColumnNames[column], ". Give each its own column."));
    }
  }
  const std::string ignored = list_headers(header.row, [&](std::size_t i) {
    return !owners[i] && i != header.fields[Column::name].index;
  });
  if (!ignored.empty()) messages.note({header.row.line()}, text("ignored columns: ", ignored, "."));
}

/// Notes the lines above the header, and refuses one that looks like a site.
void account_for_titles(Start start, const Header &header, Messages &messages) {
  const Column place =
      header.fields[Column::position].present() ? Column::position : Column::length;
  Start first;
  std::size_t count = 0;
  for (; start.line < header.row.line(); start.skip_line()) {
    Records row(start.first_line(), header.row.separator(), start.line);
    if (row.advance() == Records::Fault::none && row.blank()) continue;
    const auto holds_number = [&](Column column) {
      const std::string_view cell = row.cell(header.fields[column].index).text;
      return !std::isnan(parse_number(cell, '.')) || !std::isnan(parse_number(cell, ','));
    };
    if (holds_number(Column::supply) && holds_number(place)) {
      messages.refuse({start.line, header.fields[Column::supply].header},
                      text("this looks like a site, but the header is below it, on line ",
                           header.row.line(), ". Move the header up, or delete this row."));
    }
    if (count++ == 0) first = start;
  }
  if (count == 0) return;
  messages.note({first.line},
                text("skipped ", count, count == 1 ? " title row" : " title rows",
                     " above the header, starting with ", excerpt(first.first_line()), "."));
}

}  // namespace

Header read_header(std::string_view utf8, const Options &options, Messages &messages) {
  const Start start = after_separator_line(utf8, messages);
  Header header{seek_header(start, options, messages), {}};
  Records trial = header.row;
  trial.advance();
  if (!is_complete(match_columns(trial.cells(), options))) refuse_other_text(start.utf8, messages);
  if (!header.row.next(messages)) refuse_empty(messages);
  const ByColumn<Match> matches = match_columns(header.row.cells(), options);
  check_needed_columns(header.row, matches, options, messages);
  if (header.row.line() > kMaxHeaderLine) {
    messages.refuse({header.row.line()},
                    text("the header is past the limit of line ", kMaxHeaderLine,
                         ". Delete the rows above it."),
                    Status::limit);
  }
  for (const Column column : kColumns) {
    header.fields[column] = field_of(column, matches[column], header.row, messages);
  }
  account_for_titles(start, header, messages);
  account_for_cells(header, messages);
  check_units(header, messages);
  return header;
}

}  // namespace ksink::table
