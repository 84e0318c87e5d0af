#include "cli/arguments.hpp"

#include <CLI/CLI.hpp>
#include <fmt/ranges.h>

#include <span>

#include "cli/output.hpp"
#include "cli/values.hpp"
#include "runtime/notation/header.hpp"

namespace fractran::cli {
namespace {

using Words = std::vector<std::string>;

// CLI11 takes `[a]` or `{}` for a list of values. Such a word gets past it behind this mark.
constexpr char verbatim_mark = '\x01';

std::string marked(const std::string& word) {
  // After `--tape=` it would also take the next word for the value.
  if (word.starts_with("--") && word.find('=') == word.size() - 1) return word + verbatim_mark;
  return word.find_first_of({'[', '{', verbatim_mark}) == 0 ? verbatim_mark + word : word;
}

std::string unmarked(const std::string& word) {
  return word.substr(word.starts_with(verbatim_mark) ? 1 : 0);
}

constexpr EnumNames<EngineKind, 3> engine_names{
    {{"leap", EngineKind::leap}, {"step", EngineKind::step}, {"bigint", EngineKind::bigint}}};
constexpr EnumNames<Stage, 2> stage_names{{{"ir", Stage::ir}, {"source", Stage::source}}};

// The command line, while it is being read.
struct Line {
  Arguments arguments;
  GivenWords given;
  Operands operands = Operands::one_program;
  // Values are read once CLI11 is done, so that --help is heard whatever they are.
  std::vector<std::function<void()>> readings;
};

// Declares the options of one subcommand.
class Options {
 public:
  Options(CLI::App& parent, Line& line, const std::string& name, Exit (*command)(const Arguments&),
          const std::string& job, const Words& examples)
      : app_(*parent.add_subcommand(name, job)),
        line_(line),
        arguments_(line.arguments),
        command_(command) {
    app_.footer(fmt::format("Examples:\n  fractran {}", fmt::join(examples, "\n  fractran ")));
  }

  Options& text(const std::string& name, std::optional<std::string>& field, const std::string& type,
                const std::string& help) {
    add(name, type, help, [&field](const std::string& word) { field = word; });
    return *this;
  }

  // `read` makes the value of a span, which its errors point at.
  template <class Field, class Read>
  Options& value(const std::string& name, Field& field, Read read, const std::string& type,
                 const std::string& help) {
    add(name, type, help, [&field, read, name](const std::string& word) {
      field = read(make_text('<' + name.substr(name.find("--")) + '>', word)->all());
    });
    return *this;
  }

  template <class Field, class Enum, std::size_t count>
  Options& choice(const std::string& name, Field& field, const EnumNames<Enum, count>& names,
                  const std::string& help) {
    Words words;
    for (const auto& [word, value] : names) words.emplace_back(word);
    return choice(name, words, help, [&field, &names](const std::string& word) {
      field = std::ranges::find(names, word, &std::pair<std::string_view, Enum>::first)->second;
    });
  }

  Options& flag(const std::string& name, bool& field, const std::string& help) {
    app_.add_flag(name, field, help);
    return *this;
  }

  Options& program(Operands operands, const std::string& help) {
    app_.add_option("FILE", line_.given.operands, help)->type_name("");
    app_.callback([&line = line_, command = command_, operands] {
      line.arguments.command = command;
      line.operands = operands;
    });
    return text("-e", line_.given.text, "TEXT", "The program itself, in place of FILE")
        .choice("--lang", line_.given.language, language_names,
                "The language, if the extension does not say")
        .flag("--unreduced", arguments_.loading.reading.unreduced,
              "Test denominators as written, so that 6/4 needs a 4")
        .machine();
  }

  Options& machine() {
    MachineRequest& request = arguments_.loading.machine;
    add("--tape", "TEXT", "A Turing machine's first tape; results then show the last",
        [&request](const std::string& word) { request.tape = make_text("<--tape>", word); });
    return flag("--instructions", request.counts_instructions,
                "Count the instructions that a register machine runs");
  }

  Options& trap() {
    return flag("--trap-underflow", arguments_.loading.machine.traps_underflow,
                "Fail where a '-' in the source would stop at 0");
  }

