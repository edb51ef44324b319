#include "common/input.hpp"

#include <algorithm>
#include <cstdio>
#include <memory>
#include <vector>

#ifdef __linux__
#include <sys/mman.h>
#endif

#include "common/failure.hpp"
#include "common/files.hpp"

namespace ksink::cli {
namespace {

std::string megabytes(std::size_t bytes) { return std::to_string(bytes / 1'000'000) + " MB"; }

[[noreturn]] void refuse_size(const std::string &path, const std::string &limit) {
  bad_input(source_name(path) + " is past the limit of " + limit +
            ". Check that it is the right file, or leave out what ksink does not read.");
}

/// Follows the lines of a stream, a block at a time.
class LineWatch {
 public:
  void check(std::string_view block, const std::string &path, const InputLimits &limits) {
    lines_ += std::count(block.begin(), block.end(), '\n');
    if (lines_ > limits.lines) refuse_size(path, std::to_string(limits.lines) + " lines");
    const bool unbroken =
        block.find('\n') == std::string_view::npos && block.find('\r') == std::string_view::npos;
    line_bytes_ = unbroken ? line_bytes_ + block.size() : 0;
    // The limit is on UTF-8, and UTF-16 can be twice as long.
    if (line_bytes_ / 2 > limits.line_bytes)
      refuse_size(path, megabytes(limits.line_bytes) + " a line");
  }

 private:
  std::size_t lines_ = 0;
  std::size_t line_bytes_ = 0;
};

[[noreturn]] void refuse_unreadable(const std::string &path) {
  const std::string cause = last_system_error();
  bad_input("Cannot read " + source_name(path) + ": " + cause + ".");
}

/// Page faults would take most of the time spent on a long input, so this asks for large pages.
void reserve_large(std::string &bytes, std::size_t size) {
  bytes.reserve(size);
#ifdef MADV_HUGEPAGE
  constexpr std::size_t kPage = std::size_t{2} << 20U;
  void *start = bytes.data();
  if (std::align(kPage, kPage, start, size) != nullptr)
    madvise(start, size / kPage * kPage, MADV_HUGEPAGE);
#endif
}

}  // namespace

std::string source_name(const std::string &path) { return path == "-" ? "standard input" : path; }

std::string read_input(const std::string &path, const InputLimits &limits) {
  std::error_code no_size;
  if (path != "-" && std::filesystem::is_directory(path_from_utf8(path), no_size)) {
    bad_input("Cannot read " + path + ": it is a folder.");
  }
  const File file = path == "-" ? File(stdin) : open_file(path_from_utf8(path), "rb");
  if (!file) refuse_unreadable(path);

  const std::uintmax_t size = std::filesystem::file_size(path_from_utf8(path), no_size);
  const bool is_stream = path == "-" || no_size;
  if (!is_stream && size > limits.bytes) refuse_size(path, megabytes(limits.bytes));

  std::string bytes;
  if (!is_stream) reserve_large(bytes, size);
  std::vector<char> block(std::size_t{1} << 16U);
  LineWatch watch;
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file.get())) {
    const std::size_t needed = bytes.size() + count;
    if (needed > limits.bytes) refuse_size(path, megabytes(limits.bytes));
    if (is_stream) watch.check({block.data(), count}, path, limits);
    // Doubling all the way would hold the stream twice over just before the limit.
    if (needed > bytes.capacity() && needed > limits.bytes / 16) reserve_large(bytes, limits.bytes);
    bytes.append(block.data(), count);
  }
  if (std::ferror(file.get()) != 0) refuse_unreadable(path);
  if (bytes.size() < bytes.capacity() / 2) bytes.shrink_to_fit();
  return bytes;
}

}  // namespace ksink::cli
