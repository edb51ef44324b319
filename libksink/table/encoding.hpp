// From the bytes of a file to UTF-8 text.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "table/limits.hpp"
#include "table/message.hpp"

namespace ksink::table {

struct Sizes {
  std::size_t bytes = kMaxBytes;
  std::size_t line_length = kMaxLineLength;
};

struct Text {
  std::string_view utf8;  ///< Valid, and without a byte-order mark.
  std::size_t lines = 0;
};

/// Reads the named encoding or, if that is empty, UTF-8, UTF-16 or Windows-1252. Refuses what is
/// not text. The limits on bytes, lines and line length are checked before anything is allocated.
/// The result points into `bytes` if they are UTF-8 already, and otherwise into `storage`. O(size).
Text decode(std::string_view bytes, const std::string &encoding, std::string &storage,
            Messages &messages, Sizes most = {});

}  // namespace ksink::table
