#include "common/output.hpp"

#include <cerrno>
#include <random>
#include <stdexcept>
#include <system_error>
#include <utility>

#include "common/replace.hpp"
#include "common/signals.hpp"
#include "common/streams.hpp"

namespace ksink::cli {

namespace fs = std::filesystem;

Output::Output(std::string path) : path_(std::move(path)) {
  if (path_.empty() || path_ == "-") {
    path_ = "standard output";
    file_.reset(stdout);
    return;
  }
  // A link may lead to a stream at any hop, and to a file that does not exist yet.
  constexpr int kMostLinks = 40;
  std::error_code error;
  target_ = path_from_utf8(path_);
  for (int hops = 0; hops < kMostLinks; ++hops) {
    if (std::optional<File> stream = open_stream(target_)) {
      if (!*stream) fail(last_system_error());
      file_ = std::move(*stream);
      return;
    }
    if (!fs::is_symlink(target_, error)) break;
    target_ = target_.parent_path() / fs::read_symlink(target_, error);
  }
#ifdef _WIN32
  if (target_.filename().native().find_first_of(L"<>:\"|?*") != std::wstring::npos) {
    fail("a name on Windows cannot hold any of < > : \" | ? *");
  }
#endif
  const fs::file_status status = fs::status(target_, error);
  if (!fs::status_known(status)) fail(error.message());
  if (fs::is_directory(status)) fail("it is a folder");
  // A rename would replace even a read-only file, so ask for the right to write it first.
  if (fs::exists(status) && !open_file(target_, "ab")) fail(last_system_error());
  open_beside_target();
}

Output::~Output() {
  file_.reset();
  std::error_code ignored;
  if (!temporary_.empty()) fs::remove(temporary_, ignored);
}

void Output::open_beside_target() {
  std::random_device random;
  const fs::path name = target_.parent_path() /
                        (".ksink-" + std::to_string(random()) + std::to_string(random()) + ".tmp");
  remove_at_signal(name);
  file_ = create_temporary(name, target_);
  if (file_) {
    temporary_ = name;
    return;
  }
  const bool forbidden = errno == EACCES || errno == EPERM || errno == EROFS;
  const std::string cause = last_system_error();
  if (!forbidden) fail(cause);
  std::error_code ignored;
  fail("no new file can be made in the folder " +
       utf8_of(fs::absolute(target_, ignored).parent_path()) + " (" + cause +
       "), and the result is written to one first. Choose another folder, or redirect standard "
       "output");
}

void Output::write(std::string_view text) {
  if (!write_utf8(file_.get(), text)) fail(last_system_error());
}

void Output::commit() {
  if (temporary_.empty()) {
    const bool done =
        file_.get() == stdout ? std::fflush(stdout) == 0 : std::fclose(file_.release()) == 0;
    if (!done) fail(last_system_error());
    return;
  }
  const Replaced replaced = replace_file(std::move(file_), temporary_, target_);
  const std::string cause = last_system_error();
  if (replaced == Replaced::no) fail(cause);
  const fs::path kept = std::exchange(temporary_, {});
  if (replaced == Replaced::partly) fail(cause + ". The whole result is in " + utf8_of(kept));
}

void Output::fail(const std::string &cause) const {
  throw std::runtime_error("Cannot write " + path_ + ": " + cause + ".");
}

void write_output(const std::string &path, std::string_view text) {
  Output output(path);
  output.write(text);
  output.commit();
}

}  // namespace ksink::cli
