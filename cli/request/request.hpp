// What the user asked for, checked as far as it can be without the table.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace ksink::cli {

enum class Command { solve, evaluate, curve };
enum class Count { exact, best, fewest };
enum class Format { text, json, csv, geojson, html };

/// The value of an option that may have a unit, which only the table can convert.
struct GivenQuantity {
  std::string flag;
  std::string text;
  std::int32_t kind = 0;         ///< A KSINK_QUANTITY_.
  std::optional<double> number;  ///< If it has no unit.
};

/// As DepartureCurve, with times that may have units.
struct GivenDeparture {
  std::string text;
  bool is_rayleigh = false;
  std::vector<GivenQuantity> times = {};
  std::vector<double> shares = {};
};

/// The options that change what a plan costs. Those not given come from a saved plan, if any.
struct GivenModel {
  std::optional<std::int32_t> flow;
  std::optional<std::int32_t> objective;
  std::optional<GivenQuantity> pace;  ///< The speed or tau.
  std::optional<GivenQuantity> deadline;
  std::optional<GivenQuantity> max_travel;  ///< A time, unless its unit is one of length.
  std::optional<GivenQuantity> group;
  std::optional<GivenDeparture> departure;
};

/// One capacity for every edge, or for every lane.
struct GivenCapacity {
  std::string text;
  bool per_lane = false;
  double value = 0;
  std::string unit;
};

struct TableOptions {
  std::string path;
  std::optional<std::string> encoding;
  std::optional<GivenCapacity> capacity;
  std::optional<double> capacity_scale;
  std::optional<double> occupancy;
  std::optional<std::string> sink_room;
  std::optional<std::int32_t> decimal_mark;
  bool sink_costs = true;
  std::map<std::int32_t, std::string> headers;  ///< By KSINK_COLUMN_, as are the units.
  std::map<std::int32_t, std::string> units;
  std::vector<std::string> ignored;
  std::vector<std::pair<std::string, std::string>> filters;  ///< Each a header and a value.
};

/// What to work out beyond the plan itself.
struct Details {
  bool compare = false;
  bool assignment = false;
  bool arrivals = false;
  bool by_sink = false;
  std::vector<GivenQuantity> arrived_by;
  std::vector<double> percentiles;
  std::int64_t queues = 0;
};

struct Request {
  Command command = Command::solve;
  TableOptions table;
  GivenModel model;

  Count count = Count::exact;
  std::int64_t k = 0;  ///< For a curve, the greatest.
  std::int32_t method = 0;
  std::int32_t tree = 0;
  std::int32_t threads = 0;
  bool simd = true;

  // Lists as they were typed, since a comma may be part of a name.
  std::string sinks;     ///< Each a site's index or name.
  std::string dividers;  ///< Each SITE or SITE:AMOUNT.
  bool best_dividers = false;
  std::optional<std::string> plan_path;

  Details details;
  Format format = Format::text;
  std::string output_path;
  std::string title;
  std::string credit;
  std::vector<std::string> notes;  ///< Of options that may not mean what the user thinks.
};

/// Empty after --help or --version has been answered. Throws a Failure for bad usage.
std::optional<Request> parse_command_line(std::vector<std::string> arguments);

}  // namespace ksink::cli
