#include "table/shape.hpp"

#include <algorithm>

namespace ksink::table {

void Shape::Rows::add(const Records &row) {
  if (count++ > 0) return;
  first_line = row.line();
  first_width = row.cells().size();
}

Shape::Shape(const Header &header, Messages &messages)
    : messages_(messages), separator_(header.row.separator()), width_(header.row.cells().size()) {
  for (const Cell &cell : header.row.cells()) {
    unnamed_.push_back(cell.text.empty());
    any_unnamed_ = any_unnamed_ || cell.text.empty();
    if (!cell.text.empty()) named_width_ = unnamed_.size();
  }
}

void Shape::check(const Records &row) {
  constexpr std::size_t kMostNotes = 10;
  const std::vector<Cell> &cells = row.cells();
  if (cells.size() < named_width_) short_.add(row);
  if (cells.size() > width_ || wide_.count > 0) check_wide(row);
  if (row.spans_lines()) check_line_breaks(row);
  ++rows_;
  for (std::size_t i = 0; any_unnamed_ && i < std::min(cells.size(), width_); ++i) {
    if (!unnamed_[i] || cells[i].text.empty()) continue;
    unnamed_[i] = false;
    any_unnamed_ = ++unnamed_notes_ < kMostNotes;
    messages_.note(Reason::ignored, {row.line()}, "ignored column ", i + 1,
                   ", which has no header but holds ", excerpt(cells[i].text),
                   any_unnamed_ ? "." : ", and any more like it.");
  }
}

void Shape::check_wide(const Records &row) {
  const std::vector<Cell> &cells = row.cells();
  for (std::size_t i = width_; i < cells.size(); ++i) {
    if (!cells[i].text.empty()) refuse_wide(row.line(), cells.size());
  }
  if (separator_ != ',') return;
  // A bare 1,234 pushes an empty cell off the end of its row. So spare commas are taken for
  // padding only if all rows have the same number; the last of three or more may have fewer.
  if (odd_row_) refuse_wide(wide_.first_line, wide_.first_width);
  if (rows_ == 0 || cells.size() == wide_.first_width) {
    wide_.add(row);
  } else if (cells.size() > wide_.first_width) {
    refuse_wide(row.line(), cells.size());
  } else {
    odd_row_ = true;
    if (rows_ == 1) refuse_wide(wide_.first_line, wide_.first_width);
  }
}

/// Two stray quotes make one valid cell of all the rows between them.
void Shape::check_line_breaks(const Records &row) {
  for (const Cell &cell : row.cells()) {
    const auto separators = std::count(cell.text.begin(), cell.text.end(), separator_);
    if (static_cast<std::size_t>(separators) + 1 >= named_width_ &&
        cell.text.find_first_of("\r\n") != std::string_view::npos) {
      swallowing_.add(row);
    }
  }
}

void Shape::refuse_wide(std::size_t line, std::size_t width) const {
  messages_.refuse(Reason::malformed, {line}, "the row goes on to column ", width,
                   ", but the header ends at column ", width_,
                   ". Remove the extra cells, or put quotes around a cell that holds the separator",
                   separator_ == ',' ? R"(, as in "1,234" or "Mill, east".)" : ".");
}

void Shape::finish(std::size_t last_line) {
  // The last row has no edge, so one cell fewer is the natural way to type it.
  if (short_.count > 0 &&
      (short_.first_line != last_line || short_.first_width + 1 < named_width_)) {
    messages_.note(Reason::assumed, {short_.first_line}, "the row has ", short_.first_width,
                   " cells and the header ", named_width_, ". The last ones were read as empty",
                   short_.count > 1 ? text(", here and on ", short_.count - 1, " more.") : ".");
  }
  if (swallowing_.count > 0) {
    messages_.note(Reason::implausible, {swallowing_.first_line},
                   "a quoted cell runs over several lines, and seems to hold a whole row. If so, "
                   "that row was not read as a site: remove the stray quotes.");
  }
}

}  // namespace ksink::table
