#include "cli/job.hpp"

#include <cmath>
#include <cstdlib>
#include <sstream>

#include "cli/output.hpp"
#include "runtime/notation/header.hpp"
#include "runtime/views/result_text.hpp"

namespace fractran::cli {
namespace {

Seconds parse_seconds(const std::string& text) {
  char* end = nullptr;
  double seconds = std::strtod(text.c_str(), &end);
  if (text.empty() || *end != '\0') {
    seconds = std::exp2(natural_option("--timeout", text).log2());
  }
  if (!(seconds >= 0))
    throw Error(fmt::format("--timeout needs a number of seconds, not '{}'", excerpt(text)));
  return Seconds(seconds);
}

}  // namespace

GivenValues given_values(const Arguments& arguments) {
  GivenValues given;
  const auto set_start = [&](const Span& text) {
    if (given.start)
      throw Error(text, "this is a second start value",
                  "an input is given as name=VALUE, with no blanks");
    given.start = notation::parse_positive(text, "the start value");
  };
  if (arguments.start) set_start(make_text("<--start>", *arguments.start)->all());
  for (const std::string& word : further_words(arguments)) {
    const SourceText& source = *given.texts.emplace_back(make_text("<argument>", word));
    const std::size_t equals = source.text().find('=');
    if (equals == std::string_view::npos) {
      set_start(source.all());
      continue;
    }
    const std::string_view name = source.text().substr(0, equals);
    given.inputs.push_back(
        {std::string(name), Span::of(source, source.text().substr(equals + 1)), source.all()});
  }
  return given;
}

Integer natural_option(const std::string& name, const std::string& value) {
  return parse_natural(make_text('<' + name + '>', value)->all());
}

RunOptions run_options(const Arguments& arguments) {
  RunOptions options;
  if (arguments.engine != "leap")
    options.machine.engine = arguments.engine == "step" ? EngineKind::step : EngineKind::bigint;
  options.machine.unreduced = arguments.unreduced;
  if (arguments.powers_of)
    options.machine.powers_of =
        notation::parse_watched_base(make_text("<--powers-of>", *arguments.powers_of)->all());
  if (arguments.max_steps) options.max_steps = natural_option("--max-steps", *arguments.max_steps);
  if (arguments.timeout) options.timeout = parse_seconds(*arguments.timeout);
  if (arguments.count && !arguments.powers_of)
    throw Error("--count counts powers, so it needs --powers-of");
  if (arguments.count) options.count = natural_option("--count", *arguments.count);
  return options;
}

Job prepare_job(const Arguments& arguments) {
  const Source source = open_program(arguments);
  const GivenValues given = given_values(arguments);
  RunOptions options = run_options(arguments);
  Program program = load(source, arguments, given.start.has_value());
  if (given.start && !source.is_list()) {
    report({{Severity::warning,
             {},
             "this start value replaces the compiled one, which sets the program going",
             "a source takes its inputs as name=VALUE"}});
  }
  if (!source.is_list() && program.dialect == Dialect::fractran &&
      program.labels_of(Role::output).empty()) {
    report({{Severity::warning,
             {},
             fmt::format("'{}' has no outputs and prints nothing", source.text->name()),
             "declare a result with 'output'"}});
  }
  std::optional<Factored> start =
      first_number(program, read_inputs(program, given.inputs), given.start);

  return {std::move(program), std::move(start), std::move(options)};
}

std::vector<std::string> shown_names(const Arguments& arguments) {
  std::vector<std::string> names;
  std::istringstream list(arguments.show.value_or(""));
  for (std::string name; std::getline(list >> std::ws, name, ',');)
    names.push_back(name.substr(0, name.find_last_not_of(' ') + 1));
  if (arguments.show && names.empty()) throw Error("--show needs names, such as a,b");
  return names;
}

Exit exit_for(Status status) {
  if (status == Status::halted || status == Status::stopped) return Exit::success;
  if (status == Status::failed) return Exit::failure;
  return status == Status::interrupted ? Exit::interrupted : Exit::unfinished;
}

Exit worse(Exit a, Exit b) {
  const auto severity = [](Exit exit) {
    return exit == Exit::unfinished ? 1 : 2 * static_cast<int>(exit);
  };
  return severity(a) >= severity(b) ? a : b;
}

Exit report_ending(const RunResult& result) {
  report(result.failure);
  inform(summary_line(result));
  return exit_for(result.status);
}

}  // namespace fractran::cli
