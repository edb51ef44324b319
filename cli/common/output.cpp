#include "common/output.hpp"

#include <cerrno>
#include <csignal>
#include <random>
#include <stdexcept>
#include <system_error>
#include <utility>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#else
#include <fcntl.h>
#include <unistd.h>
#endif

namespace ksink::cli {
namespace {

namespace fs = std::filesystem;

/// The file at the end of a chain of links, whether it exists yet or not.
fs::path follow_links(fs::path path) {
  constexpr int kMostLinks = 40;
  std::error_code ignored;
  for (int hops = 0; hops < kMostLinks && fs::is_symlink(path, ignored); ++hops) {
    path = path.parent_path() / fs::read_symlink(path, ignored);
  }
  return path;
}

/// These name a stream that the caller opened, even where a regular file lies behind it.
bool names_open_stream(std::string_view path) {
  return path == "/dev/stdout" || path == "/dev/stderr" || path.starts_with("/dev/fd/");
}

bool sync_to_disk(std::FILE *file) {
#ifdef _WIN32
  return _commit(_fileno(file)) == 0;
#else
  return fsync(fileno(file)) == 0 || errno == EINVAL;  // Some file systems have no fsync.
#endif
}

}  // namespace

Output::Output(std::string path) : path_(std::move(path)) {
  if (path_.empty() || path_ == "-") {
    path_ = "standard output";
    file_ = stdout;
#ifdef _WIN32
    _setmode(_fileno(stdout), _O_BINARY);
#endif
    return;
  }
  const fs::path given = path_from_utf8(path_);
  std::error_code error;
  const fs::file_status status = fs::status(given, error);
  if (!fs::status_known(status)) fail(error.message());
  if (fs::is_directory(status)) fail("it is a folder");
  if (fs::exists(status)) {
    // A rename would replace even a read-only file, so ask for the right to write it first.
    file_ = open_file(given, "ab");
    if (file_ == nullptr) fail(last_system_error());
    if (!fs::is_regular_file(status) || names_open_stream(path_)) return;
    static_cast<void>(std::fclose(std::exchange(file_, nullptr)));
  }
  target_ = follow_links(given);
  open_beside_target();
  if (fs::exists(status)) fs::permissions(temporary_, status.permissions(), error);
}

Output::~Output() {
  if (file_ != nullptr && file_ != stdout) static_cast<void>(std::fclose(file_));
  std::error_code ignored;
  if (!temporary_.empty()) fs::remove(temporary_, ignored);
}

void Output::open_beside_target() {
#ifdef _WIN32
  constexpr std::string_view kCreate = "wb";  // The old C runtime has no exclusive mode.
#else
  constexpr std::string_view kCreate = "wbx";
#endif
  std::random_device random;
  const fs::path name = target_.parent_path() /
                        (".ksink-" + std::to_string(random()) + std::to_string(random()) + ".tmp");
  file_ = open_file(name, kCreate);
  if (file_ == nullptr) fail(last_system_error());
  temporary_ = name;
}

void Output::write(std::string_view bytes) {
  if (bytes.empty()) return;
  if (std::fwrite(bytes.data(), 1, bytes.size(), file_) != bytes.size()) fail(last_system_error());
}

void Output::commit() {
  if (std::fflush(file_) != 0) fail(last_system_error());
  if (file_ == stdout) return;
  if (!temporary_.empty() && !sync_to_disk(file_)) fail(last_system_error());
  if (std::fclose(std::exchange(file_, nullptr)) != 0) fail(last_system_error());
  if (temporary_.empty()) return;
  std::error_code error;
  fs::rename(temporary_, target_, error);
  if (error) fail(error.message());
  temporary_.clear();
}

void Output::fail(const std::string &cause) const {
  throw std::runtime_error("Cannot write " + path_ + ": " + cause + ".");
}

void write_output(const std::string &path, std::string_view bytes) {
  Output output(path);
  output.write(bytes);
  output.commit();
}

void report_broken_writes() {
#ifndef _WIN32
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  // A closed standard stream would pass its number on to the output file, and messages would land
  // there. This holds the number, and writes to it still fail.
  for (int stream = 0; stream <= STDERR_FILENO; ++stream) {
    if (fcntl(stream, F_GETFD) < 0) static_cast<void>(open("/dev/null", O_RDONLY));
  }
#endif
}

fs::path path_from_utf8(std::string_view text) { return std::u8string(text.begin(), text.end()); }

std::FILE *open_file(const fs::path &path, std::string_view mode) {
  const fs::path::string_type native_mode(mode.begin(), mode.end());
#ifdef _WIN32
  return _wfopen(path.c_str(), native_mode.c_str());
#else
  return std::fopen(path.c_str(), native_mode.c_str());
#endif
}

std::string last_system_error() { return std::generic_category().message(errno); }

}  // namespace ksink::cli
