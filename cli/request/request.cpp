#include "request/request.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <initializer_list>
#include <limits>
#include <utility>

#include "common/output.hpp"
#include "request/failure.hpp"
#include "request/flags.hpp"
#include "request/words.hpp"

namespace ksink::cli {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr double kLargest = std::numeric_limits<double>::max();
constexpr double kSmallest = std::numeric_limits<double>::min();

struct Range {
  double least;
  double most;
  const char *words;
};

constexpr Range kPositive{kSmallest, 1 / kSmallest, "a number above 0, such as 1.5"};
constexpr Range kTime{0, kLargest, "a number from 0 up, such as 1.5"};
constexpr Range kLimit{0, kInfinity, "a number from 0 up, such as 1.5, or inf for no limit"};
constexpr Range kPercent{0, 100, "a number from 0 to 100"};

[[noreturn]] void refuse(const std::string &flag, const std::string &value,
                         const std::string &wanted) {
  bad_usage(flag + ": " + in_quotes(value) + " will not do. Give " + wanted + ".");
}

double read_number(const std::string &flag, const std::string &text, const Range &range) {
  const std::optional<double> value = to_number(text);
  if (!value || *value < range.least || *value > range.most) refuse(flag, text, range.words);
  return *value;
}

std::int32_t read_word(const std::string &flag, const std::string &text, Words words) {
  const std::optional<std::int32_t> value = find_word(words, text);
  if (!value) refuse(flag, text, "one of " + join({words.begin(), words.end()}, ", "));
  return *value;
}

/// The typed values of the flags; each is empty where its flag was not given.
class Values {
 public:
  explicit Values(const Flags &flags) : values_(flags.values) {}

  [[nodiscard]] bool has(const std::string &flag) const { return values_.contains(flag); }

  [[nodiscard]] std::optional<std::string> text(const std::string &flag) const {
    if (!has(flag)) return std::nullopt;
    const std::string &value = values_.at(flag).front();
    if (value.empty()) bad_usage(flag + " is empty. Give it a value, or leave it out.");
    return value;
  }

  [[nodiscard]] std::vector<std::string> list(const std::string &flag) const {
    if (!has(flag)) return {};
    std::vector<std::string> items = split_list(*text(flag));
    if (std::count(items.begin(), items.end(), "") > 0) {
      refuse(flag, *text(flag), "a value on each side of every comma");
    }
    return items;
  }

  [[nodiscard]] std::optional<double> number(const std::string &flag, const Range &range) const {
    if (!has(flag)) return std::nullopt;
    return read_number(flag, *text(flag), range);
  }

  [[nodiscard]] std::vector<double> numbers(const std::string &flag, const Range &range) const {
    std::vector<double> out;
    for (const std::string &item : list(flag)) out.push_back(read_number(flag, item, range));
    return out;
  }

  [[nodiscard]] std::optional<std::int32_t> whole(const std::string &flag, int least,
                                                  const std::string &or_else = "") const {
    if (!has(flag)) return std::nullopt;
    constexpr std::int32_t kMost = std::numeric_limits<std::int32_t>::max();
    const std::optional<std::int64_t> value = to_integer(*text(flag));
    if (!value || *value < least || *value > kMost) {
      const std::string limit = value > kMost ? "to " + std::to_string(kMost) : "up";
      refuse(flag, *text(flag),
             "a whole number from " + std::to_string(least) + " " + limit + or_else);
    }
    return static_cast<std::int32_t>(*value);
  }

  [[nodiscard]] std::optional<std::int32_t> word(const std::string &flag, Words words) const {
    if (!has(flag)) return std::nullopt;
    return read_word(flag, *text(flag), words);
  }

  /// The values of a repeated NAME=VALUE flag, by name.
  [[nodiscard]] std::map<std::string, std::string> pairs(const std::string &flag, Words names,
                                                         const std::string &example) const {
    std::map<std::string, std::string> out;
    if (!has(flag)) return out;
    for (const std::string &pair : values_.at(flag)) {
      const std::size_t equals = pair.find('=');
      if (equals == std::string::npos || equals + 1 == pair.size()) {
        refuse(flag, pair, "a pair such as " + example);
      }
      const std::string name(names[read_word(flag, pair.substr(0, equals), names)]);
      if (!out.emplace(name, pair.substr(equals + 1)).second) refuse(flag, pair, "each name once");
    }
    return out;
  }

  /// Those of these flags that were given.
  [[nodiscard]] std::vector<std::string> given(std::initializer_list<const char *> flags) const {
    std::vector<std::string> out;
    for (const char *flag : flags) {
      if (has(flag)) out.emplace_back(flag);
    }
    return out;
  }

