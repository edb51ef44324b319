// A site table: one row for each site, in path order.
//
// Reading goes bytes -> text (encoding) -> rows of cells (records) -> columns and their units
// (header) -> the rows that are sites (rows) -> checked values (values) -> one system of units
// (conversion), in O(size). What can be read in two ways is refused with its line, its column and a
// remedy. What is skipped or assumed leaves a note.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "model/network.hpp"
#include "support/buffer.hpp"
#include "table/header.hpp"
#include "units/quantity.hpp"

namespace ksink::table {

struct Table {
  explicit Table(std::string_view source_name) : messages(source_name) {}

  /// Ends in NUL. Empty if the site has no name, or there is no such site.
  [[nodiscard]] const char *name(std::int64_t site) const;
  /// Likewise.
  [[nodiscard]] const char *road_shape(std::int64_t site) const;
  [[nodiscard]] Place place(Column column, Site site) const {
    return {lines[site], fields[column].header, column};
  }
  [[nodiscard]] Place heading(Column column) const {
    return {header_line, fields[column].header, column};
  }
  /// A column in the units of `system`.
  [[nodiscard]] const Buffer<double> &in_system(Column column) const {
    return converted[column].empty() ? numbers[column] : converted[column];
  }

  Messages messages;
  Fields fields;
  std::size_t header_line = 0;
  Site sites = 0;
  /// As the file has them, with NaN for an empty cell. Position, length, supply and capacity are
  /// always there; the buffer of any other absent column is empty.
  ByColumn<Buffer<double>> numbers;
  units::System system;                ///< That of the network.
  ByColumn<Buffer<double>> converted;  ///< Empty where `numbers` are in that system already.
  ByColumn<std::string> converted_units;
  std::vector<SiteStatus> statuses;  ///< Empty if all sites are candidates.
  std::string names;                 ///< Each one followed by NUL.
  Buffer<std::uint32_t> name_starts;
  std::map<Site, std::string> road_shapes;  ///< Those that are not empty.
  Buffer<std::uint32_t> lines;              ///< Where each site is in the file.
};

/// Throws Error.
Table read(std::string_view bytes, const Options &options);

/// A time in the table's units, from a time or from a length that is covered at `tau`. A lone "m"
/// is metres. Throws Error.
double travel_time_of(const Table &table, std::string_view given, double tau);

/// An empty override takes the edge's value: travel_time is tau * length, and each column for the
/// way back is that of the way there. Throws Error.
std::shared_ptr<const Network> make_network(const Table &table, double tau);

}  // namespace ksink::table
