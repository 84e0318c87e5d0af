#include "cli/programs.hpp"

#include <iostream>

#include "cli/interrupt.hpp"
#include "cli/output.hpp"
#include "runtime/views/result_text.hpp"

namespace fractran::cli {

Source open_program(const NamedProgram& named) {
  const Language language =
      named.language.value_or(named.is_text ? Language::frac : language_of(named.word));
  if (named.is_text) return {make_text("<-e>", named.word), language};
  Source source{nullptr, language};
  const std::size_t most_bytes = source.is_list() ? limits::list_bytes : limits::source_bytes;
  source.text = named.word == "-" ? read_text("<stdin>", std::cin, most_bytes)
                                  : read_text_file(named.word, most_bytes);
  return named.language ? source : named_source(source.text);
}

FractionList load(const Source& source, const Arguments& arguments) {
  LoadOptions options = arguments.loading;
  options.maps_statements = arguments.view.by_lines;
  if (options.maps_statements && source.is_list())
    throw Error("--lines follows the statements of a source, and a list has none");
  return load(source, options, report);
}

FractionList load_first(const Arguments& arguments) {
  return load(open_program(arguments.programs.front()), arguments);
}

FractionList load_rival(const Arguments& arguments) {
  const Source source = open_program(arguments.against.value());
  LoadOptions options = arguments.loading;
  // What is asked of a machine is asked of the other one too, but a list is as it is.
  if (source.language != Language::tm) options.machine.tape = nullptr;
  if (source.language != Language::rm) options.machine.counts_instructions = false;
  if (source.language != Language::minsky) options.machine.traps_underflow = false;
  return load(source, options, report);
}

Job prepare_job(const Arguments& arguments) {
  const FractionList list = load_first(arguments);
  const LoadedProgram& loaded = LoadedProgram::of(list);
  if (loaded.source.is_list()) return {list, arguments.settings};
  if (arguments.settings.start) {
    report({{Severity::warning, Span(),
             "this start value replaces the compiled one, which sets the program going",
             "a source takes its inputs as name=VALUE"}});
  }
  if (!list.is_plus_plus() && loaded.program.labels_of(Role::output).empty()) {
    report({{Severity::warning, Span(),
             fmt::format("'{}' has no outputs and prints nothing", loaded.source.text->name()),
             "declare a result with 'output'"}});
  }
  return {list, arguments.settings};
}

void deliver(const FractionList& list, const Destination& destination, const Arguments& arguments) {
  const std::string extension = extension_of(arguments.output.value_or(""));
  const ListFormat usual = extension == "tex"    ? ListFormat::latex
                           : extension == "json" ? ListFormat::json
                                                 : ListFormat::frac;
  const WrittenList written = write_list(list, arguments.format.value_or(usual));
  destination.write(written.text);
  report(written.warnings);
  inform(written.summary + (list.is_plus_plus() ? " (Fractran++)\n" : "\n"));
}

Exit for_each_program(const Arguments& arguments, const std::function<Exit(const Source&)>& work) {
  Exit worst = Exit::success;
  for (const NamedProgram& named : arguments.programs) {
    if (interrupt_flag()) break;
    try {
      worst = worse(worst, work(open_program(named)));
      flush_output();
    } catch (const Error& error) {
      report(error.diagnostics());
      worst = worse(worst, Exit::bad_input);
    }
  }
  return worst;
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