 private:
  const std::map<std::string, std::vector<std::string>> &values_;
};

TableOptions read_table_options(const Values &values, const std::string &path) {
  constexpr auto kLabelled =
      std::to_array<std::string_view>({"time", "position", "supply", "capacity"});
  TableOptions table;
  table.path = path;
  table.capacity = values.number("--capacity", kLimit);
  table.decimal_mark = values.word("--decimal", kDecimalMarks);
  table.sink_costs = !values.has("--no-sink-costs");
  table.units = values.pairs("--unit", kLabelled, "time=s");
  for (const auto &[name, header] : values.pairs("--column", kColumns, "supply=Residents")) {
    table.headers[*find_word(kColumns, name)] = header;
  }
  return table;
}

GivenModel read_model(const Values &values) {
  if (values.has("--speed") && values.has("--tau")) {
    bad_usage("Give --speed or --tau, not both: each is 1 over the other.");
  }
  GivenModel model{values.word("--flow", kFlows), values.word("--objective", kObjectives),
                   values.number("--tau", kPositive), values.number("--deadline", kLimit)};
  if (const auto speed = values.number("--speed", kPositive)) model.tau = 1 / *speed;
  return model;
}

void read_count(const Values &values, Request &request) {
  const std::optional<std::string> count = values.text("-k");
  if (!count) bad_usage("Say how many sinks to place: -k 5, -k best or -k fewest.");
  if (count == "best") {
    if (values.has("--no-sink-costs"))
      bad_usage("-k best needs the costs that --no-sink-costs leaves out. Give one of the two.");
    request.count = Count::best;
  } else if (count == "fewest") {
    request.count = Count::fewest;
  } else {
    request.k = *values.whole("-k", 1, ", best or fewest");
  }
}

void read_given_plan(const Values &values, Request &request) {
  if (values.has("--sinks") == values.has("--plan")) {
    bad_usage("Give the sinks with one of --sinks 3,17,40 and --plan FILE.");
  }
  request.sinks = values.list("--sinks");
  request.plan_path = values.text("--plan");
  if (request.plan_path == "-" && request.table.path == "-") {
    bad_usage("The table and the plan cannot both come from standard input. Name a file for one.");
  }
  request.best_dividers = values.text("--dividers") == "best";
  if (!request.best_dividers) request.dividers = values.list("--dividers");
}

Details read_details(const Values &values) {
  Details details;
  details.compare = values.has("--compare");
  details.assignment = values.has("--assignment");
  details.arrivals = values.has("--arrival-curve");
  details.by_sink = values.has("--by-sink");
  details.arrived_by = values.numbers("--arrived-by", kTime);
  details.percentiles = values.numbers("--percentiles", kPercent);
  details.queues = values.whole("--queues", 1).value_or(0);
  if (details.by_sink &&
      values.given({"--percentiles", "--arrived-by", "--arrival-curve"}).empty()) {
    bad_usage("--by-sink needs --percentiles, --arrived-by or --arrival-curve.");
  }
  return details;
}

Format read_format(const Values &values, const std::string &output_path) {
  std::string ending = output_path.substr(std::min(output_path.rfind('.'), output_path.size()));
  ending.erase(0, 1);
  for (char &letter : ending) {
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  }
  constexpr auto kOthers = std::to_array<std::string_view>(
      {"xlsx", "xls", "ods", "docx", "pdf", "png", "svg", "shp", "gpkg", "kml", "xml"});
  if (!values.has("--format") && find_word(kOthers, ending)) {
    refuse("--output", output_path, "a name that ends in .txt, .json, .csv, .geojson or .html");
  }
  const std::int32_t implied = find_word(kFormats, ending == "htm" ? "html" : ending).value_or(0);
  return static_cast<Format>(values.word("--format", kFormats).value_or(implied));
}

void check_format(const Values &values, const Request &request) {
  const std::string format(kFormats.at(static_cast<std::size_t>(request.format)));
  const auto refuse_any = [&](const std::vector<std::string> &given, const std::string &remedy) {
    if (given.empty()) return;
    bad_usage(given.front() + " does not apply to the " + format + " format. " + remedy);
  };
  const std::vector<std::string> tables =
      values.given({"--compare", "--assignment", "--queues", "--percentiles", "--arrived-by",
                    "--arrival-curve"});
  const std::string remedy = "Use --format text, json or csv.";
  if (request.format == Format::html) {
    refuse_any(values.given({"--assignment", "--arrival-curve"}), "The report draws it. " + remedy);
  } else {
    refuse_any(values.given({"--title"}), "Use --format html.");
  }
  if (request.format == Format::geojson) {
    refuse_any(values.given({"--assignment"}), "It always holds the assignment.");
    refuse_any(tables, remedy);
    if (request.command == Command::curve) refuse_any({"curve"}, "Use solve to map one plan.");
  }
  if (request.format == Format::csv && tables.size() > 1) {
    bad_usage("CSV holds one table, so give only one of " + join(tables, ", ") +
              ", or use --format json.");
  }
}

void check_output_spares_inputs(const Request &request) {
  if (request.output_path.empty() || request.output_path == "-") return;
  for (const std::string &input : {request.table.path, request.plan_path.value_or("-")}) {
    std::error_code ignored;
    if (input != "-" && std::filesystem::equivalent(path_from_utf8(input),
                                                    path_from_utf8(request.output_path), ignored)) {
      bad_usage("The output would replace the input " + input + ". Give -o another name.");
    }
  }
}

}  // namespace

std::optional<Request> parse_command_line(std::vector<std::string> arguments) {
  const std::optional<Flags> flags = read_flags(std::move(arguments));
  if (!flags) return std::nullopt;
  const Values values(*flags);

  Request request;
  request.command = flags->command;
  request.table = read_table_options(values, flags->file);
  request.model = read_model(values);
  if (request.command == Command::solve) read_count(values, request);
  if (request.command == Command::evaluate) read_given_plan(values, request);
  if (request.command == Command::curve) {
    if (!values.has("--max-k")) bad_usage("Say how far the curve goes: --max-k 10.");
    request.k = *values.whole("--max-k", 1);
  }
  request.method = values.word("--method", kMethods).value_or(0);
  request.tree = values.word("--tree", kTrees).value_or(0);
  request.threads = values.whole("--threads", 0).value_or(0);
  request.simd = !values.has("--no-simd");
  request.details = read_details(values);
  request.output_path = values.text("--output").value_or("");
  request.format = read_format(values, request.output_path);
  request.title = values.text("--title").value_or("");
  check_format(values, request);
  check_output_spares_inputs(request);
  return request;
}

}  // namespace ksink::cli
