#include "request/request.hpp"

#include <CLI/CLI.hpp>

#include <array>

#include "request/values.hpp"
#include "route/tags.hpp"

namespace ksink::gis {
namespace {

using units::Quantity;

struct Flag {
  const char *group;
  const char *name;
  const char *value;  ///< Empty for a switch.
  const char *help;
  /// Without any of these and without units, the table has no units in its headers and no shape of
  /// the road. Programs that were written for release 1.0 count on that.
  bool is_since_1_1 = true;
  bool repeats = false;
};

constexpr auto kFlags = std::to_array<Flag>({
    {"Route", "--from", "LON,LAT", "Take the shortest way through the lines from here"},
    {"Route", "--via", "LON,LAT", "... by way of each of these, in order", true, true},
    {"Route", "--to", "LON,LAT", "... to here"},
    {"Route", "--where", "FIELD=VALUE,...", "Use only these lines: highway=trunk,primary", true,
     true},
    {"Route", "--max-gap", "LENGTH", "Join ends that are this near (default: 1m)", false},
    {"Route", "--reverse", "", "Measure from the other end", false},
    {"Roads", "--capacity", "C", "One flow for the whole route: 1.3/s, or inf", false},
    {"Roads", "--capacity-field", "NAME", "Each line's capacity (default: capacity)", false},
    {"Roads", "--lane-capacity", "C", "The flow of one lane: 1200veh/h. One-way lines then count"},
    {"Roads", "--lanes-field", "NAME", "The lanes of both directions together (default: lanes)"},
    {"Roads", "--default-lanes", "N", "The same for a line that does not say. 1 is one each way"},
    {"Roads", "--speed-field", "NAME", "Each line's speed in km/h, or as \"30 mph\": maxspeed"},
    {"Homes", "--supply-field", "NAME",
     "How many start at a point (default: supply, population, ...)", false},
    {"Homes", "--supply", "N", "How many start at every point: 1"},
    {"Homes", "--missing-supply", "N", "What to take for a count that is empty or withheld"},
    {"Homes", "--name-field", "NAME", "A home's or a shelter's name (default: name)", false},
    {"Homes", "--access-speed", "V", "Count the way to and from the route, at: 1.2m/s"},
    {"Homes", "--merge", "LENGTH", "Join homes that are this near along the route: 50m"},
    {"Homes", "--max-distance", "LENGTH", "Report the points farther than this from the route",
     false},
    {"Homes", "--drop-far", "", "Leave those points out", false},
    {"Shelters", "--shelters", "FILE", "A layer of candidates. Homes are then none"},
    {"Shelters", "--candidates-every", "LENGTH", "Offer empty places along the route: 200m"},
    {"Shelters", "--room-field", "NAME", "How many a shelter holds"},
    {"Shelters", "--status-field", "NAME", "required, forbidden or empty (default: status)", false},
    {"Shelters", "--sink-cost-field", "NAME", "What a shelter costs (default: sink_cost)", false},
    {"Files", "--route-layer", "NAME", "The layer, if the file has several", false},
    {"Files", "--points-layer", "NAME", "Likewise", false},
    {"Files", "--shelters-layer", "NAME", "Likewise"},
    {"Files", "--route-crs", "EPSG:CODE", "The coordinate system, in place of the file's", false},
    {"Files", "--points-crs", "EPSG:CODE", "Likewise", false},
    {"Files", "--shelters-crs", "EPSG:CODE", "Likewise"},
});

constexpr auto kNeeds =
    std::to_array<std::array<const char *, 2>>({{"--from", "--to"},
                                                {"--to", "--from"},
                                                {"--via", "--from"},
                                                {"--lanes-field", "--lane-capacity"},
                                                {"--default-lanes", "--lane-capacity"},
                                                {"--drop-far", "--max-distance"},
                                                {"--shelters-layer", "--shelters"},
                                                {"--shelters-crs", "--shelters"}});

constexpr auto kClashes =
    std::to_array<std::array<const char *, 2>>({{"--capacity", "--capacity-field"},
                                                {"--capacity", "--lane-capacity"},
                                                {"--capacity-field", "--lane-capacity"},
                                                {"--supply", "--supply-field"},
                                                {"--supply", "--missing-supply"}});

/// What was given for each flag.
class Options {
 public:
  explicit Options(const CLI::App &app) : app_(app) {}

  [[nodiscard]] std::vector<Given> all(const std::string &flag) const {
    std::vector<Given> values;
    for (const std::string &text : app_.get_option(flag)->results()) values.push_back({flag, text});
    return values;
  }
  [[nodiscard]] std::optional<Given> operator[](const std::string &flag) const {
    if (app_.count(flag) == 0) return std::nullopt;
    return all(flag).back();
  }
  [[nodiscard]] Choice text(const std::string &flag) const {
    const std::optional<Given> given = (*this)[flag];
    return given ? Choice(given->text) : std::nullopt;
  }
  [[nodiscard]] bool is_on(const std::string &flag) const {
    return app_.count(flag) > 0 && app_.get_option(flag)->as<bool>();
  }

