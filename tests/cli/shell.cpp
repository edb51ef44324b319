#include "shell.hpp"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace ksink::test {

namespace fs = std::filesystem;

std::string read_file(const fs::path &path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

bool runs_windows_program() { return std::getenv("KSINK_WINE_DIR") != nullptr; }

Shell::Shell() {
  std::string name = fs::temp_directory_path() / "ksink-test-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
  root_ = name;
  fs::copy(KSINK_SOURCE_DIR "/examples/data", root_ / "work");
  write("hand.csv", "name,position,supply,capacity\nA,0,10,4\nB,2,30,2\nC,3,20,5\nD,6,10,\n");
}

Shell::~Shell() {
  std::error_code ignored;
  fs::remove_all(root_, ignored);
}

int Shell::start(const std::string &command, const std::string &error_path) const {
  const std::string script =
      "cd '" + root_.string() + "/work' && exec </dev/null >../out 2>" + error_path +
      "\nPATH=${KSINK_WINE_DIR:-'" KSINK_PROGRAM_DIR "'}:$PATH SOURCE='" KSINK_SOURCE_DIR "'\n" +
      command;
  const int process = fork();
  if (process < 0) throw std::runtime_error("cannot start a shell");
  if (process == 0) {
    // The tests may run as a background job, which would pass on an ignored Ctrl-C.
    for (const int number : {SIGINT, SIGQUIT, SIGHUP})
      static_cast<void>(std::signal(number, SIG_DFL));
    execl("/bin/sh", "sh", "-c", script.c_str(), nullptr);
    _exit(127);
  }
  return process;
}

Outcome Shell::finish(int process) const {
  int status = 0;
  waitpid(process, &status, 0);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), read("../out"),
          read("../err")};
}

Outcome Shell::run(const std::string &command) const { return finish(start(command, "../err")); }

std::string Shell::out(const std::string &command) const {
  const Outcome outcome = run(command);
  if (outcome.status != 0) throw std::runtime_error(command + " failed: " + outcome.err);
  return outcome.out;
}

Outcome Shell::on_terminal(const std::string &command, const std::string &cue) const {
  const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
  if (terminal < 0 || grantpt(terminal) != 0 || unlockpt(terminal) != 0) {
    throw std::runtime_error("cannot open a terminal");
  }
  const winsize screen_size{50, 200, 0, 0};
  ioctl(terminal, TIOCSWINSZ, &screen_size);
  const int process = start("exec " + command, ptsname(terminal));
  std::string screen;
  std::array<char, 256> block{};
  bool sent = cue.empty();
  for (ssize_t size = 0; (size = ::read(terminal, block.data(), block.size())) > 0;) {
    screen.append(block.data(), size);
    if (!sent && screen.find(cue) != std::string::npos) sent = kill(process, SIGINT) == 0;
  }
  close(terminal);
  Outcome outcome = finish(process);
  outcome.err = screen;
  return outcome;
}

Outcome Shell::signalled(const std::string &command, const std::string &condition,
                         int number) const {
  const int process = start("ulimit -c 0; " + command, "../err");
  const std::string script =
      "cd '" + root_.string() + "/work'; exec 2>/dev/null; PID=" + std::to_string(process) +
      "\nended() { [ $(cut -d ' ' -f 3 /proc/$PID/stat) = Z ]; }"
      "\nuntil ended || { " +
      condition + "; }; do sleep 0.01; done; kill -" + std::to_string(number) +
      " $PID\nfor i in $(seq 1000); do ended && break; sleep 0.01; done; kill -9 $PID";
  [[maybe_unused]] const int status = std::system(script.c_str());
  return finish(process);
}

void Shell::write(const std::string &name, const std::string &bytes) const {
  std::ofstream(root_ / "work" / name, std::ios::binary) << bytes;
}

std::string Shell::read(const std::string &name) const { return read_file(root_ / "work" / name); }

}  // namespace ksink::test
