#include "common/files.hpp"

#include <cerrno>
#include <cstdlib>
#include <system_error>

#ifdef _WIN32
#include <windows.h>
#endif

namespace ksink::cli {

void CloseFile::operator()(std::FILE *file) const {
  if (file != stdin && file != stdout) static_cast<void>(std::fclose(file));
}

std::filesystem::path path_from_utf8(std::string_view text) {
  return std::u8string(text.begin(), text.end());
}

std::string utf8_of(const std::filesystem::path &path) {
  const std::u8string text = path.u8string();
  return {text.begin(), text.end()};
}

File open_file(const std::filesystem::path &path, std::string_view mode) {
  const std::filesystem::path::string_type native_mode(mode.begin(), mode.end());
#ifdef _WIN32
  return File(_wfopen(path.c_str(), native_mode.c_str()));
#else
  return File(std::fopen(path.c_str(), native_mode.c_str()));
#endif
}

std::string last_system_error() {
#ifdef _WIN32
  // As a spreadsheet does with its table.
  if (errno == EACCES && _doserrno == ERROR_SHARING_VIOLATION) return "another program has it open";
#endif
  return std::generic_category().message(errno);
}

}  // namespace ksink::cli
