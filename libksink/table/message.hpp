// Errors and notes about a table.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "model/error.hpp"
#include "unicode/printable.hpp"

namespace ksink::table {

inline constexpr std::string_view kNameEncoding =
    "Name its encoding (--encoding shift_jis, gbk, big5, euc-kr, windows-1251 and so on), or save "
    "it as \"CSV UTF-8\".";

/// Where something is in the input. Line 0 is the whole file, and an empty header the whole line.
struct Place {
  std::size_t line = 0;
  std::string_view header = {};
};

/// Puts the name of the input and a place in front of each message.
class Messages {
 public:
  explicit Messages(std::string_view source_name);

  [[noreturn]] void refuse(Place place, std::string_view why,
                           Status status = Status::bad_table) const;
  /// Of what was skipped or assumed.
  void note(Place place, std::string_view what);
  /// A note of something that is likely to make the plan wrong.
  void warn(Place place, std::string_view what);
  /// From now on, a refusal that quotes text outside ASCII blames the encoding.
  void doubt_encoding() { encoding_in_doubt_ = true; }
  [[nodiscard]] const std::vector<std::string> &notes() const { return notes_; }

 private:
  [[nodiscard]] std::string placed(Place place, std::string_view what) const;

  std::string source_name_;
  std::vector<std::string> notes_;
  bool encoding_in_doubt_ = false;
};

}  // namespace ksink::table
