// Where a program's result goes: standard output, or a file that is replaced in one step.
#pragma once

#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>

namespace ksink::cli {

/// A file keeps its old content until commit(), whatever fails before. A link is followed, and a
/// device or a pipe is written directly. Every failure throws a std::runtime_error that names the
/// path and the cause.
class Output {
 public:
  /// `path` is UTF-8; "" and "-" are standard output. Opening early finds a bad path before any
  /// long work.
  explicit Output(std::string path);
  Output(const Output &) = delete;
  Output &operator=(const Output &) = delete;
  Output(Output &&) = delete;
  Output &operator=(Output &&) = delete;
  /// Without a commit, leaves nothing behind.
  ~Output();

  void write(std::string_view bytes);
  /// Call once, last.
  void commit();

 private:
  void open_beside_target();
  [[noreturn]] void fail(const std::string &cause) const;

  std::string path_;
  std::filesystem::path target_;
  std::filesystem::path temporary_;  ///< Empty unless a file is being replaced.
  std::FILE *file_ = nullptr;
};

/// Output, write and commit in one call.
void write_output(const std::string &path, std::string_view bytes);

/// Makes a closed pipe or a file size limit a write error, in place of a silent death by signal.
void report_broken_writes();

/// The path that UTF-8 text names, on every platform.
std::filesystem::path path_from_utf8(std::string_view text);

/// std::fopen for any path, on every platform.
std::FILE *open_file(const std::filesystem::path &path, std::string_view mode);

/// The system's words for the present errno.
std::string last_system_error();

}  // namespace ksink::cli
