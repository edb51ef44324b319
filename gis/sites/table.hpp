// Writes the site table.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/output.hpp"
#include "sites/site.hpp"

namespace ksink::gis {

struct TableForm {
  Columns columns;  ///< One for the way back is left out where it would repeat the way there.
  bool has_units = false;
  std::string capacity_unit;  ///< Empty if it is not known.
  std::optional<double> access_speed;
};

/// The sites are in their order along the route.
void write_table(const std::vector<Site> &sites, const Route &route, TableForm form,
                 cli::Output &output);

}  // namespace ksink::gis
