// What the user asked for, checked as far as it can be without the table.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace ksink::cli {

enum class Command { solve, evaluate, curve };
enum class Count { exact, best, fewest };
enum class Format { text, json, csv, geojson, html };

/// The options that change what a plan costs. Those not given come from a saved plan, if any.
struct GivenModel {
  std::optional<std::int32_t> flow;
  std::optional<std::int32_t> objective;
  std::optional<double> tau;
  std::optional<double> deadline;
};

struct TableOptions {
  std::string path;
  std::optional<double> capacity;
  std::optional<std::int32_t> decimal_mark;
  bool sink_costs = true;
  std::map<std::int32_t, std::string> headers;  ///< By KSINK_COLUMN_.
  std::map<std::string, std::string> units;     ///< By "time" or a column's name.
};

/// What to work out beyond the plan itself.
struct Details {
  bool compare = false;
  bool assignment = false;
  bool arrivals = false;
  bool by_sink = false;
  std::vector<double> arrived_by;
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

  std::vector<std::string> sinks;     ///< Each a site's index or name.
  std::vector<std::string> dividers;  ///< Each SITE or SITE:AMOUNT.
  bool best_dividers = false;
  std::optional<std::string> plan_path;

  Details details;
  Format format = Format::text;
  std::string output_path;
  std::string title;
};

/// Empty after --help or --version has been answered. Throws a Failure for bad usage.
std::optional<Request> parse_command_line(std::vector<std::string> arguments);

}  // namespace ksink::cli
