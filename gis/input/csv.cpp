#include "input/csv.hpp"

#include <cpl_csv.h>
#include <fmt/core.h>

#include <fstream>

#include "common/files.hpp"
#include "input/formats.hpp"

namespace ksink::gis {
namespace {

/// Follows the cells of one row, which may run over several lines.
class RowScan {
 public:
  explicit RowScan(char separator) : separator_(separator) {}

  /// False at a quote that opens inside a cell and does not close there.
  bool add(std::string_view line) {
    for (const char byte : line) {
      if (byte == '"') {
        is_enclosed_ = is_enclosed_ || is_empty_;
        is_open_ = !is_open_;
      } else if (byte == separator_ && !(is_open_ && is_enclosed_)) {
        if (is_open_) return false;
        ++cells_;
        is_empty_ = true;
        is_enclosed_ = false;
      } else if (byte != ' ' && byte != '\r') {
        is_empty_ = false;
        filled_cells_ = cells_;
      }
    }
    return !is_open_ || is_enclosed_;
  }

  [[nodiscard]] bool is_open() const { return is_open_; }
  [[nodiscard]] int cells() const { return cells_; }
  /// Up to the last that is not empty.
  [[nodiscard]] int filled_cells() const { return filled_cells_; }

 private:
  char separator_;
  int cells_ = 1;
  int filled_cells_ = 0;
  bool is_empty_ = true;
  bool is_enclosed_ = false;
  bool is_open_ = false;
};

}  // namespace

void check_csv(const std::string &path) {
  std::ifstream file(cli::path_from_utf8(path), std::ios::binary);
  std::string line;
  std::getline(file, line);
  if (line.starts_with("\xFF\xFE") || line.starts_with("\xFE\xFF"))
    throw InputError("it is in UTF-16. Save it as CSV in UTF-8.");
  if (line.starts_with("\xEF\xBB\xBF")) line.erase(0, 3);
  const char separator = CSVDetectSeperator(line.c_str());
  int columns = 0;
  for (std::int64_t row = 1; file; ++row, std::getline(file, line)) {
    check_feature_count(row - 1);
    RowScan scan(separator);
    bool is_sound = scan.add(line);
    while (is_sound && scan.is_open()) is_sound = std::getline(file, line) && scan.add(line);
    if (!is_sound) {
      throw InputError(
          fmt::format("row {} has a quote that is not closed. Put quotes round that cell, and "
                      "write its own as two.",
                      row));
    }
    if (row == 1) columns = scan.cells();
    if (scan.filled_cells() <= columns) continue;
    throw InputError(
        fmt::format("row {} has more cells than the header. Put quotes round a value that has a "
                    "comma, and write numbers with no thousands separator.",
                    row));
  }
}

}  // namespace ksink::gis
