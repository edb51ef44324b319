#include "common/signals.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <csignal>
#include <cstdlib>
#include <string_view>

#ifdef _WIN32
#include <windows.h>
#else
#include <poll.h>
#include <unistd.h>
#endif

namespace ksink::cli {
namespace {

// A handler may run at any time and on any thread, so none of this is ever freed.
Farewell last_words;
std::array<std::filesystem::path::value_type, 32768> doomed_path;
std::atomic<bool> has_doomed_path{false};
std::atomic<std::size_t> columns_to_wipe{0};

void say_now(std::string_view text) {
#ifdef _WIN32
  HANDLE errors = GetStdHandle(STD_ERROR_HANDLE);
  DWORD written = 0;
  if (GetFileType(errors) != FILE_TYPE_PIPE) {
    WriteFile(errors, text.data(), static_cast<DWORD>(text.size()), &written, nullptr);
  }
#else
  pollfd errors{STDERR_FILENO, POLLOUT, 0};
  if (poll(&errors, 1, 0) == 1 && errors.revents == POLLOUT) {
    [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, text.data(), text.size());
  }
#endif
}

void wipe_line() {
  std::array<char, 128> line{};
  const std::size_t columns = std::min(columns_to_wipe.load(), line.size() - 2);
  if (columns == 0) return;
  line.fill(' ');
  line[0] = line[columns + 1] = '\r';
  say_now({line.data(), columns + 2});
}

#ifdef _WIN32

/// Returning FALSE leaves the end to Windows, with the status that stops a batch file.
BOOL WINAPI on_console_event(DWORD event) {
  if (has_doomed_path) DeleteFileW(doomed_path.data());
  wipe_line();
  if (event == CTRL_C_EVENT) say_now(last_words.message);
  return FALSE;
}

#else

extern "C" void on_signal(int number) {
  if (has_doomed_path) unlink(doomed_path.data());
  wipe_line();
  if (number == SIGINT || number == SIGTERM) say_now(last_words.message);
  if (number == SIGTERM && last_words.terminated_status != 0) _exit(last_words.terminated_status);
  static_cast<void>(std::signal(number, SIG_DFL));
  sigset_t this_one;
  sigemptyset(&this_one);
  sigaddset(&this_one, number);
  pthread_sigmask(SIG_UNBLOCK, &this_one, nullptr);
  static_cast<void>(std::raise(number));
  _exit(128 + number);  // No signal ends the first process of a container.
}

bool ends_the_process(int number) {
  constexpr std::array kHarmless{
      SIGCHLD, SIGCONT, SIGTSTP, SIGTTIN, SIGTTOU, SIGURG, SIGWINCH,
#ifdef SIGINFO
      SIGINFO, SIGIO,
#endif
  };
  return std::find(kHarmless.begin(), kHarmless.end(), number) == kHarmless.end();
}

#endif

}  // namespace

void clean_up_at_signals(Farewell farewell) {
  last_words = farewell;
#ifdef _WIN32
  SetConsoleCtrlHandler(on_console_event, TRUE);
#else
  struct sigaction ours {};
  ours.sa_handler = on_signal;
  sigfillset(&ours.sa_mask);
  for (int number = 1; number < NSIG; ++number) {
    struct sigaction present {};
    if (ends_the_process(number) && sigaction(number, nullptr, &present) == 0 &&
        present.sa_handler == SIG_DFL) {
      sigaction(number, &ours, nullptr);
    }
  }
#endif
}

void remove_at_signal(const std::filesystem::path &path) {
  has_doomed_path = false;
  const auto &name = path.native();
  if (name.empty() || name.size() >= doomed_path.size()) return;  // No system opens a longer one.
  *std::copy(name.begin(), name.end(), doomed_path.begin()) = 0;
  has_doomed_path = true;
}

void wipe_at_signal(std::size_t columns) { columns_to_wipe = columns; }

}  // namespace ksink::cli
