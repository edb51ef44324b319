// From points beside a route to the rows of a site table.
#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "common/output.hpp"
#include "model/column.hpp"
#include "route/report.hpp"
#include "route/route.hpp"

namespace ksink::gis {

struct Site {
  std::size_t feature = 0;  ///< From 1, for messages.
  std::string name;
  LonLat place;
  double supply = 0;
  std::optional<double> sink_cost;
  std::string status;
  Snap snap;
};

/// Which columns are written.
using Columns = ByColumn<bool>;

struct FarPoints {
  double max_distance = std::numeric_limits<double>::infinity();
  bool drop = false;
};

/// Snaps the sites to the route and sorts them along it; those at one position keep their order.
/// Notes the far ones, and sums up what is left.
void place_sites(std::vector<Site> &sites, const Route &route, FarPoints far, Notes &notes);

void write_table(const std::vector<Site> &sites, const Route &route, Columns columns,
                 cli::Output &output);

}  // namespace ksink::gis