  Options& level() {
    return choice("-O", arguments_.loading.level, optimisation_names,
                  "Textbook, balanced (the default) or fewest fractions");
  }

  Options& start() {
    const auto read = [](const Span& word) {
      return notation::parse_positive(word, "the start value");
    };
    return value("--start", arguments_.settings.start, read, "EXPR",
                 "The first N, such as 72 or '2^3*3^2'");
  }

  Options& timeout(const std::string& help) {
    return value("--timeout", arguments_.settings.options.timeout, read_seconds, "SECONDS", help);
  }

  Options& limits() {
    RunOptions& run = arguments_.settings.options;
    return value("--max-steps", run.max_steps, parse_natural, "N", "Stop after exactly N steps")
        .timeout("Stop after this long")
        .choice("--engine", run.machine.engine, engine_names,
                "Whole loops (the default), single steps, or the definition");
  }

  Options& run() {
    RunOptions& run = arguments_.settings.options;
    return program(Operands::program_and_values,
                   "The program ('-' for standard input), then name=VALUE inputs or a START")
        .level()
        .start()
        .limits()
        .value("--powers-of", run.machine.powers_of, notation::parse_watched_base, "B",
               "Print k whenever a step leaves N = B^k")
        .value("--count", run.count, parse_natural, "K", "Stop after K such powers");
  }

  Options& decide() {
    return flag("--decide", arguments_.decide, "Look for a proof that the run never halts");
  }

  Options& view() {
    ViewOptions& view = arguments_.view;
    return flag("--lines", view.by_lines, "Show a source's variables, statement by statement")
        .value("--show", view.shown, read_names, "A,B", "Show only these registers or variables");
  }

  Options& symbols(const std::string& of_timeout = "Give up after this long (default 10)") {
    return text("--start", arguments_.claim.start, "EXPR", "The first N, with symbols: '2^a * 3^b'")
        .text("--where", arguments_.claim.where, "EXPR", "Only for the inputs that meet this")
        .timeout(of_timeout);
  }

  Options& against(const std::string& help) {
    add("--against", "LIST", help,
        [&against = arguments_.against](const std::string& word) { against = {word}; });
    return *this;
  }

  Options& list_output() {
    return output("Replace this file, instead of writing to standard output")
        .choice("--format", arguments_.format, list_format_names, "How to write the list");
  }

  Options& output(const std::string& help) {
    return text("-o,--output", arguments_.output, "FILE", help);
  }

 private:
  using Store = std::function<void(const std::string&)>;

  CLI::Option* add(const std::string& name, const std::string& type, const std::string& help,
                   const Store& store) {
    const auto defer = [&readings = line_.readings, store](const std::string& word) {
      readings.emplace_back([store, word] { store(unmarked(word)); });
    };
    return app_.add_option_function<std::string>(name, defer, help)->type_name(type);
  }

  Options& choice(const std::string& name, const Words& choices, const std::string& help,
                  const Store& store) {
    const auto check = [choices](const std::string& word) {
      if (std::ranges::find(choices, word) != choices.end()) return std::string();
      return fmt::format("'{}' is not one of {}", excerpt(unmarked(word)),
                         fmt::join(choices, ", "));
    };
    add(name, fmt::format("{}", fmt::join(choices, "|")), help, store)->check(check);
    return *this;
  }

