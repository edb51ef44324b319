#include "request/flags.hpp"

#include <ksink.h>

#include <algorithm>
#include <array>
#include <sstream>

#include <CLI/CLI.hpp>

#include "common/output.hpp"
#include "request/failure.hpp"
#include "request/words.hpp"

namespace ksink::cli {
namespace {

// A bit for each Command.
constexpr unsigned kSolve = 1;
constexpr unsigned kEvaluate = 2;
constexpr unsigned kCurve = 4;
constexpr unsigned kAll = kSolve | kEvaluate | kCurve;

struct Flag {
  unsigned commands;
  const char *group;
  const char *names;
  const char *value;  ///< Empty for a switch.
  const char *help;
  bool repeats = false;
};

constexpr auto kFlags = std::to_array<Flag>({
    {kSolve, "Question", "-k", "K|best|fewest",
     "How many sinks, required ones included. best weighs\n"
     "the sink_cost column; fewest meets the limits"},
    {kCurve, "Question", "--max-k", "K", "The greatest number of sinks"},
    {kEvaluate, "Question", "--sinks", "SITE,...",
     "The sinks, by index (from 0) or by name. A name with\na comma may go in double quotes"},
    {kEvaluate, "Question", "--plan", "FILE",
     "A saved JSON plan, in place of --sinks. Its dividers\n"
     "and settings hold unless given"},
    {kEvaluate, "Question", "--dividers", "best|SITE[:AMOUNT],...",
     "Between each two sinks, the first site to go to the\n"
     "later one, less AMOUNT of its supply (default: best)"},
    {kAll, "Question", "--objective", "sum|max|squared|unserved",
     "Minimise total time (default), completion time, total\n"
     "squared time, or those late or without a place"},
    {kAll, "Question", "--deadline", "T", "The time by which everyone should be in: 1h30min"},
    {kAll, "Question", "--max-travel", "T",
     "The longest way to a sink with no queues: 10min, or a\nlength such as 762m"},
    {kAll, "Model", "--speed", "V",
     "Such as 40km/h or 1.2m/s. A bare number is in the\ntable's units (default: 1)"},
    {kAll, "Model", "--tau", "T", "Time per unit distance, in place of --speed"},
    {kAll, "Model", "--flow", "confluent|non-confluent",
     "non-confluent lets a site split between sinks\n(default: confluent)"},
    {kAll, "Model", "--departure", "TIME:SHARE,...|rayleigh:START,SIGMA|none",
     "The share that has set off by each time, after any\nstart_delay: 10min:0,20min:1 (default: "
     "all at once)"},
    {kAll, "Model", "--group", "G",
     "Under rooms, entry times or departures, sites split\nin multiples of this supply (default: "
     "1)"},
    {kAll, "Table", "--sink-room", "R", "What a sink holds where the table has no sink_room"},
    {kAll, "Table", "--capacity", "C", "One capacity for a table that has none: 1800/h, or inf"},
    {kAll, "Table", "--lane-capacity", "C", "One capacity for each lane in the lanes column"},
    {kAll, "Table", "--occupancy", "N", "People in a vehicle, for columns that count vehicles"},
    {kAll, "Table", "--scale-capacity", "F", "Multiply every capacity, as by 0.8"},
    {kAll, "Table", "--column", "NAME=HEADER",
     "Read a column from another header: supply=Residents", true},
    {kAll, "Table", "--ignore", "HEADER", "Leave a column out", true},
    {kAll, "Table", "--where", "HEADER=VALUE", "Read only these rows: route=A1", true},
    {kAll, "Table", "--encoding", "NAME", "The table's code page, such as shift_jis or gbk"},
    {kAll, "Table", "--decimal", "auto|point|comma", "The table's decimal mark (default: auto)"},
    {kAll, "Table", "--no-sink-costs", "", "Leave the sink_cost column out of the objective"},
    {kAll, "Table", "--unit", "NAME=UNIT",
     "The unit of a column whose header has none, or of\ntime: position=m, capacity=people/s, "
     "time=min",
     true},
    {kSolve, "Details", "--compare", "", "Show the plan that ignoring capacity would choose"},
    {kSolve | kEvaluate, "Details", "--assignment", "", "Show where each site's supply goes"},
    {kSolve | kEvaluate, "Details", "--queues", "N", "Show the N edges with the most waiting"},
    {kSolve | kEvaluate, "Details", "--percentiles", "P,...",
     "Show when these percentages are safe"},
    {kSolve | kEvaluate, "Details", "--arrived-by", "T,...",
     "Show how many are safe by these times"},
    {kSolve | kEvaluate, "Details", "--arrival-curve", "",
     "Show every corner of the arrival curve"},
    {kSolve | kEvaluate, "Details", "--by-sink", "", "Show the last three for each sink as well"},
    {kAll, "Output", "--format", "text|json|csv|geojson|html",
     "Default: as the output file's name ends, or text"},
    {kAll, "Output", "-o,--output", "FILE", "Write here, in place of standard output"},
    {kAll, "Output", "--title", "TEXT", "The heading of the HTML report"},
    {kAll, "Output", "--credit", "TEXT", "A line under it, for the date and the data's sources"},
    {kSolve | kCurve, "Search", "--method", "auto|penalty|layers|schieber",
     "How the optimum is searched for (default: auto)"},
    {kSolve | kCurve, "Search", "--tree", "takeover|segment",
     "segment is the slower, published structure\n(default: takeover)"},
    {kAll, "Search", "--threads", "N", "The most threads to use (default: 0, which picks)"},
    {kAll, "Search", "--no-simd", "", "Do without the wider vector instructions"},
});

struct Subcommand {
  const char *name;
  const char *help;
  const char *examples;
};

constexpr auto kSubcommands = std::to_array<Subcommand>({
    {"solve", "Find the best places for the sinks",
     "  ksink solve coast.csv -k 5 --speed 40\n"
     "  ksink solve coast.csv -k fewest --deadline 8h --speed 40km/h -o report.html\n"},
    {"evaluate", "Work out the figures of sinks that you give",
     "  ksink evaluate coast.csv --sinks 4,9,27 --speed 40\n"
     "  ksink evaluate summer.csv --plan plan.json\n"},
    {"curve", "Show what each further sink buys",
     "  ksink curve coast.csv --max-k 10 --speed 40\n"},
});

constexpr const char *kTableHelp = R"(
The table has one row a site, in path order. Capacity is the flow per unit time
on the edge to the next row. Units in brackets are converted.
  name,position (m),supply,capacity (people/s)
  Harbour,0,640,1.3
  Market,220,1150,2.6
  School,510,300,

Exit status: 0 success, 1 bad input, 2 bad usage, 3 no feasible plan.)";

bool serves(const Flag &flag, std::size_t command) { return (flag.commands >> command & 1U) != 0; }

void declare(CLI::App &app) {
  app.set_version_flag("--version", std::string("ksink ") + ksink_version());
  app.get_formatter()->column_width(26);
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  app.require_subcommand(0, 1);
  app.allow_windows_style_options(false);
  // Leftovers and repeats are refused afterwards, with better words than the parser has.
  app.allow_extras();
  std::string examples;
  for (std::size_t command = 0; command < kSubcommands.size(); ++command) {
    const Subcommand &about = kSubcommands.at(command);
    CLI::App &sub = *app.add_subcommand(about.name, about.help)->group("Commands");
    sub.footer(std::string("Examples:\n") + about.examples + kTableHelp);
    sub.add_option("FILE", "The site table (CSV), or - for standard input");
    examples += about.examples;
    for (const Flag &flag : kFlags) {
      if (!serves(flag, command)) continue;
      const std::string help = flag.help;
      CLI::Option *option = *flag.value == '\0'
                                ? sub.add_flag(flag.names, help)->disable_flag_override()
                                : sub.add_option(flag.names)->type_name(flag.value);
      option->description(help)->group(flag.group)->take_all();
    }
  }
  app.footer("Examples:\n" + examples + "  ksink solve --help\n" + kTableHelp);
}

[[noreturn]] void refuse_leftover(const std::string &command, const std::string &word) {
  const std::string name = word.substr(0, word.starts_with("--") ? word.find('=') : 2);
  const std::string see = " See `ksink " + command + " --help`.";
  const auto flag = std::find_if(kFlags.begin(), kFlags.end(),
                                 [&name](const Flag &known) { return name == known.names; });
  if (flag != kFlags.end()) {
    std::vector<std::string> owners;
    for (std::size_t other = 0; other < kSubcommands.size(); ++other) {
      if (serves(*flag, other)) owners.emplace_back(kSubcommands.at(other).name);
    }
    bad_usage(name + " does not apply to " + command + ", only to " + join(owners, " and ") + "." +
              see);
  }
  if (word.starts_with('-')) bad_usage("There is no option " + in_quotes(word) + "." + see);
  bad_usage("One table is read; what is " + in_quotes(word) +
            " for? A value with a space needs quotes, as in --speed \"2 mph\"." + see);
}

Flags collect(const CLI::App &app) {
  const std::string commands = "Start with solve, evaluate or curve. See `ksink --help`.";
  if (app.remaining_size() > 0) {
    bad_usage(in_quotes(app.remaining().front()) + " is not a command. " + commands);
  }
  if (app.get_subcommands().empty()) bad_usage(commands);
  const CLI::App &sub = *app.get_subcommands().front();
  for (const std::string &word : sub.remaining()) {
    if (word != "--") refuse_leftover(sub.get_name(), word);
  }

  Flags flags;
  for (std::size_t command = 0; command < kSubcommands.size(); ++command) {
    if (sub.get_name() == kSubcommands.at(command).name) {
      flags.command = static_cast<Command>(command);
    }
  }
  if (sub.count("FILE") == 0) bad_usage("Name the site table, or - for standard input.");
  flags.file = sub.get_option("FILE")->results().front();
  for (const Flag &flag : kFlags) {
    const std::string name = split_list(flag.names).back();
    const CLI::Option *option = sub.get_option_no_throw(name);
    if (option == nullptr || option->count() == 0) continue;
    if (option->count() > 1 && !flag.repeats) bad_usage(name + " is given twice. Give it once.");
    flags.values[name] = option->results();
  }
  return flags;
}

}  // namespace

std::optional<Flags> read_flags(std::vector<std::string> arguments) {
  CLI::App app("The best places for k shelters or exits (sinks) along a path, queues included.",
               "ksink");
  declare(app);
  std::reverse(arguments.begin(), arguments.end());  // The parser takes them from the back.
  try {
    app.parse(arguments);
  } catch (const CLI::Success &answer) {
    std::ostringstream text;
    app.exit(answer, text, text);
    write_output("-", text.str());
    return std::nullopt;
  } catch (const CLI::ParseError &error) {
    bad_usage(std::string(error.what()) + ". See `ksink --help`.");
  }
  return collect(app);
}

}  // namespace ksink::cli
