// Text in a named encoding, through the system's converter: iconv, or that of Windows.
#pragma once

#include <string>
#include <string_view>

namespace ksink::table {

/// Throws Error unless the system can read this encoding.
void check_code_page(const std::string &name);

/// Appends the text as UTF-8. Returns false if it is not valid in that encoding, having appended
/// at least the lines before the fault.
bool append_from_code_page(std::string &out, std::string_view bytes, const std::string &name);

}  // namespace ksink::table
