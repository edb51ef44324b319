#include "work/input.hpp"

#include <cstdio>
#include <memory>
#include <vector>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#elif defined(__linux__)
#include <sys/mman.h>
#endif

#include "common/output.hpp"
#include "request/failure.hpp"

namespace ksink::cli {
namespace {

struct Close {
  void operator()(std::FILE *file) const {
    if (file != stdin) static_cast<void>(std::fclose(file));
  }
};

[[noreturn]] void refuse_size(const std::string &path, std::size_t limit) {
  bad_input(source_name(path) + " is past the limit of " + std::to_string(limit / 1'000'000) +
            " MB. Check that it is the right file, or leave out what ksink does not read.");
}

[[noreturn]] void refuse_unreadable(const std::string &path) {
  const std::string cause = last_system_error();
  bad_input("Cannot read " + source_name(path) + ": " + cause + ".");
}

/// Page faults would take most of the time spent on a long stream, so this asks for large pages.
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

std::string read_input(const std::string &path, std::size_t limit) {
#ifdef _WIN32
  _setmode(_fileno(stdin), _O_BINARY);
#endif
  const std::unique_ptr<std::FILE, Close> file(path == "-" ? stdin
                                                           : open_file(path_from_utf8(path), "rb"));
  if (!file) refuse_unreadable(path);

  std::string bytes;
  if (path != "-") {
    std::error_code no_size;
    const std::uintmax_t size = std::filesystem::file_size(path_from_utf8(path), no_size);
    if (!no_size && size > limit) refuse_size(path, limit);
    if (!no_size) bytes.reserve(size);
  }
  std::vector<char> block(std::size_t{1} << 16U);
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file.get())) {
    const std::size_t needed = bytes.size() + count;
    if (needed > limit) refuse_size(path, limit);
    // Doubling all the way would hold the stream twice over just before the limit.
    if (needed > bytes.capacity() && needed > limit / 16) reserve_large(bytes, limit);
    bytes.append(block.data(), count);
  }
  if (std::ferror(file.get()) != 0) refuse_unreadable(path);
  if (bytes.size() < bytes.capacity() / 2) bytes.shrink_to_fit();
  return bytes;
}

}  // namespace ksink::cli
