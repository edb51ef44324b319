// Files by their Unicode names, on every platform.
#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace ksink::cli {

struct CloseFile {
  void operator()(std::FILE *file) const;
};

/// Closes its file, unless that is a standard stream.
using File = std::unique_ptr<std::FILE, CloseFile>;

std::filesystem::path path_from_utf8(std::string_view text);
std::string utf8_of(const std::filesystem::path &path);

/// std::fopen for any path.
File open_file(const std::filesystem::path &path, std::string_view mode);

/// The system's words for the present errno.
std::string last_system_error();

}  // namespace ksink::cli
