#include "report/columns.hpp"

#include <utility>

namespace ksink::cli {

GridColumn index_column(std::string key, std::string heading, const SiteOf &site_of) {
  return {std::move(key), std::move(heading), Look::index,
          [site_of](Row row) { return site_of(row) < 0 ? Cell{} : site_of(row); }};
}

GridColumn name_column(const Sites &sites, std::string key, const std::string &heading,
                       const SiteOf &site_of) {
  return {std::move(key), when(sites.has(KSINK_COLUMN_NAME), heading), Look::text,
          [&sites, site_of](Row row) {
            return sites.exists(site_of(row)) ? std::string(sites.name(site_of(row))) : Cell{};
          }};
}

GridColumn label_column(const Sites &sites, std::string heading, const SiteOf &site_of,
                        const std::string &none) {
  return {"", std::move(heading), Look::text, [&sites, site_of, none](Row row) {
            return site_of(row) < 0 ? none : sites.label(site_of(row));
          }};
}

GridColumn position_column(const Sites &sites, const SiteOf &site_of) {
  return {"position", "Position", Look::position,
          [&sites, site_of](Row row) {
            return sites.exists(site_of(row)) ? sites.position[site_of(row)] : Cell{};
          },
          sites.units.position};
}

std::vector<GridColumn> site_columns(const Sites &sites, std::string key, const SiteOf &site_of) {
  return {index_column(std::move(key), "Site", site_of),
          name_column(sites, "name", "Name", site_of), position_column(sites, site_of)};
}

}  // namespace ksink::cli
