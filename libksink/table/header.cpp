#include "table/header.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "support/text.hpp"
#include "table/cells.hpp"
#include "table/header_units.hpp"
#include "table/hints.hpp"
#include "table/limits.hpp"
#include "table/naming.hpp"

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

/// How well a row names the supply and a place: by the worse of the two.
Fit completeness(const Naming &naming) {
  const ByColumn<Match> &matches = naming.matches;
  return std::min(matches[Column::supply].fit,
                  std::max(matches[Column::position].fit, matches[Column::length].fit));
}

/// A cursor before the header or, if no line is one, before the line that comes nearest. A line
/// that is a header only by guessing serves if no better one follows.
Records seek_header(Start start, const Options &options, const Messages &messages) {
  Records best(start.utf8, start.separators.front(), start.line);
  std::pair<std::size_t, std::size_t> best_rank;  // Known columns, then cells.
  std::optional<Records> guessed;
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
      const Naming naming = name_columns(row.cells(), options);
      const ByColumn<Match> &matches = naming.matches;
      if (completeness(naming) > Fit::guess) return before;
      if (completeness(naming) == Fit::guess && !guessed) guessed = before;
      if (first_line_with_text == 0) first_line_with_text = start.line;
      const auto known = std::count_if(matches.values.begin(), matches.values.end(),
                                       [](const Match &match) { return match.found(); });
      const std::pair rank(static_cast<std::size_t>(known), row.cells().size());
      if (rank > best_rank &&
          (rank.first > best_rank.first || start.line == first_line_with_text)) {
        best = before;
        best_rank = rank;
      }
    }
  }
  return guessed.value_or(best);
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
  return text("set the reader's header for it (--column ", facts_of(column).header, "=HEADER)");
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

void check_needed_columns(const Records &row, const Naming &naming, const Options &options,
                          const Messages &messages) {
  const auto has = [&](Column column) { return naming.matches[column].found(); };
  for (const ColumnFacts &facts : kColumns) {
    if (options.headers[facts.column].empty() || has(facts.column)) continue;
    refuse_missing(row, excerpt(options.headers[facts.column]),
                   text("Correct the header given for ", facts.header, "."), messages);
  }
  for (const std::string &ignored : options.ignored) {
    const Match match = naming.find(ignored);
    if (!match.found())
      refuse_missing(row, excerpt(ignored), "Correct the header to leave out (--ignore).",
                     messages);
    for (const ColumnFacts &facts : kColumns) {
      if (naming.matches[facts.column].cells != match.cells) continue;
      messages.refuse({row.line()},
                      text(excerpt(ignored), " is both to be left out and to be read as ",
                           facts.header, ". Choose one."),
                      Status::invalid_argument);
    }
  }
  const auto need = [&](Column column, std::string_view why) {
    if (has(column)) return;
    refuse_missing(row, excerpt(facts_of(column).header),
                   text("Add one ", why, ", or ", how_to_choose(column), "."), messages);
  };
  need(Column::supply, "that says how many start at each site");
  if (!has(Column::length)) need(Column::position, "(or \"length\", the distance to the next row)");
  if (has(Column::lon)) need(Column::lat, "to go with the longitudes");
  if (has(Column::lat)) need(Column::lon, "to go with the latitudes");
}

Field field_of(Column column, const Match &match, const Records &row, Messages &messages) {
  if (!match.found()) return {};
  const std::size_t index = match.cells.front();
  const std::string_view header = row.cell(index).text;
  // Which of two synonyms names the sites changes no figure, so the first will do.
  const bool may_choose = column == Column::name && match.fit == Fit::synonym;
  // Nor does it matter for lanes, until a capacity turns out to be per lane.
  if (match.cells.size() > 1 && column == Column::lanes && match.fit == Fit::own_name) return {};
  if (match.cells.size() > 1 && !may_choose) {
    messages.refuse({row.line()},
                    text("columns ", index + 1, " (", excerpt(header), ") and ", match.cells[1] + 1,
                         " (", excerpt(row.cell(match.cells[1]).text), ") could both be the ",
                         facts_of(column).header, ". Rename one, or ", how_to_choose(column), "."));
  }
  if (match.fit <= Fit::synonym) {
    messages.note({row.line(), header},
                  text("read as ", excerpt(facts_of(column).header),
                       column == Column::position ? ", measured from one fixed point." : "."));
  }
  return {index, std::string(header), {}};
}

void find_filtered_cells(Header &header, const Naming &naming, const Options &options,
                         const Messages &messages) {
  for (const Filter &filter : options.filters) {
    const Match match = naming.find(filter.header);
    constexpr std::string_view kRemedy = "Correct the header to pick rows by (--where).";
    if (!match.found()) refuse_missing(header.row, excerpt(filter.header), kRemedy, messages);
    if (match.cells.size() > 1) {
      messages.refuse({header.row.line()},
                      text("several columns are called ", excerpt(filter.header), ". ", kRemedy));
    }
    header.filtered.push_back(match.cells.front());
  }
}

