#include "table/encoding.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>

#include "table/code_page.hpp"
#include "unicode/ascii.hpp"
#include "unicode/utf8.hpp"

namespace ksink::table {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kSaveAsCsv = "Save the table as \"CSV UTF-8\".";

void refuse_other_formats(std::string_view bytes, const Messages &messages) {
  constexpr std::string_view kSaveSheet = "Save the sheet with the sites as \"CSV UTF-8\".";
  constexpr std::string_view kUseGis = "ksink-gis makes a table from a route and its points.";
  struct Format {
    std::string_view signature;
    std::string_view name;
    std::string_view remedy;
  };
  constexpr std::array<Format, 8> kFormats{{
      {"PK\x03\x04", "a workbook (.xlsx, .ods) or another zip file", kSaveSheet},
      {"\xD0\xCF\x11\xE0", "an Excel workbook (.xls)", kSaveSheet},
      {"\x1F\x8B", "a gzip file", "Unpack it first."},
      {"%PDF-", "a PDF document", kSaveAsCsv},
      {"SQLite format 3\0"sv, "a GeoPackage or another database", kUseGis},
      {"\0\0\x27\x0A"sv, "a Shapefile", kUseGis},
      {"\xFF\xFE\0\0"sv, "UTF-32 text", kSaveAsCsv},
      {"\0\0\xFE\xFF"sv, "UTF-32 text", kSaveAsCsv},
  }};
  for (const Format &format : kFormats) {
    if (bytes.starts_with(format.signature)) {
      messages.refuse(Reason::malformed, {}, "this is ", format.name,
                      ", which cannot be read as a CSV table. ", format.remedy);
    }
  }
}

/// The line, from 1, that holds unit `at` of a text in bytes or in UTF-16, or any number past the
/// limit. A line ends at LF, CRLF or CR.
template <class Units>
std::size_t line_of(Units units, std::size_t at) {
  // A narrow sum with no branch compiles to vector instructions.
  constexpr std::size_t kBlock = 240;
  std::size_t line = 1;
  for (std::size_t begin = 0; begin < at && line <= kMaxLines; begin += kBlock) {
    const std::size_t end = std::min(at, begin + kBlock);
    std::uint8_t ends = 0;
    for (std::size_t i = begin; i < end; ++i) {
      const std::uint8_t feed = units[i] == '\n';
      const std::uint8_t carriage_return = units[i] == '\r';
      const std::uint8_t no_feed_next = units[i + 1] != '\n';
      ends += static_cast<std::uint8_t>(feed | (carriage_return & no_feed_next));
    }
    line += ends;
  }
  return line;
}

template <class Units>
std::size_t checked_line_count(Units units, const Messages &messages, std::size_t longest) {
  const std::size_t lines = units.size() > 0 ? line_of(units, units.size() - 1) : 0;
  if (lines > kMaxLines) {
    messages.refuse(Reason::past_limit, {}, "the table has more than the limit of ", kMaxLines,
                    " lines. Merge nearby sites, or give the library arrays in its place.",
                    Excess{NAN, kMaxLines});
  }
  // Each step jumps to the last line end within reach, so ordinary text is barely looked at.
  for (std::size_t start = 0; units.size() - start > longest;) {
    std::size_t next = start + longest + 1;
    while (next > start && units[next - 1] != '\n' && units[next - 1] != '\r') --next;
    if (next == start) {
      messages.refuse(Reason::past_limit, {line_of(units, start)},
                      "the line is longer than the limit of ", longest,
                      " bytes. Give a CSV table with one site on each line.", Excess{NAN, longest});
    }
    start = next;
  }
  return lines;
}

Text decode_utf16(Utf16 units, std::string &storage, Messages &messages, std::size_t longest) {
  if (!units.marked)
    messages.note(Reason::assumed, {}, "the text has no byte-order mark, and was read as UTF-16.");
  const std::size_t lines = checked_line_count(units, messages, longest);
  const std::size_t sound = append_utf8(storage, units) / 2;
  if (2 * sound < units.bytes.size()) {
    messages.refuse(Reason::malformed, {sound < units.size() ? line_of(units, sound) : lines},
                    "the UTF-16 text is cut short or damaged. ", kSaveAsCsv);
  }
  return {storage, lines};
}

/// The number of ASCII bytes that a text starts with.
std::size_t ascii_prefix(std::string_view bytes) {
  std::size_t at = 0;
  for (std::uint64_t word = 0; at + sizeof word <= bytes.size(); at += sizeof word) {
    std::memcpy(&word, &bytes[at], sizeof word);
    if ((word & 0x8080808080808080U) != 0) break;
  }
  while (at < bytes.size() && static_cast<unsigned char>(bytes[at]) < 0x80) ++at;
  return at;
}

/// What the bytes outside ASCII are.
struct Survey {
  std::size_t utf8_characters = 0;
  std::size_t stray_bytes = 0;
  std::size_t first_stray = 0;
};

Survey survey(std::string_view bytes) {
  Survey found;
  for (std::size_t i = 0; (i += ascii_prefix(bytes.substr(i))) < bytes.size();) {
    const std::size_t size = first_character(bytes.substr(i)).bytes;
    if (size > 0) ++found.utf8_characters;
    if (size == 0 && found.stray_bytes++ == 0) found.first_stray = i;
    i += std::max<std::size_t>(size, 1);
  }
  return found;
}

char32_t from_windows_1252(unsigned char byte) {
  // The rest of the code page is Latin-1.
  constexpr std::array<char16_t, 32> kFrom0x80{
      0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
      0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
      0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
  return byte >= 0x80 && byte < 0xA0 ? kFrom0x80[byte - 0x80U] : byte;
}

Text decode_bytes(std::string_view bytes, std::string &storage, Messages &messages,
                  std::size_t longest) {
  const bool marked = bytes.starts_with("\xEF\xBB\xBF");
  if (marked) bytes.remove_prefix(3);
  const std::size_t lines = checked_line_count(bytes, messages, longest);
  const Survey found = survey(bytes);
  if (found.stray_bytes == 0) return {bytes, lines};

  // Windows-1252 text is valid UTF-8 here and there by chance, so the majority decides.
  const bool mostly_utf8 = marked || found.utf8_characters >= found.stray_bytes;
  messages.note(
      Reason::assumed, {line_of(bytes, found.first_stray)},
      mostly_utf8 ? "some bytes are not UTF-8, and were" : "the text is not UTF-8, and was",
      " read as Windows-1252. Do names look wrong? ", name_encoding());
  messages.doubt_encoding();
  storage.reserve(bytes.size() + 2 * found.stray_bytes);
  for (;;) {
    const std::size_t ascii = ascii_prefix(bytes);
    storage.append(bytes.data(), ascii);
    bytes.remove_prefix(ascii);
    if (bytes.empty()) break;
    const Character next = mostly_utf8 ? first_character(bytes) : Character{};
    const auto byte = static_cast<unsigned char>(bytes.front());
    append_utf8(storage, next.bytes > 0 ? next.code : from_windows_1252(byte));
    bytes.remove_prefix(std::max<std::size_t>(next.bytes, 1));
  }
  return {storage, lines};
}

Text decode_named(std::string_view bytes, const std::string &encoding, std::string &storage,
                  Messages &messages, std::size_t longest) {
  checked_line_count(bytes, messages, longest);
  const Survey found = survey(bytes);
  const bool sound = append_from_code_page(storage, bytes, encoding);
  // Text in a code page is hardly ever valid UTF-8 as well.
  if (found.stray_bytes == 0 && found.utf8_characters > 0 && (!sound || storage != bytes)) {
    const std::string doubt =
        text("the text seems to be UTF-8, not ", encoding, ". Leave out the encoding");
    if (!sound) messages.refuse(Reason::conflict, {}, doubt, '.', Change{"encoding"});
    messages.warn(Reason::ambiguous, {}, doubt, " if names look wrong.", Change{"encoding"});
  }
  if (!sound) {
    storage += '?';
    messages.refuse(Reason::malformed, {line_of(std::string_view(storage), storage.size() - 1)},
                    "the text is not valid ", encoding, ". ", name_encoding());
  }
  return {storage, checked_line_count(std::string_view(storage), messages, longest)};
}

Text decode_any(std::string_view bytes, const std::string &encoding, std::string &storage,
                Messages &messages, std::size_t longest) {
  const std::optional<Utf16> utf16 = as_utf16(bytes);
  const bool shows_itself = utf16 || bytes.starts_with("\xEF\xBB\xBF");
  if (!encoding.empty() && !shows_itself)
    return decode_named(bytes, encoding, storage, messages, longest);
  if (!encoding.empty() && !is_word(encoding.substr(0, 3), "utf")) {
    messages.note(Reason::ignored, {}, "the text shows itself to be ", utf16 ? "UTF-16" : "UTF-8",
                  ", so it was not read as ", encoding, '.');
  }
  return utf16 ? decode_utf16(*utf16, storage, messages, longest)
               : decode_bytes(bytes, storage, messages, longest);
}

/// A table that was typed in Chinese or Japanese may have no other separator.
void narrow_commas(Text &decoded, std::string &storage) {
  constexpr std::string_view kWideComma = "\xEF\xBC\x8C";
  const std::string_view start = decoded.utf8.substr(0, kMaxLineLength);
  if (start.find_first_of(",;\t") != std::string_view::npos || start.starts_with("sep=")) return;
  std::string narrow;
  std::string_view rest = decoded.utf8;
  for (std::size_t at = 0; (at = rest.find(kWideComma)) != std::string_view::npos;) {
    narrow.append(rest.substr(0, at)) += ',';
    rest.remove_prefix(at + kWideComma.size());
  }
  if (narrow.empty()) return;
  storage = std::move(narrow.append(rest));
  decoded.utf8 = storage;
}

}  // namespace

Text decode(std::string_view bytes, const std::string &encoding, std::string &storage,
            Messages &messages, Sizes most) {
  if (bytes.size() > most.bytes) {
    messages.refuse(Reason::past_limit, {}, "the table is larger than the limit of ", most.bytes,
                    " bytes. Remove unused columns, or merge nearby sites.",
                    Excess{NAN, most.bytes});
  }
  refuse_other_formats(bytes, messages);
  Text decoded = decode_any(bytes, encoding, storage, messages, most.line_length);
  narrow_commas(decoded, storage);
  return decoded;
}

}  // namespace ksink::table
