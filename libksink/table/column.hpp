// The columns of a site table.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace ksink::table {

/// The values of the KSINK_COLUMN_ constants.
enum class Column : std::int32_t {
  name,
  position,
  length,
  supply,
  capacity,
  sink_cost,
  status,
  lon,
  lat,
  travel_time,
  travel_time_back,
  capacity_back,
};

inline constexpr std::array kColumns{
    Column::name,     Column::position,    Column::length,           Column::supply,
    Column::capacity, Column::sink_cost,   Column::status,           Column::lon,
    Column::lat,      Column::travel_time, Column::travel_time_back, Column::capacity_back};

/// The columns that describe the edge to the next row.
inline constexpr std::array kEdgeColumns{Column::length, Column::capacity, Column::travel_time,
                                         Column::travel_time_back, Column::capacity_back};

/// One value for each column.
template <class T>
struct ByColumn {
  std::array<T, kColumns.size()> values{};

  constexpr T &operator[](Column column) { return values[static_cast<std::size_t>(column)]; }
  constexpr const T &operator[](Column column) const {
    return values[static_cast<std::size_t>(column)];
  }
};

inline constexpr ByColumn<std::string_view> kColumnNames{
    {"name", "position", "length", "supply", "capacity", "sink_cost", "status", "lon", "lat",
     "travel_time", "travel_time_back", "capacity_back"}};

constexpr bool is_numeric(Column column) {
  return column != Column::name && column != Column::status;
}

constexpr bool is_coordinate(Column column) {
  return column == Column::lon || column == Column::lat;
}

constexpr bool is_capacity(Column column) {
  return column == Column::capacity || column == Column::capacity_back;
}

}  // namespace ksink::table
