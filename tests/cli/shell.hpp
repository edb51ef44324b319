// A scratch folder in which shell commands run, with ksink on the PATH.
#pragma once

#include <filesystem>
#include <string>

namespace ksink::test {

struct Outcome {
  int status = -1;
  std::string out;
  std::string err;
};

std::string read_file(const std::filesystem::path &path);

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
  /// Runs a command with a terminal for standard error, and sends Ctrl-C once `cue` shows there.
  [[nodiscard]] Outcome interrupt(const std::string &command, const std::string &cue) const;

  void write(const std::string &name, const std::string &bytes) const;
  [[nodiscard]] std::string read(const std::string &name) const;

 private:
  [[nodiscard]] int start(const std::string &command, const std::string &error_path) const;
  [[nodiscard]] Outcome finish(int process) const;

  std::filesystem::path root_;
};

}  // namespace ksink::test
