// Splits text into rows of cells, as RFC 4180 does, with any separator and any line end.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "table/message.hpp"

namespace ksink::table {

struct Cell {
  std::string_view text;  ///< Trimmed, and without the quotes around it.
  bool escaped = false;   ///< Whether it still holds doubled quotes, or line breaks of any kind.
};

/// Appends a cell as it was meant: single quotes for doubled ones, and LF for every line break.
void append_content(std::string &out, const Cell &cell);

/// A cursor over the rows. A copy goes on from the same place by itself.
class Records {
 public:
  enum class Fault { none, open_quote, text_after_quote, too_long };

  /// `line` is the number of the text's first line.
  Records(std::string_view text, char separator, std::size_t line)
      : rest_(text), separator_(separator), next_line_(line) {}

  /// Moves to the next row, whatever it holds. After a fault the cursor is spent.
  Fault advance();
  /// Moves to the next row that is not blank, or returns false at the end. Refuses a fault.
  bool next(const Messages &messages);

  [[nodiscard]] const std::vector<Cell> &cells() const { return cells_; }
  /// Empty past the end of the row.
  [[nodiscard]] Cell cell(std::size_t index) const {
    return index < cells_.size() ? cells_[index] : Cell{};
  }
  [[nodiscard]] bool blank() const;
  [[nodiscard]] char separator() const { return separator_; }
  /// The line on which the row starts.
  [[nodiscard]] std::size_t line() const { return line_; }
  /// Whether a quoted cell of the row holds a line break.
  [[nodiscard]] bool spans_lines() const { return next_line_ > line_ + 1; }

 private:
  [[nodiscard]] bool ends_cell(char c) const { return c == separator_ || c == '\n' || c == '\r'; }
  [[nodiscard]] std::size_t skip_spaces(std::size_t at) const;
  /// Both take the cell that starts at `at`, and leave `at` on what ends it.
  void take_plain(std::size_t &at);
  Fault take_quoted(std::size_t &at);

  std::string_view rest_;
  char separator_;
  std::size_t line_ = 0;
  std::size_t next_line_;
  std::vector<Cell> cells_;
};

/// The text after the line end that `text` starts with.
constexpr std::string_view after_line_end(std::string_view text) {
  if (!text.empty()) text.remove_prefix(text.starts_with("\r\n") ? 2 : 1);
  return text;
}

}  // namespace ksink::table
