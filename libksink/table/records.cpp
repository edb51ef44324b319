#include "table/records.hpp"

#include <algorithm>

#include "support/text.hpp"
#include "table/limits.hpp"
#include "table/unicode.hpp"

namespace ksink::table {
namespace {

/// Printable ASCII other than the space: no trimming can start at it.
bool is_solid(char c) { return c > ' ' && c < '\x7F'; }

}  // namespace

void append_content(std::string &out, const Cell &cell) {
  if (!cell.quoted) {
    out += cell.text;
    return;
  }
  for (std::size_t i = 0; i < cell.text.size(); ++i) {
    const char c = cell.text[i];
    out += c == '\r' ? '\n' : c;
    if (c == '"' || cell.text.substr(i).starts_with("\r\n")) ++i;
  }
}

Records::Fault Records::advance() {
  cells_.clear();
  line_ = next_line_++;
  std::size_t at = 0;
  for (;; ++at) {
    if (cells_.size() == kMaxColumns) return Fault::too_wide;
    at = skip_spaces(at);
    if (at == rest_.size() || rest_[at] != '"') {
      take_plain(at);
    } else if (const Fault fault = take_quoted(at); fault != Fault::none) {
      return fault;
    }
    if (at == rest_.size() || rest_[at] != separator_) break;
  }
  rest_ = after_line_end(rest_.substr(at));
  return Fault::none;
}

bool Records::next(const Messages &messages) {
  while (!rest_.empty()) {
    const Fault fault = advance();
    if (fault == Fault::none) {
      if (blank()) continue;
      return true;
    }
    if (fault == Fault::too_wide) {
      messages.refuse({line_},
                      text("the row is wider than the limit of ", kMaxColumns,
                           " columns. Give one row for each site."),
                      Status::limit);
    }
    const std::string opens = text("the quote that opens column ", cells_.size() + 1);
    if (fault == Fault::too_long) {
      messages.refuse({line_},
                      text(opens, " is not closed within the limit of ", kMaxLineLength,
                           " bytes a row. Close it, or remove it."),
                      Status::limit);
    }
    messages.refuse({line_}, text(opens,
                                  fault == Fault::open_quote ? " is never closed"
                                                             : " is not closed at the cell's end",
                                  ". Put the whole cell in quotes, and double those inside it."));
  }
  return false;
}

bool Records::blank() const {
  return std::all_of(cells_.begin(), cells_.end(),
                     [](const Cell &cell) { return cell.text.empty(); });
}

std::size_t Records::skip_spaces(std::size_t at) const {
  while (at < rest_.size() && (rest_[at] == ' ' || rest_[at] == '\t') && rest_[at] != separator_) {
    ++at;
  }
  return at;
}

void Records::take_plain(std::size_t &at) {
  std::size_t end = at;
  while (end < rest_.size() && !ends_cell(rest_[end])) ++end;
  std::string_view cell(rest_.data() + at, end - at);
  if (!cell.empty() && !(is_solid(cell.front()) && is_solid(cell.back()))) cell = trimmed(cell);
  cells_.emplace_back().text = cell;
  at = end;
}

Records::Fault Records::take_quoted(std::size_t &at) {
  const std::size_t start = at + 1;
  for (at = start;; ++at) {
    if (at == rest_.size()) return Fault::open_quote;
    if (at > kMaxLineLength && spans_lines()) return Fault::too_long;
    const char c = rest_[at];
    if (c != '"' && c != '\n' && c != '\r') continue;
    const char following = at + 1 < rest_.size() ? rest_[at + 1] : '\0';
    if (c != '"') {
      if (c == '\n' || following != '\n') ++next_line_;
    } else if (following == '"') {
      ++at;
    } else {
      break;
    }
  }
  const std::string_view cell = trimmed(rest_.substr(start, at - start));
  at = skip_spaces(at + 1);
  if (at < rest_.size() && !ends_cell(rest_[at])) return Fault::text_after_quote;
  cells_.push_back({cell, true});
  return Fault::none;
}

}  // namespace ksink::table
