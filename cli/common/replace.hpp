// The steps of replacing a file that differ between POSIX and Windows. On failure, each leaves the
// cause in errno.
#pragma once

#include <filesystem>
#include <optional>

#include "common/files.hpp"

namespace ksink::cli {

/// Opens a name that stands for a device or for a stream that is open already, such as /dev/stdout,
/// even where a regular file lies behind it. Gives nothing for any other name, and null on failure.
std::optional<File> open_stream(const std::filesystem::path &path);

/// Makes a new file that is to replace `target`, which need not exist. Null on failure.
File create_temporary(const std::filesystem::path &path, const std::filesystem::path &target);

enum class Replaced {
  yes,
  no,
  partly  ///< The target is damaged, and the temporary file has the only whole copy.
};

/// Closes the file, once it is on the disk, and puts it in the place of `target`, whose owner and
/// rights stay as they are.
Replaced replace_file(File file, const std::filesystem::path &temporary,
                      const std::filesystem::path &target);

}  // namespace ksink::cli
