// A scratch folder in which shell commands run, with ksink on the PATH.
#pragma once

#include <filesystem>
#include <string>

namespace ksink::test {

struct Outcome {
  int status = -1;  ///< The exit status, or minus the signal that ended it.
  std::string out;
  std::string err;
};

std::string read_file(const std::filesystem::path &path);

/// Whether KSINK_WINE_DIR names a folder whose `ksink` starts ksink.exe, to be tested instead.
bool runs_windows_program();

class Shell {
 public:
  /// The folder starts with the example coast's tables, and with hand.csv: four sites whose
  /// answers are known by hand.
  Shell();
  Shell(const Shell &) = delete;
  Shell &operator=(const Shell &) = delete;
  ~Shell();

  Outcome run(const std::string &command) const;  // NOLINT(modernize-use-nodiscard)
  /// What a command prints. Throws unless it succeeds.
  std::string out(const std::string &command) const;  // NOLINT(modernize-use-nodiscard)
  /// Runs a command with a terminal for standard error, and sends Ctrl-C if `cue` shows there.
  [[nodiscard]] Outcome on_terminal(const std::string &command, const std::string &cue = "") const;
  /// Starts a command, and sends it one signal as soon as `condition` succeeds, in which $PID is
  /// its process. One that lives on for ten seconds is killed.
  [[nodiscard]] Outcome signalled(const std::string &command, const std::string &condition,
                                  int number) const;

  void write(const std::string &name, const std::string &bytes) const;
  [[nodiscard]] std::string read(const std::string &name) const;

 private:
  [[nodiscard]] int start(const std::string &command, const std::string &error_path) const;
  [[nodiscard]] Outcome finish(int process) const;

  std::filesystem::path root_;
};

}  // namespace ksink::test