  CLI::App& app_;
  Line& line_;
  Arguments& arguments_;
  Exit (*command_)(const Arguments&);
};

constexpr const char* one_program = "The program ('-' for standard input)";

void declare_commands(CLI::App& app, Line& line) {
  Arguments& arguments = line.arguments;
  Options(
      app, line, "compile", compile_command, "Compile a source to fractions, or convert a list",
      {"compile examples/div.minsky -o div.frac", "compile examples/mul.minsky -Os --format plain"})
      .program(Operands::one_program, one_program)
      .level()
      .list_output()
      .choice("--emit", arguments.stage, stage_names, "Write an earlier stage instead")
      .flag("--each-pass", arguments.each_pass, "With --emit ir, also write it after each pass");
  Options(app, line, "run", run_command, "Run a program and show its result",
          {"run examples/div.minsky a=17 b=5", "run -e '455/33 11/13 1/11 3/7 11/2 1/3' 72",
           "run examples/classic/primegame.frac --powers-of 2 --count 10"})
      .run()
      .trap()
      .decide()
      .flag("--json", arguments.json, "Write one JSON object");
  Options(app, line, "check", check_command, "Run the 'expect' lines of sources at every level",
          {"check examples/*.minsky", "check examples/div.minsky --against-source",
           "check examples/mul.minsky --against examples/classic/multiplier.frac"})
      .program(Operands::programs, "The sources")
      .against("Also compare the outputs with this list's")
      .trap()
      .flag("--against-source", arguments.against_source,
            "Compare the lists with the source itself; needs no 'expect'")
      .timeout("Fail a run that takes longer (default 10)");
  Options(app, line, "prove", prove_command, "Prove claims for all inputs, from the fractions",
          {"prove examples/div.minsky", "prove examples/collatz.minsky --against-source",
           "prove -e '455/33 11/13 1/11 3/7 11/2 1/3' --start '2^a * 3^b' --claim 'r5 == a * b'"})
      .program(Operands::programs, "The sources, or the lists")
      .symbols()
      .text("--claim", arguments.claim.holds, "EXPR",
            "What holds at the halt; r5 is the exponent of 5")
      .against("Also prove the outputs equal to this list's")
      .flag("--against-source", arguments.against_source,
            "Prove that the lists do what the source says; needs no 'expect'")
      .flag("-v,--verbose", arguments.verbose, "Show the invariants and measures of inductions")
      .flag("--json", arguments.json, "Write one JSON object a file");
  Options(app, line, "shrink", shrink_command, "Look for a shorter list, and prove it",
          {"shrink examples/div.minsky -o div.frac",
           "shrink -e '5/2 5/3 5/6' --start '2^a * 3^b' --timeout 2"})
      .program(Operands::one_program, one_program)
      .symbols("Search for this long (default 30)")
      .list_output()
      .value("-j,--jobs", arguments.jobs, read_job_count, "N", "How many cores to use")
      .value("--seed", arguments.seed, read_seed, "N", "Another one gives another search")
      .flag("--unproved", arguments.accepts_unproved,
            "Also accept a list that has only passed tests");
  Options(app, line, "batch", batch_command, "Run one program a line, on all cores, to JSON lines",
          {"batch programs.txt --max-steps 10^100 --timeout 1"})
      .program(Operands::one_program,
               "The programs, one a line ('-' for standard input). They start at 2 by default")
      .level()
      .start()
      .limits()
      .decide()
      .value("-j,--jobs", arguments.jobs, read_job_count, "N", "How many to run at once");
}

void declare_views(CLI::App& app, Line& line) {
  Arguments& arguments = line.arguments;
  Options(app, line, "trace", trace_command, "Show a run step by step",
          {"trace examples/mul.minsky a=3 b=2", "trace -e '5/2 5/3' 18 --tries"})
      .run()
      .trap()
      .view()
      .flag("--tries", arguments.view.trace.shows_tries,
            "Also show the fractions that were tried and failed")
      .flag("--all", arguments.view.trace.unfolds, "Do not fold loops")
      .flag("--json", arguments.view.as_json, "Write one JSON object a row");
  Options(app, line, "explain", explain_command, "Show a list as an if/else chain, or as formulas",
          {"explain -e '455/33 11/13 1/11 3/7 11/2 1/3'",
           "explain -e '1/6' --start '2^a * 3^b' --formula"})
      .program(Operands::one_program, one_program)
      .level()
      .flag("--formula", arguments.formula, "Say what it computes, and in how many steps")
      .symbols();
  Options(app, line, "graph", graph_command, "Draw the state diagram",
          {"graph examples/div.minsky -o div.svg", "graph -e '455/33 11/13 1/11 3/7 11/2 1/3' 72"})
      .program(Operands::program_and_values,
               "The program, then name=VALUE inputs or a START from which to infer its states")
      .level()
      .start()
      .output("Write DOT here, or a picture if it ends in .svg, .png or .pdf");
  Options(app, line, "plot", plot_command, "Plot the registers against the steps, as SVG",
          {"plot examples/div.minsky a=40 b=7 -o run.svg"})
      .run()
      .view()
      .output("Replace this file, instead of writing to standard output")
      .flag("--log", arguments.view.is_logarithmic, "Put the values on a log scale");
  Options(app, line, "encode", encode_command,
          "Encode a list as the inputs of the universal program",
          {"run examples/universal.minsky $(fractran encode -e '5/2 5/3' 18)"})
      .program(Operands::program_and_values, "The program, then name=VALUE inputs or a START")
      .level()
      .start();
}

Words command_names(CLI::App& app) {
  Words names;
  for (const CLI::App* command : app.get_subcommands({})) names.push_back(command->get_name());
  return names;
}

// For the shell's completion: the commands, the options of a command, or the choices of its option.
Words completions(CLI::App& app, std::span<const std::string> context) {
  Words offered = command_names(app);
  if (context.empty()) return offered;
  if (std::ranges::count(std::exchange(offered, {}), context.front()) == 0) return {};
  for (const CLI::Option* option : app.get_subcommand(context.front())->get_options()) {
    const std::string type = option->get_type_name();
    Words choices = type.find('|') != std::string::npos ? CLI::detail::split(type, '|') : Words();
    if (context.size() > 1 && option->check_name(context[1])) return choices;
    for (const std::string& name : option->get_lnames()) offered.push_back("--" + name);
    for (const std::string& name : option->get_snames()) {
      for (const std::string& choice : choices.empty() ? Words{""} : choices)
        offered.push_back(fmt::format("-{}{}", name, choice));
    }
  }
  return context.size() > 1 ? Words() : offered;
}

void reject_unknown_command(CLI::App& app, const std::string& word) {
  const Words names = command_names(app);
  if (word.starts_with('-') || std::ranges::find(names, word) != names.end()) return;
  const std::optional<std::string> nearest = nearest_word(word, names);
  throw Error(fmt::format("there is no command '{}'", excerpt(word)),
              nearest ? fmt::format("did you mean '{}'?", *nearest)
                      : fmt::format("the commands are {}", fmt::join(names, ", ")));
}

}  // namespace

Arguments parse_arguments(int count, const char* const* values) {
  Line line;
  CLI::App app("Compiles register programs to FRACTRAN, and runs fraction lists exactly.",
               "fractran");
  app.set_version_flag("--version", "fractran " FRACTRAN_VERSION, "Print the version and exit");
  app.require_subcommand(1);
  declare_commands(app, line);
  declare_views(app, line);
  app.footer(
      "Examples:\n"
      "  fractran run examples/div.minsky a=17 b=5\n"
      "  fractran run -e '455/33 11/13 1/11 3/7 11/2 1/3' 72\n"
      "  fractran compile examples/div.minsky -o div.frac\n\n"
      "'fractran COMMAND --help' lists a command's options.");
  Words words(values + std::min(count, 1), values + count);
  if (!words.empty() && words.front() == "--complete") {
    print(fmt::format("{}\n", fmt::join(completions(app, std::span(words).subspan(1)), "\n")));
    return {};
  }
  if (!words.empty()) reject_unknown_command(app, words.front());
  try {
    std::ranges::transform(words, words.begin(), marked);
    // CLI11 takes its words from the back.
    std::ranges::reverse(words);
    app.parse(words);
  } catch (const CLI::CallForHelp&) {
    print(app.help());
    return {};
  } catch (const CLI::CallForVersion& version) {
    print(fmt::format("{}\n", version.what()));
    return {};
  } catch (const CLI::ParseError& error) {
    const auto chosen = app.get_subcommands();
    throw Error(count > 1 ? error.what() : "no command is given",
                fmt::format("see 'fractran {}--help'",
                            chosen.empty() ? "" : chosen.front()->get_name() + ' '));
  }
  for (const auto& reading : line.readings) reading();
  std::ranges::transform(line.given.operands, line.given.operands.begin(), unmarked);
  read_operands(line.operands, line.given, line.arguments);
  const RunOptions& run = line.arguments.settings.options;
  if (run.count && !run.machine.powers_of)
    throw Error("--count counts powers, so it needs --powers-of");
  return std::move(line.arguments);
}

}  // namespace fractran::cli
