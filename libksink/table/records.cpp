#include "table/records.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>

#include "table/limits.hpp"
#include "unicode/fold.hpp"

namespace ksink::table {
namespace {

/// Printable ASCII other than the space: no trimming can start at it.
bool is_solid(char c) { return c > ' ' && c < '\x7F'; }

/// A number of bytes that hold neither `stop` nor a line end. It looks at eight bytes at a time,
/// and on a little-endian machine nearly always lands on the first of those.
std::size_t skip_plain_words(std::string_view text, char stop) {
  constexpr std::uint64_t kOnes = 0x0101010101010101U;
  const std::uint64_t stops = kOnes * static_cast<unsigned char>(stop);
  // The lowest byte that is less than `bound` gets its high bit set, and no byte below it does.
  const auto below = [](std::uint64_t word, std::uint64_t bound) {
    return (word - kOnes * bound) & ~word & kOnes << 7U;
  };
  std::size_t at = 0;
  for (std::uint64_t word = 0; at + sizeof word <= text.size(); at += sizeof word) {
    std::memcpy(&word, text.data() + at, sizeof word);
    const std::uint64_t hits = below(word ^ stops, 1) | below(word, '\r' + 1);
    if (hits == 0) continue;
    return std::endian::native == std::endian::little ? at + std::countr_zero(hits) / 8 : at;
  }
  return at;
}

}  // namespace

void append_content(std::string &out, const Cell &cell) {
  if (!cell.escaped) {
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
    if (at < rest_.size() && !is_solid(rest_[at])) at = skip_spaces(at);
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
    const std::string opens = text("the quote that opens column ", cells_.size() + 1);
    if (fault == Fault::too_long) {
      messages.refuse(Reason::past_limit, {line_}, opens, " is not closed within the limit of ",
                      kMaxLineLength, " bytes a row. Close it, or remove it.",
                      Excess{NAN, kMaxLineLength});
    }
    messages.refuse(
        Reason::malformed, {line_}, opens,
        fault == Fault::open_quote ? " is never closed" : " is not closed at the cell's end",
        ". Put the whole cell in quotes, and double those inside it.");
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

inline void Records::take_plain(std::size_t &at) {
  std::size_t end = at + skip_plain_words(rest_.substr(at), separator_);
  while (end < rest_.size() && !ends_cell(rest_[end])) ++end;
  std::string_view cell(rest_.data() + at, end - at);
  if (!cell.empty() && !(is_solid(cell.front()) && is_solid(cell.back()))) cell = trimmed(cell);
  cells_.emplace_back().text = cell;
  at = end;
}

Records::Fault Records::take_quoted(std::size_t &at) {
  const std::size_t start = at + 1;
  bool escaped = false;
  for (at = start;; ++at) {
    at += skip_plain_words(rest_.substr(at), '"');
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
    escaped = true;
  }
  const std::string_view cell = trimmed(rest_.substr(start, at - start));
  at = skip_spaces(at + 1);
  if (at < rest_.size() && !ends_cell(rest_[at])) return Fault::text_after_quote;
  cells_.push_back({cell, escaped});
  return Fault::none;
}

}  // namespace ksink::table
