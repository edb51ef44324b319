// Runs a command: reads its line as text, before any value is understood, and tells how it ends.
#include <CLI/CLI.hpp>
#include <algorithm>
#include <sstream>

#include "common/output.hpp"
#include "common/streams.hpp"
#include "model/error.hpp"
#include "options/values.hpp"

namespace ksink::cli {
namespace {

void declare_flags(const Program &program, std::size_t command, CLI::App &app) {
  for (const Operand &operand : program.operands)
    app.add_option(operand.name)->description(operand.help)->type_name("");
  for (const Flag &flag : program.flags) {
    if (!flag.serves(command)) continue;
    const std::string form =
        *flag.value != '\0' ? flag.value : join({flag.words.begin(), flag.words.end()}, "|");
    CLI::Option *option = flag.is_switch()
                              ? app.add_flag(flag.names)
                              : app.add_option(flag.names)->type_name(form)->take_all();
    option->description(flag.help)->group(flag.group);
  }
}

void declare(const Program &program, CLI::App &app) {
  app.set_version_flag("--version", program.name + ' ' + program.version);
  app.get_formatter()->column_width(26);
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  app.allow_windows_style_options(false);
  // Leftovers and repeats are refused afterwards, with better words than the parser has.
  app.allow_extras();
  std::string examples;
  for (std::size_t command = 0; command < program.subcommands.size(); ++command) {
    const Subcommand &about = program.subcommands[command];
    CLI::App &sub =
        *app.require_subcommand(0, 1)->add_subcommand(about.name, about.help)->group("Commands");
    sub.footer(std::string("Examples:\n") + about.examples + program.footer);
    declare_flags(program, command, sub);
    examples += about.examples;
  }
  if (program.subcommands.empty()) declare_flags(program, 0, app);
  app.footer("Examples:\n" + examples + program.footer);
}

/// The names of the subcommands that have one of these bits.
std::vector<std::string> subcommand_names(const Program &program, unsigned bits) {
  std::vector<std::string> names;
  for (const Subcommand &subcommand : program.subcommands) {
    if ((bits & 1U) != 0) names.emplace_back(subcommand.name);
    bits >>= 1U;
  }
  return names;
}

const CLI::App &chosen_command(const Program &program, const CLI::App &app) {
  if (program.subcommands.empty()) return app;
  const std::string start = "Start with " + in_words(subcommand_names(program, ~0U), "or") +
                            ". See `" + program.name + " --help`.";
  if (app.remaining_size() > 0)
    bad_usage(excerpt(app.remaining().front()) + " is not a command. " + start);
  if (app.get_subcommands().empty()) bad_usage(start);
  return *app.get_subcommands().front();
}

[[noreturn]] void refuse_leftover(const Program &program, const CLI::App &command,
                                  const std::string &word, const std::string &see) {
  const std::string name = word.substr(0, word.starts_with("--") ? word.find('=') : 2);
  for (const Flag &flag : program.flags) {
    if (name != flag.names || command.get_option_no_throw(name) != nullptr) continue;
    bad_usage(text(name, " does not apply to ", command.get_name(), ", only to ",
                   in_words(subcommand_names(program, flag.commands), "and"), '.', see));
  }
  if (word.starts_with('-')) bad_usage("There is no option " + excerpt(word) + "." + see);
  bad_usage("No more files are read; what is " + excerpt(word) +
            " for? A value with a space needs quotes, as in \"2 mph\"." + see);
}

Values collect(const Program &program, const CLI::App &app) {
  const CLI::App &command = chosen_command(program, app);
  const std::string see =
      " See `" + program.name + (&command == &app ? "" : ' ' + command.get_name()) + " --help`.";
  for (const std::string &word : command.remaining()) {
    if (word != "--") refuse_leftover(program, command, word, see);
  }
  Values values;
  const std::vector<std::string> names = subcommand_names(program, ~0U);
  values.command = static_cast<std::size_t>(
      std::find(names.begin(), names.end(), command.get_name()) - names.begin());
  for (const Operand &operand : program.operands) {
    if (command.count(operand.name) == 0)
      bad_usage(text(operand.name, " is missing. Name ", lower_case(*operand.help),
                     operand.help + 1, '.', see));
    values.typed[operand.name] = command.get_option(operand.name)->results();
  }
  for (const Flag &flag : program.flags) {
    if (!flag.serves(values.command)) continue;
    values.flags.push_back(flag);
    const CLI::Option &option = *command.get_option(flag.name());
    if (option.count() == 0 || (flag.is_switch() && !option.as<bool>())) continue;
    const std::vector<std::string> &texts = values.typed[flag.name()] = option.results();
    if (texts.size() > 1 && !flag.repeats && !flag.is_switch())
      bad_usage(flag.name() + " is given twice. Give it once.");
    if (!program.takes_empty_values && !flag.is_switch() &&
        std::count(texts.begin(), texts.end(), "") > 0)
      bad_usage(flag.name() + " is empty. Give it a value, or leave it out.");
  }
  for (const auto &[flag, needed] : program.needs) {
    if (values.has(flag) && !values.has(needed)) bad_usage(text(flag, " needs ", needed, '.', see));
  }
  for (const auto &[one, other] : program.clashes) {
    if (values.has(one) && values.has(other))
      bad_usage(text("Give ", one, " or ", other, ", not both.", see));
  }
  return values;
}

/// Empty after --help or --version has been answered.
std::optional<Values> parse(const Program &program, std::vector<std::string> arguments) {
  CLI::App app(program.about, program.name);
  declare(program, app);
  std::reverse(arguments.begin(), arguments.end());  // The parser takes them from the back.
  try {
    app.parse(arguments);
    return collect(program, app);
  } catch (const CLI::Success &answer) {
    std::ostringstream help;
    app.exit(answer, help, help);
    write_output("-", help.str());
    return std::nullopt;
  } catch (const CLI::ParseError &error) {
    bad_usage(printable(error.what(), 300) + ". See `" + program.name + " --help`.");
  }
}

}  // namespace

int run(const Program &program, std::vector<std::string> arguments, void (*work)(const Values &),
        void (*tell)(std::string_view)) {
  prepare_streams();
  std::optional<Values> flags;
  Exit status = Exit::bad_input;
  try {
    flags = parse(program, std::move(arguments));
    if (flags) work(*flags);
    status = Exit::success;
  } catch (const Error &error) {
    tell(flags.value_or(Values{}).explain(error.diagnostic));
    if (error.diagnostic.status == Status::invalid_argument) status = Exit::bad_usage;
  } catch (const Failure &failure) {
    tell(failure.what());
    status = failure.status();
  } catch (const std::bad_alloc &) {
    tell("Out of memory. Free some, or use a smaller input.");
  } catch (const std::exception &error) {
    tell(error.what());
  }
  return static_cast<int>(status);
}

}  // namespace ksink::cli
