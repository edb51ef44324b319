// Errors and notes about a table. Text from a file is untrusted, and is made safe on the way in.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "model/error.hpp"

namespace ksink::table {

/// At most `most` characters of valid UTF-8, with nothing that a terminal would act on.
std::string printable(std::string_view raw, std::size_t most = 60);

/// Printable and in quotes.
std::string excerpt(std::string_view raw);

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
  void note(Place place, std::string_view what);
  [[nodiscard]] const std::vector<std::string> &notes() const { return notes_; }

 private:
  [[nodiscard]] std::string placed(Place place, std::string_view what) const;

  std::string source_name_;
  std::vector<std::string> notes_;
};

}  // namespace ksink::table
