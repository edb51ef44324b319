// Puts the points in their order along the route.
#pragma once

#include <limits>
#include <vector>

#include "route/report.hpp"
#include "sites/site.hpp"

namespace ksink::gis {

struct FarPoints {
  double max_distance = std::numeric_limits<double>::infinity();
  bool drop = false;
};

/// Snaps the sites to the route, and notes or drops the far ones.
void snap_sites(std::vector<Site> &sites, const Route &route, FarPoints far, Notes &notes);

/// Adds an empty site at each multiple of `spacing`, and at the end. Throws an InputError if they
/// would be too many.
void add_candidates(std::vector<Site> &sites, const Route &route, double spacing,
                    bool others_have_room, Notes &notes);

/// Those at one position keep their order.
void sort_along(std::vector<Site> &sites);

}  // namespace ksink::gis
