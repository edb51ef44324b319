#include <fcntl.h>
#include <io.h>
#include <windows.h>

#include <array>
#include <cerrno>
#include <cstdlib>

#include "common/replace.hpp"

namespace ksink::cli {
namespace {

namespace fs = std::filesystem;

void set_errno_from_windows() {
  _doserrno = GetLastError();
  switch (_doserrno) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
      errno = ENOENT;
      break;
    case ERROR_DISK_FULL:
      errno = ENOSPC;
      break;
    case ERROR_INVALID_NAME:
      errno = EINVAL;
      break;
    default:
      errno = EACCES;
  }
}

}  // namespace

std::optional<File> open_stream(const fs::path &path) {
  // NUL, CON and named pipes.
  std::array<wchar_t, MAX_PATH> full{};
  GetFullPathNameW(path.c_str(), MAX_PATH, full.data(), nullptr);
  // Only a handle that may also read can tell that it is a console.
  if (_wcsicmp(full.data(), LR"(\\.\CON)") == 0) return open_file(L"CONOUT$", "r+b");
  if (std::wstring_view(full.data()).starts_with(LR"(\\.\)")) return open_file(path, "wb");
  return {};
}

File create_temporary(const fs::path &path, const fs::path & /*target*/) {
  // It is shared for deleting, so that Ctrl-C can remove it while it is open.
  HANDLE handle = CreateFileW(path.c_str(), GENERIC_WRITE, FILE_SHARE_DELETE, nullptr, CREATE_NEW,
                              FILE_ATTRIBUTE_NORMAL, nullptr);
  if (handle == INVALID_HANDLE_VALUE) {
    set_errno_from_windows();
    return nullptr;
  }
  return File(_fdopen(_open_osfhandle(reinterpret_cast<intptr_t>(handle), _O_WRONLY), "wb"));
}

Replaced replace_file(File file, const fs::path &temporary, const fs::path &target) {
  if (std::fflush(file.get()) != 0 || _commit(_fileno(file.get())) != 0 ||
      std::fclose(file.release()) != 0) {
    return Replaced::no;
  }
  // ReplaceFileW keeps the old file's rights, but needs an old file, and not every drive has it.
  if (ReplaceFileW(target.c_str(), temporary.c_str(), nullptr, REPLACEFILE_IGNORE_MERGE_ERRORS,
                   nullptr, nullptr) != 0) {
    return Replaced::yes;
  }
  const bool old_is_gone = GetLastError() == ERROR_UNABLE_TO_MOVE_REPLACEMENT ||
                           GetLastError() == ERROR_UNABLE_TO_MOVE_REPLACEMENT_2;
  if (MoveFileExW(temporary.c_str(), target.c_str(), MOVEFILE_REPLACE_EXISTING) != 0) {
    return Replaced::yes;
  }
  set_errno_from_windows();
  return old_is_gone ? Replaced::partly : Replaced::no;
}

}  // namespace ksink::cli
