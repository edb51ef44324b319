// The site table, as the reports need it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "request/library.hpp"
#include "request/request.hpp"

namespace ksink::cli {

using Site = std::int64_t;

/// Those of the network and the results. Any may be empty.
struct Units {
  std::string position;
  std::string supply;
  std::string capacity;
  std::string time;
  std::string sink_cost;
};

/// How the HTML report gives positions: in km or miles, if the corridor is that long.
struct Distances {
  std::string unit;
  double size = 1;  ///< In the table's unit.
  int decimals = 0;
  bool is_imperial = false;

  /// In that unit, rounded.
  [[nodiscard]] double shown(double position) const;
};

struct Sites {
  Handle<ksink_table> table;
  Site count = 0;
  std::vector<double> position;
  std::vector<double> supply;
  std::vector<double> lon;  ///< Empty without coordinates; NaN where one site has none.
  std::vector<double> lat;
  std::vector<double> room;  ///< Empty without rooms, as is the next without entry times.
  std::vector<double> entry_time;
  std::optional<std::string> given_room;  ///< As --sink-room or a saved plan gave it.
  double longest_start_delay = 0;
  bool has_room_or_entry = false;  ///< Whether any room is finite, or any entry time above 0.
  Units units;
  Distances distances;
  bool labels_by_distance = false;
  bool costs_left_out = false;  ///< The table then counts as having no sink_cost column.
  Notes notes;                  ///< What the user should know about the table.

  [[nodiscard]] bool has(std::int32_t column) const;
  /// In `units`, as is the next.
  [[nodiscard]] double convert(const GivenQuantity &quantity) const;
  [[nodiscard]] std::vector<double> values(std::int32_t column) const;
  [[nodiscard]] std::vector<std::int32_t> statuses() const;
  /// Whether any site is required or forbidden.
  [[nodiscard]] bool has_statuses() const;
  [[nodiscard]] bool exists(Site site) const { return site >= 0 && site < count; }
  [[nodiscard]] bool located(Site site) const;
  [[nodiscard]] std::string_view name(Site site) const;
  /// The name. Without one, `site 17`, or `3.25 km` if labels go by distance.
  [[nodiscard]] std::string label(Site site) const;
  /// For messages: `site 17 ("Harbour")`.
  [[nodiscard]] std::string describe(Site site) const;
};

/// A saved plan lends its room where --sink-room was not given.
Sites read_sites(const Request &request, const std::optional<std::string> &saved_room);

}  // namespace ksink::cli
