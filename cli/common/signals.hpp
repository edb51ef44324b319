// What a command does when a signal ends it.
//
// The handler itself cleans up and ends the process. So one signal is enough whatever the command
// is waiting for, and its parent sees the signal: a shell leaves its loop only then.
#pragma once

#include <csignal>
#include <cstddef>
#include <filesystem>

namespace ksink::cli {

struct Farewell {
  /// Said at Ctrl-C and SIGTERM, unless saying it would have to wait. It must be a literal.
  const char *message = "";
  /// The exit status for SIGTERM, or 0 to end by that signal too.
  int terminated_status = 0;
};

/// Handles every signal that would end the process. One that the caller chose to ignore, as a shell
/// does for background jobs, stays ignored.
void clean_up_at_signals(Farewell farewell = {});

/// The one file to remove, or an empty path for none. Name it before it is made.
void remove_at_signal(const std::filesystem::path &path);

#ifndef _WIN32
/// While it lives, signals wait.
class SignalsHeld {
 public:
  SignalsHeld() {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before_);
  }
  SignalsHeld(const SignalsHeld &) = delete;
  SignalsHeld &operator=(const SignalsHeld &) = delete;
  ~SignalsHeld() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};
#endif

/// How many columns of the terminal's last line to wipe.
void wipe_at_signal(std::size_t columns);

}  // namespace ksink::cli
