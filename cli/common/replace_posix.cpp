#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <vector>

#ifdef __linux__
#include <sys/xattr.h>
#endif

#include "common/replace.hpp"
#include "common/signals.hpp"

namespace ksink::cli {
namespace {

namespace fs = std::filesystem;

File stream_over(int descriptor, const char *mode) {
  if (descriptor < 0) return nullptr;
  File file(fdopen(descriptor, mode));
  if (!file) {
    close(descriptor);
    if (errno == EINVAL) errno = EBADF;  // It is open for reading only.
  }
  return file;
}

/// The name is in a folder that lists the descriptors of a process.
std::optional<File> open_descriptor(const fs::path &path) {
  std::error_code unknown;
  const fs::path folder = fs::canonical(fs::absolute(path, unknown).parent_path(), unknown);
  const std::string text = folder.string();
  if (text != "/dev/fd" && !(text.starts_with("/proc/") && text.ends_with("/fd"))) return {};
  const std::string self = fs::canonical("/proc/self", unknown).string() + '/';
  if (text != "/dev/fd" && !text.starts_with(self)) return open_file(path, "ab");
  // A copy shares the caller's place in the file, so what each of us writes follows the other's.
  const std::string name = path.filename().string();
  int number = -1;
  if (std::from_chars(name.data(), name.data() + name.size(), number).ptr !=
      name.data() + name.size()) {
    return open_file(path, "ab");
  }
  return stream_over(dup(number), "wb");
}

bool sync_to_disk(std::FILE *file) {
  // Some file systems have no fsync.
  return std::fflush(file) == 0 && (fsync(fileno(file)) == 0 || errno == EINVAL);
}

/// Without its access list, a file's group would get the rights of the users named there.
bool copy_access_list([[maybe_unused]] const fs::path &from, [[maybe_unused]] int to) {
#ifdef __linux__
  constexpr const char *kName = "system.posix_acl_access";
  std::vector<char> list(std::size_t{1} << 16U);
  const ssize_t size = getxattr(from.c_str(), kName, list.data(), list.size());
  if (size > 0) return fsetxattr(to, kName, list.data(), size, 0) == 0;
  fremovexattr(to, kName);  // The folder may have handed one down.
#endif
  return true;
}

bool take_owner_and_rights(int descriptor, const fs::path &target, const struct stat &old) {
  struct stat made {};
  if (fstat(descriptor, &made) != 0) return false;
  if ((made.st_uid != old.st_uid || made.st_gid != old.st_gid) &&
      fchown(descriptor, old.st_uid, old.st_gid) != 0) {
    return false;
  }
  return copy_access_list(target, descriptor) &&
         (made.st_mode == old.st_mode || fchmod(descriptor, old.st_mode & 07777U) == 0);
}

Replaced copy_into(std::FILE *whole, const fs::path &temporary, const fs::path &target) {
  std::vector<char> block(std::size_t{1} << 16U);
  const SignalsHeld held;
  const File old = stream_over(open(target.c_str(), O_WRONLY | O_TRUNC), "wb");
  if (!old) return Replaced::no;
  remove_at_signal({});
  std::rewind(whole);
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), whole)) {
    if (std::fwrite(block.data(), 1, count, old.get()) != count) return Replaced::partly;
  }
  if (std::ferror(whole) != 0 || !sync_to_disk(old.get())) return Replaced::partly;
  unlink(temporary.c_str());
  return Replaced::yes;
}

}  // namespace

std::optional<File> open_stream(const fs::path &path) {
  if (auto file = open_descriptor(path)) return file;
  std::error_code missing;
  if (fs::is_other(fs::symlink_status(path, missing))) return open_file(path, "ab");
  return {};
}

File create_temporary(const fs::path &path, const fs::path &target) {
  // Nobody who may not read the old file gets to open the new one meanwhile.
  const mode_t rights = access(target.c_str(), F_OK) == 0 ? 0600 : 0666;
  return stream_over(open(path.c_str(), O_RDWR | O_CREAT | O_EXCL, rights), "w+b");
}

Replaced replace_file(File file, const fs::path &temporary, const fs::path &target) {
  if (!sync_to_disk(file.get())) return Replaced::no;
  struct stat old {};
  // Only root can give a file away, so that of another user is written over.
  if (stat(target.c_str(), &old) == 0 && !take_owner_and_rights(fileno(file.get()), target, old)) {
    return copy_into(file.get(), temporary, target);
  }
  const bool done =
      std::fclose(file.release()) == 0 && std::rename(temporary.c_str(), target.c_str()) == 0;
  return done ? Replaced::yes : Replaced::no;
}

}  // namespace ksink::cli
