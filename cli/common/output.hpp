// Where a program's result goes: standard output, or a file that is replaced in one step.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "common/files.hpp"

namespace ksink::cli {

/// A file keeps its old content until commit(), whatever fails before, and its owner and rights
/// after it. A link is followed. A device, a pipe or an open descriptor is written directly. Every
/// failure throws a std::runtime_error that names the path and the cause. One at a time.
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

  void write(std::string_view text);
  /// Call once, last.
  void commit();

 private:
  void open_beside_target();
  [[noreturn]] void fail(const std::string &cause) const;

  std::string path_;
  std::filesystem::path target_;
  std::filesystem::path temporary_;  ///< Empty unless a file is being replaced.
  File file_;
};

/// Output, write and commit in one call.
void write_output(const std::string &path, std::string_view text);

}  // namespace ksink::cli