 private:
  const CLI::App &app_;
};

void read_source(const Options &options, const std::string &what, Source &source) {
  source.layer = options.text("--" + what + "-layer").value_or("");
  const std::optional<Given> crs = options["--" + what + "-crs"];
  if (crs && !is_known_crs(crs->text)) crs->refuse("a known code, such as EPSG:27700");
  if (crs) source.crs = crs->text;
}

void read_route_options(const Options &options, Request &request) {
  RouteRequest &route = request.route;
  for (const char *flag : {"--from", "--via", "--to"}) {
    for (const Given &stop : options.all(flag)) route.stops.push_back(stop.place());
  }
  if (route.stops.size() > 102) throw UsageError("--via is past the limit of 100 places.");
  if (const auto gap = options["--max-gap"]) route.max_gap = gap->measure(Quantity::length, true);
  route.reverse = options.is_on("--reverse");
  RoadsRequest &roads = route.roads;
  read_source(options, "route", roads.source);
  for (const Given &conditions : options.all("--where")) conditions.add_conditions(roads.where);
  if (const auto flow = options["--capacity"])
    roads.capacity = flow->flow(request.form.capacity_unit);
  if (const auto flow = options["--lane-capacity"])
    roads.lane_capacity = flow->flow(request.form.capacity_unit);
  if (const auto lanes = options["--default-lanes"]) {
    roads.default_lanes = lanes->has_unit() ? std::nullopt : lane_count(lanes->text);
    if (!roads.default_lanes || roads.default_lanes != lanes->number())
      lanes->refuse("a whole number from 1 to 100");
  }
  roads.capacity_field = options.text("--capacity-field");
  roads.lanes_field = options.text("--lanes-field");
  roads.speed_field = options.text("--speed-field");
}

void read_points_options(const Options &options, Request &request) {
  PointsRequest &points = request.points;
  read_source(options, "points", points.source);
  read_source(options, "shelters", points.shelters);
  if (const auto file = options["--shelters"]) {
    if (file->text.empty()) file->refuse("the name of a file");
    points.shelters.path = file->text;
  }
  const auto supply = [&](const char *flag) -> std::optional<double> {
    const std::optional<Given> given = options[flag];
    if (!given) return std::nullopt;
    if (!kAmountRange.holds(given->number())) given->refuse("a number of people");
    return given->number();
  };
  points.supply = supply("--supply");
  points.missing_supply = supply("--missing-supply");
  points.supply_field = options.text("--supply-field");
  points.name_field = options.text("--name-field");
  points.sink_cost_field = options.text("--sink-cost-field");
  points.status_field = options.text("--status-field");
  points.room_field = options.text("--room-field");
  if (const auto most = options["--max-distance"])
    request.far = {most->measure(Quantity::length, true), options.is_on("--drop-far")};
  if (const auto speed = options["--access-speed"])
    request.form.access_speed = speed->measure(Quantity::speed);
  if (const auto size = options["--merge"]) request.merge = size->measure(Quantity::length);
  if (const auto spacing = options["--candidates-every"])
    request.candidate_spacing = spacing->measure(Quantity::length);
}

bool asks_for_units(const Options &options) {
  const auto has_unit = [&](const char *flag) {
    const std::optional<Given> given = options[flag];
    return given && given->has_unit();
  };
  return has_unit("--capacity") || has_unit("--max-gap") || has_unit("--max-distance") ||
         std::any_of(kFlags.begin(), kFlags.end(),
                     [&](const Flag &flag) { return flag.is_since_1_1 && options[flag.name]; });
}

void declare(CLI::App &app, Request &request) {
  app.get_formatter()->column_width(30);
  app.footer(
      "Example:\n"
      "  ksink-gis roads.osm homes.shp --from 10,50 --to 10.1,50 --shelters schools.csv \\\n"
      "    --capacity 2.6/s --access-speed 1.2m/s --merge 50m -o sites.csv\n"
      "  ksink solve sites.csv -k 3 --speed 1.2m/s -o report.html\n\n"
      "Exit status: 0 success, 1 bad input, 2 bad usage.");
  app.set_version_flag("--version", "ksink-gis " KSINK_VERSION_STRING);
  app.add_option("ROUTE", request.route.roads.source.path, "Lines that form one path, or a network")
      ->required()
      ->type_name("");
  app.add_option("POINTS", request.points.source.path, "Points or areas with a population")
      ->required()
      ->type_name("");
  app.add_option("-o,--output", request.output, "Write to this file, not to standard output")
      ->type_name("FILE");
  for (const Flag &flag : kFlags) {
    CLI::Option *option = *flag.value == '\0' ? app.add_flag(flag.name)
                                              : app.add_option(flag.name)->type_name(flag.value);
    option->description(flag.help)->group(flag.group);
    if (flag.repeats) option->take_all();
  }
}

}  // namespace

std::optional<Request> parse_command_line(int argc, char **argv) {
  CLI::App app(
      "Makes a ksink site table from roads and a layer of homes. Each is a local GeoJSON,\n"
      "GeoPackage, Shapefile (or its zip), FlatGeobuf, GPX, KML or CSV file, in any coordinate\n"
      "system. Roads may also be OpenStreetMap (.osm, .pbf). A bare length is in metres.",
      "ksink-gis");
  Request request;
  declare(app, request);
  try {
    app.parse(argc, argv);
    const Options options(app);
    for (const Flag &flag : kFlags) {
      if (*flag.value != '\0' && !flag.repeats && app.count(flag.name) > 1)
        throw UsageError(fmt::format("{} is given twice. Give it once.", flag.name));
    }
    for (const auto &[flag, needed] : kNeeds) {
      if (options[flag] && !options[needed])
        throw UsageError(fmt::format("{} needs {}.", flag, needed));
    }
    for (const auto &[one, other] : kClashes) {
      if (options[one] && options[other])
        throw UsageError(fmt::format("Give {} or {}, not both.", one, other));
    }
    read_route_options(options, request);
    read_points_options(options, request);
    request.form.has_units = asks_for_units(options);
  } catch (const CLI::Success &success) {
    app.exit(success);
    return std::nullopt;
  } catch (const CLI::ParseError &error) {
    throw UsageError(cli::terminal_safe(error.what()));
  }
  return request;
}

}  // namespace ksink::gis
