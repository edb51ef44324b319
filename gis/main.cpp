// ksink-gis: makes a site table from a route and a layer of points.
#include <CLI/CLI.hpp>

#include <cstdio>
#include <filesystem>
#include <new>
#include <optional>
#include <string>

#include "common/output.hpp"
#include "common/safe_text.hpp"
#include "input/read.hpp"

namespace ksink::gis {
namespace {

constexpr int kBadInput = 1;
constexpr int kBadUsage = 2;

struct Request {
  RouteRequest route;
  PointsRequest points;
  FarPoints far;
  std::string output;
};

void tell(const std::string &message) { std::fprintf(stderr, "ksink-gis: %s\n", message.c_str()); }

/// CLI11's own checks let NaN and the empty string through.
CLI::Validator not_negative() {
  return {[](const std::string &text) {
            double value = 0;
            const bool good = CLI::detail::lexical_cast(text, value) && value >= 0;
            return good ? std::string() : excerpt(text) + " is not a number of 0 or more.";
          },
          ""};
}

CLI::Option *add_field(CLI::App &app, const std::string &flag, Choice &choice,
                       const std::string &help) {
  return app
      .add_option_function<std::string>(
          flag, [&choice](const std::string &name) { choice = name; }, help)
      ->type_name("NAME");
}

void add_source(CLI::App &app, const std::string &what, Source &source) {
  const CLI::Validator known_crs(
      [](const std::string &code) {
        return is_known_crs(code) ? std::string()
                                  : excerpt(code) + " is unknown. Give a code such as EPSG:27700.";
      },
      "");
  app.add_option("--" + what + "-layer", source.layer, "The layer, if the file has several")
      ->type_name("NAME");
  app.add_option("--" + what + "-crs", source.crs, "The coordinate system, in place of the file's")
      ->type_name("EPSG:CODE")
      ->check(known_crs);
}

void add_route_options(CLI::App &app, RouteRequest &route) {
  app.option_defaults()->group("Route");
  CLI::Option *field = add_field(app, "--capacity-field", route.capacity_field,
                                 "The attribute with each line's capacity (default: capacity)");
  app.add_option_function<double>(
         "--capacity", [&route](double capacity) { route.capacity = capacity + 0.0; },
         "One flow per unit time for the whole route, or inf")
      ->type_name("C")
      ->check(not_negative())
      ->excludes(field);
  app.add_option("--max-gap", route.max_gap, "Join lines whose ends are this near (default: 1)")
      ->type_name("METRES")
      ->check(not_negative());
  app.add_flag("--reverse", route.reverse, "Measure from the other end");
  add_source(app, "route", route.source);
}

void add_points_options(CLI::App &app, PointsRequest &points, FarPoints &far) {
  app.option_defaults()->group("Points");
  add_field(app, "--supply-field", points.supply_field,
            "How many start at a point (default: supply, population, ...)");
  add_field(app, "--name-field", points.name_field, "Its name (default: name)");
  add_field(app, "--sink-cost-field", points.sink_cost_field,
            "What a sink there costs (default: sink_cost)");
  add_field(app, "--status-field", points.status_field,
            "required, forbidden or empty (default: status)");
  CLI::Option *max_distance = app.add_option("--max-distance", far.max_distance,
                                             "Report the points farther than this from the route")
                                  ->type_name("METRES")
                                  ->check(not_negative());
  app.add_flag("--drop-far", far.drop, "Leave those points out")->needs(max_distance);
  add_source(app, "points", points.source);
}

/// The exit status, if the command line has settled it.
std::optional<int> parse(int argc, char **argv, Request &request) {
  CLI::App app(
      "Makes a ksink site table from a route and a layer of points. Each is a local GeoJSON,\n"
      "GeoPackage or Shapefile, in any coordinate system. Positions are in metres.",
      "ksink-gis");
  app.get_formatter()->column_width(30);
  app.footer(
      "Example:\n"
      "  ksink-gis road.geojson homes.shp --capacity 0.8 --max-distance 5000 -o sites.csv\n"
      "  ksink solve sites.csv -k 3 --speed 18\n\n"
      "Exit status: 0 success, 1 bad input, 2 bad usage.");
  app.set_version_flag("--version", "ksink-gis " KSINK_VERSION_STRING);
  app.add_option("ROUTE", request.route.source.path, "Lines that form one path")
      ->required()
      ->type_name("");
  app.add_option("POINTS", request.points.source.path, "Points with a population")
      ->required()
      ->type_name("");
  app.add_option("-o,--output", request.output, "Write to this file, not to standard output")
      ->type_name("FILE");
  add_route_options(app, request.route);
  add_points_options(app, request.points, request.far);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success &success) {
    return app.exit(success);
  } catch (const CLI::ParseError &error) {
    tell(cli::terminal_safe(error.what()) + "\nSee ksink-gis --help.");
    return kBadUsage;
  }
  return std::nullopt;
}

bool same_file(const std::string &one, const std::string &other) {
  std::error_code missing;
  return std::filesystem::equivalent(cli::path_from_utf8(one), cli::path_from_utf8(other), missing);
}

void run(GdalSession &session, Request &request) {
  Source &route_file = request.route.source;
  Source &points_file = request.points.source;
  if (same_file(request.output, route_file.path) || same_file(request.output, points_file.path)) {
    throw InputError("-o names one of the input files, which would be lost. Choose another name.");
  }
  route_file.shared = points_file.shared = same_file(route_file.path, points_file.path);

  cli::Output output(request.output);
  Columns columns;
  Notes notes;
  const Route route = read_route(session, request.route, columns, notes);
  std::vector<Site> sites = read_points(session, request.points, columns, notes);
  place_sites(sites, route, request.far, notes);
  write_table(sites, route, columns, output);
  output.commit();
  for (const std::string &note : notes) tell(note);
}

}  // namespace
}  // namespace ksink::gis

int main(int argc, char **argv) {
  using namespace ksink::gis;
  ksink::cli::report_broken_writes();
  try {
    GdalSession session;
    Request request;
    if (const std::optional<int> status = parse(argc, argv, request)) return *status;
    run(session, request);
    return 0;
  } catch (const std::bad_alloc &) {
    std::fputs("ksink-gis: out of memory. Merge nearby points, or simplify the route.\n", stderr);
  } catch (const std::exception &error) {
    tell(error.what());
  }
  return kBadInput;
}
