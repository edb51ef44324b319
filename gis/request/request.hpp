// What the user asked for.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>

#include "corridor.hpp"
#include "input/points.hpp"
#include "sites/place.hpp"
#include "sites/table.hpp"

namespace ksink::gis {

struct Request {
  RouteRequest route;
  PointsRequest points;
  FarPoints far;
  std::optional<double> candidate_spacing;
  std::optional<double> merge;
  TableForm form;
  std::string output;
};

struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Empty after --help or --version has been answered. Throws a UsageError.
std::optional<Request> parse_command_line(int argc, char **argv);

}  // namespace ksink::gis
