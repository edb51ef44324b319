#include "table/code_page.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cstdint>
#include <new>

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#else
#include <iconv.h>
#endif

#include "model/error.hpp"
#include "unicode/fold.hpp"
#include "unicode/printable.hpp"
#include "unicode/utf8.hpp"

namespace ksink::table {
namespace {

struct CodePage {
  unsigned number;  ///< As Windows has it.
  std::string_view iconv_name;
  std::string_view names;
};

/// A file that is said to be in one of the East Asian standards nearly always comes from Windows,
/// which adds characters to them.
constexpr auto kCodePages = std::to_array<CodePage>({
    {932, "CP932", "shiftjis sjis windows31j mskanji xsjis"},
    {936, "CP936", "gbk gb2312 euccn"},
    {949, "CP949", "euckr uhc ksc5601 ksc56011987"},
    {950, "CP950", "big5"},
    {54936, "GB18030", "gb18030"},
    {20932, "EUC-JP", "eucjp"},
    {874, "CP874", "tis620"},
    {20866, "KOI8-R", "koi8r"},
    {21866, "KOI8-U", "koi8u"},
    {10000, "MACINTOSH", "macintosh macroman"},
    {28591, "ISO-8859-1", "latin1"},
    {28592, "ISO-8859-2", "latin2"},
    {20127, "ASCII", "ascii usascii"},
    {65001, "UTF-8", "utf8 utf8sig"},
});

constexpr unsigned kBeforeIso8859 = 28590;

/// The number of a code page such as "Shift_JIS", "windows-1251" or "ISO-8859-5", or 0.
unsigned code_page_number(std::string_view name) {
  const std::string key = folded(name);
  for (const CodePage &page : kCodePages) {
    if (is_among(key, page.names)) return page.number;
  }
  for (const std::string_view prefix : {"windows", "win", "cp", "ms", "ibm", "iso8859", ""}) {
    if (!key.starts_with(prefix)) continue;
    unsigned number = 0;
    const char *last = key.data() + key.size();
    if (std::from_chars(key.data() + prefix.size(), last, number).ptr != last) continue;
    // Windows takes the smallest numbers to mean whatever this computer uses.
    if (prefix == "iso8859" || number > 100)
      return prefix == "iso8859" ? kBeforeIso8859 + number : number;
  }
  return 0;
}

[[noreturn]] void refuse_encoding(std::string_view name) {
  refuse(Argument{"encoding"}, excerpt(name), " is not one that this system can read. Give one ",
         "such as shift_jis, gbk, big5, euc-kr or windows-1251. UTF-8 and UTF-16 need none.");
}

#ifdef _WIN32

class Decoder {
 public:
  explicit Decoder(const std::string &name) : number_(code_page_number(name)) {
    if (number_ == 0 || IsValidCodePage(number_) == 0) refuse_encoding(name);
  }

  /// A line at a time, since Windows does not say where a fault is.
  bool append_to(std::string &out, std::string_view bytes) const {
    std::wstring wide;
    while (!bytes.empty()) {
      const std::size_t size = std::min(bytes.find_first_of("\r\n"), bytes.size() - 1) + 1;
      wide.resize(size);
      const int count =
          MultiByteToWideChar(number_, MB_ERR_INVALID_CHARS, bytes.data(), static_cast<int>(size),
                              wide.data(), static_cast<int>(size));
      if (count == 0) return false;
      append_utf8(out, Utf16{{reinterpret_cast<const char *>(wide.data()),
                              2 * static_cast<std::size_t>(count)}});
      bytes.remove_prefix(size);
    }
    return true;
  }

 private:
  unsigned number_;
};

#else

std::string iconv_name(const std::string &name) {
  const unsigned number = code_page_number(name);
  for (const CodePage &page : kCodePages) {
    if (page.number == number) return std::string(page.iconv_name);
  }
  if (number > kBeforeIso8859) return text("ISO-8859-", number - kBeforeIso8859);
  return number > 0 ? text("CP", number) : name;
}

class Decoder {
 public:
  explicit Decoder(const std::string &name) {
    // iconv reads "//IGNORE" as leave to drop text, and no name at all as the locale's encoding.
    const auto is_plain = [](char c) {
      return is_letter(c) || is_digit(c) || c == '-' || c == '_';
    };
    if (name.empty() || !std::all_of(name.begin(), name.end(), is_plain)) refuse_encoding(name);
    state_ = iconv_open("UTF-8", iconv_name(name).c_str());
    if (reinterpret_cast<std::intptr_t>(state_) != -1) return;
    if (errno == ENOMEM) throw std::bad_alloc();
    refuse_encoding(name);
  }
  Decoder(const Decoder &) = delete;
  Decoder &operator=(const Decoder &) = delete;
  ~Decoder() { iconv_close(state_); }

  bool append_to(std::string &out, std::string_view bytes) const {
    out.reserve(bytes.size());
    char *from = const_cast<char *>(bytes.data());  // iconv only reads it.
    std::size_t left = bytes.size();
    std::string block(std::size_t{1} << 16U, '\0');
    for (bool flushed = false; !flushed;) {
      char *to = block.data();
      std::size_t room = block.size();
      // Some converters hold back a letter until they know that no accent follows.
      flushed = left == 0;
      const bool failed =
          iconv(state_, flushed ? nullptr : &from, &left, &to, &room) == SIZE_MAX && errno != E2BIG;
      out.append(block.data(), to);
      if (failed) return false;
    }
    return true;
  }

 private:
  iconv_t state_ = nullptr;
};

#endif

}  // namespace

void check_code_page(const std::string &name) { const Decoder decoder(name); }

bool append_from_code_page(std::string &out, std::string_view bytes, const std::string &name) {
  return Decoder(name).append_to(out, bytes);
}

}  // namespace ksink::table
