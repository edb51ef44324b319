// The standard streams. Text is UTF-8 with line feeds in files and pipes, and shows as it should on
// a Windows console, whatever its code page.
#pragma once

#include <cstdio>
#include <string_view>

namespace ksink::cli {

/// Call first. Among other things, it makes a closed pipe or a file size limit a write error, in
/// place of a silent death by signal.
void prepare_streams();

bool is_terminal(std::FILE *stream);

/// Writes whole characters. On failure, errno has the cause.
bool write_utf8(std::FILE *stream, std::string_view text);

/// One line on standard error, which starts with "ksink: ".
void tell(std::string_view message);

}  // namespace ksink::cli