bool hints_at(Column column, std::string_view header) {
  if (column == Column::entry_time) return header.starts_with("entry");
  const auto has = [header](std::string_view part) {
    return header.find(part) != std::string_view::npos;
  };
  if (column == Column::start_delay)
    return has("delay") || header.starts_with("depart") || header.starts_with("starttime") ||
           header.starts_with("startd");
  return header.starts_with("room") || ((has("sink") || has("shelter")) &&
                                        (has("room") || has("cap") || has("size") || has("place")));
}

/// Refuses a cell that two columns share, and notes the cells that nothing accounts for.
void account_for_cells(const Header &header, const Naming &naming, const Options &options,
                       Messages &messages) {
  std::vector<const ColumnFacts *> owners(naming.labels.size());
  std::vector<bool> used(owners.size());
  for (const ColumnFacts &facts : kColumns) {
    const Field &field = header.fields[facts.column];
    if (field.present()) used[field.index] = true;
    // Sites may well be named by their position.
    if (!field.present() || facts.dimension == Dimension::text) continue;
    if (const auto *owner = std::exchange(owners[field.index], &facts)) {
      messages.refuse({header.row.line(), field.header},
                      text("this header is given for both ", owner->header, " and ", facts.header,
                           ". Give each its own column."));
    }
  }
  for (const std::size_t cell : header.filtered) used[cell] = true;
  for (const std::string &ignored : options.ignored) {
    for (const std::size_t cell : naming.find(ignored).cells) used[cell] = true;
  }
  const std::string ignored = list_headers(header.row, [&](std::size_t i) { return !used[i]; });
  if (ignored.empty()) return;
  std::string advice;
  for (const ColumnFacts &facts : kColumns) {
    if (facts.dimension != Dimension::yes_no || header.has(facts.column)) continue;
    const std::string likely = list_headers(header.row, [&](std::size_t i) {
      return !used[i] && (naming.labels[i].bare() == facts.header ||
                          is_among(naming.labels[i].bare(), facts.guesses));
    });
    if (!likely.empty())
      advice += text(" To read ", likely, " as yes or no, ", how_to_choose(facts.column), '.');
  }
  messages.note({header.row.line()}, text("ignored columns: ", ignored, '.', advice));
  // Without these, a plan looks better than it is.
  for (const Column column : {Column::sink_room, Column::entry_time, Column::start_delay}) {
    const std::string likely = list_headers(header.row, [&](std::size_t i) {
      return !used[i] && hints_at(column, naming.labels[i].bare());
    });
    if (likely.empty() || header.has(column)) continue;
    messages.warn({header.row.line()},
                  text(likely, " may be meant as ", facts_of(column).header,
                       ", but was not read. To read it, ", how_to_choose(column),
                       ". Otherwise leave it out (--ignore)."));
  }
}

/// Notes the lines above the header, and refuses one that looks like a site.
void account_for_titles(Start start, const Header &header, Messages &messages) {
  Start first;
  std::size_t count = 0;
  for (; start.line < header.row.line(); start.skip_line()) {
    Records row(start.first_line(), header.row.separator(), start.line);
    if (row.advance() == Records::Fault::none && row.blank()) continue;
    if (is_numeral(header.cell(row, Column::supply)) &&
        is_numeral(header.cell(row, header.place_column()))) {
      messages.refuse({start.line, header.fields[Column::supply].header},
                      text("this looks like a site, but the header is below it, on line ",
                           header.row.line(), ". Move the header up, or delete this row."));
    }
    check_skipped_row(row, header, messages);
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
  Records row = seek_header(start, options, messages);
  Records trial = row;
  trial.advance();
  if (completeness(name_columns(trial.cells(), options)) == Fit::none)
    refuse_other_text(start.utf8, messages);
  if (!row.next(messages)) refuse_empty(messages);
  const Naming naming = name_columns(row.cells(), options);
  check_needed_columns(row, naming, options, messages);
  if (row.line() > kMaxHeaderLine) {
    messages.refuse({row.line()},
                    text("the header is past the limit of line ", kMaxHeaderLine,
                         ". Delete the rows above it."),
                    Status::limit);
  }
  Header header{
      .row = row, .body = row, .has_ends = naming.has_ends, .start_name = naming.start_name};
  for (const ColumnFacts &facts : kColumns) {
    header.fields[facts.column] =
        field_of(facts.column, naming.matches[facts.column], row, messages);
  }
  find_filtered_cells(header, naming, options, messages);
  account_for_cells(header, naming, options, messages);
  read_header_units(header, naming, options, messages);
  account_for_titles(start, header, messages);
  return header;
}

}  // namespace ksink::table
