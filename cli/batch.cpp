#include <set>

#include "cli/interrupt.hpp"
#include "cli/ordered_pool.hpp"
#include "cli/output.hpp"
#include "cli/programs.hpp"
#include "cli/proofs/proofs.hpp"
#include "runtime/cores.hpp"
#include "runtime/notation/named_rules.hpp"
#include "runtime/views/json.hpp"

namespace fractran::cli {
namespace {

constexpr int default_start = 2;

struct LineResult {
  std::string json;
  Exit exit;
  Diagnostics warnings = {};
};

std::vector<Span> programs_in(const SourceText& text) {
  std::vector<Span> lines;
  for (std::size_t number = 1; number <= text.line_count(); ++number) {
    std::string_view line = text.line(number);
    line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
    const auto begins = [&](std::string_view mark) { return line.starts_with(mark); };
    if (!line.empty() && std::ranges::none_of(std::array{"#", "//", ";", "```"}, begins))
      lines.push_back(Span::of(text, text.line(number)));
  }
  // Named rules are a program a line only where `;` parts them.
  const auto is_part_of_rules = [](const Span& line) {
    return notation::has_named_rules(line.text()) &&
           line.text().find(';') == std::string_view::npos;
  };
  if (std::ranges::any_of(lines, is_part_of_rules)) return {text.all()};
  return lines;
}

FractionList load_line(const Span& line, const Source& file, LoadOptions options) {
  if (file.language == Language::rm || file.language == Language::tm) {
    const auto text = std::make_shared<const SourceText>(file.text, line.text(), std::vector{line});
    return load({text, file.language}, options, ignore_warnings);
  }
  if (!file.is_list()) {
    return load({make_text(fmt::format("<line {}>", line.line()), line.text()), file.language},
                options, ignore_warnings);
  }
  options.reading.dialect = file.dialect();
  options.reading.is_batch_line = true;
  Diagnostics warnings;
  Program program = read_list(line, options.reading, warnings);
  return LoadedProgram::wrap(file, options.reading, std::move(program), std::move(warnings));
}

LineResult run_line(const Span& line, const Source& file, const Arguments& arguments) try {
  const FractionList list = load_line(line, file, arguments.loading);
  const LoadedProgram& loaded = LoadedProgram::of(list);
  Job job(list, arguments.settings, Factored(default_start));
  job.options.interrupt = &interrupt_flag();
  StringConsole console;
  auto [result, certificate, warnings] = run_to_end(arguments, job, console);
  warnings.insert(warnings.begin(), loaded.warnings.begin(), loaded.warnings.end());
  RunExtras extras{.line = line.line(), .certificate = std::move(certificate)};
  if (list.is_plus_plus()) extras.printed = console.take_printed();
  return {result_json(job.program(), result, extras), exit_for(result.status), std::move(warnings)};
} catch (const Error& error) {
  return {error_json(line.line(), error.diagnostics()), Exit::bad_input};
}

}  // namespace

Exit batch_command(const Arguments& arguments) {
  const Source file = open_program(arguments.programs.front());
  check_request(file, arguments.loading.machine);
  const std::vector<Span> lines = programs_in(*file.text);
  catch_interrupts();
  Exit worst = Exit::success;
  std::set<std::string> warned;
  const auto consume = [&](const LineResult& result) {
    // A file of a thousand lines has its habits on every one.
    for (const Diagnostic& warning : result.warnings) {
      if (warned.insert(warning.message).second) report({warning});
    }
    print(result.json);
    worst = worse(worst, result.exit);
    return worst != Exit::interrupted;
  };
  run_in_order(
      lines.size(), arguments.jobs.value_or(core_count()),
      [&](std::size_t index) { return run_line(lines[index], file, arguments); }, consume,
      flush_output);
  return worst;
}

}  // namespace fractran::cli
