// Positions as road engineers write them. 12+345 and K12+345 are 12 km and 345 m; 12+34.5 is 12
// hundreds of feet and 34.5 ft.
#pragma once

#include <optional>
#include <string_view>

#include "table/message.hpp"
#include "units/unit.hpp"

namespace ksink::table {

struct Station {
  bool negative = false;
  bool in_kilometres = false;  ///< Whether its prefix says so.
  std::string_view whole;      ///< The digits before the plus.
  std::string_view offset;     ///< Those after it.
  std::string_view decimals;
};

std::optional<Station> parse_station(std::string_view cell);

/// Reads the stations of one table, which must all be of one kind.
class Stations {
 public:
  /// `unit` is that of the positions. If none was said, the stations set it.
  Stations(units::Unit &unit, Messages &messages) : unit_(unit), messages_(messages) {}

  /// In the unit of the positions.
  double value(const Station &station, std::string_view cell, Place where);
  /// Tells of a position that is an ordinary number, and not 0.
  void see_plain(Place where) {
    if (!any_plain_ && unit_is_ours_) refuse_mix(where);
    any_plain_ = true;
  }

 private:
  void settle(const Station &station, std::string_view cell, Place where);
  [[noreturn]] void refuse_mix(Place where) const;

  units::Unit &unit_;
  Messages &messages_;
  std::size_t digits_ = 0;  // After the plus: 3, 2, or 0 until that is known.
  double offset_size_ = 0;  // In metres.
  bool unit_is_ours_ = false;
  bool any_plain_ = false;
};

}  // namespace ksink::table
