#include "common/streams.hpp"

#include <fcntl.h>

#include <cerrno>
#include <csignal>
#include <string>

#ifdef _WIN32
#include <io.h>
#include <windows.h>
#else
#include <unistd.h>
#endif

#include "common/safe_text.hpp"

namespace ksink::cli {

#ifdef _WIN32

namespace {

HANDLE handle_of(std::FILE *stream) {
  return reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(stream)));
}

bool write_to_console(HANDLE console, std::string_view text) {
  // Older consoles refuse a long text.
  constexpr std::size_t kMostBytes = 8192;
  std::wstring wide(kMostBytes, L'\0');
  while (!text.empty()) {
    std::size_t bytes = std::min(text.size(), kMostBytes);
    while (bytes > kMostBytes - 3 && bytes < text.size() && (text[bytes] & 0xC0) == 0x80) --bytes;
    const int size = MultiByteToWideChar(CP_UTF8, 0, text.data(), static_cast<int>(bytes),
                                         wide.data(), static_cast<int>(wide.size()));
    DWORD written = 0;
    if (WriteConsoleW(console, wide.data(), size, &written, nullptr) == 0) {
      errno = EIO;
      return false;
    }
    text.remove_prefix(bytes);
  }
  return true;
}

}  // namespace

void prepare_streams() {
  for (std::FILE *stream : {stdin, stdout, stderr}) _setmode(_fileno(stream), _O_BINARY);
  // Where standard error is a file, the old C runtime would hold its messages back.
  std::setvbuf(stderr, nullptr, _IONBF, 0);
}

// Not _isatty, which takes NUL for a terminal.
bool is_terminal(std::FILE *stream) {
  DWORD mode = 0;
  return GetConsoleMode(handle_of(stream), &mode) != 0;
}

#else

void prepare_streams() {
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  // A closed standard stream would pass its number on to the output file, and messages would land
  // there. This holds the number, and writes to it still fail.
  for (int stream = 0; stream <= STDERR_FILENO; ++stream) {
    if (fcntl(stream, F_GETFD) < 0) static_cast<void>(open("/dev/null", O_RDONLY));
  }
}

bool is_terminal(std::FILE *stream) { return isatty(fileno(stream)) != 0; }

#endif

bool write_utf8(std::FILE *stream, std::string_view text) {
  if (text.empty()) return true;
#ifdef _WIN32
  if (is_terminal(stream)) return write_to_console(handle_of(stream), text);
#endif
  return std::fwrite(text.data(), 1, text.size(), stream) == text.size();
}

void tell(std::string_view message) {
  write_utf8(stderr, "ksink: " + terminal_safe(message) + '\n');
}

}  // namespace ksink::cli
