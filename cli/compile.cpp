#include <cmath>

#include "cli/destination.hpp"
#include "cli/loading.hpp"
#include "cli/output.hpp"
#include "compiler/ir/text.hpp"
#include "runtime/notation/lowest_terms.hpp"
#include "runtime/views/explain.hpp"
#include "runtime/views/writer.hpp"

namespace fractran::cli {
namespace {

Format format_of(const Arguments& arguments) {
  const std::string extension = extension_of(arguments.output.value_or(""));
  const std::string name = arguments.format.value_or(extension == "tex"    ? "latex"
                                                     : extension == "json" ? "json"
                                                                           : "frac");
  if (name == "plain") return Format::plain;
  if (name == "factored") return Format::factored;
  if (name == "latex") return Format::latex;
  return name == "json" ? Format::json : Format::frac;
}

void warn_of_long_term(const Program& program) {
  constexpr std::size_t most_digits = 10'000;
  const auto is_long = [](const Factored& term) {
    return term.bits() * std::log10(2) > most_digits;
  };
  const auto warn = [](const Span& place, std::string_view what) {
    report({{Severity::warning, place,
             fmt::format("{} has more than {} digits", what, grouped(most_digits)),
             "'--format factored' keeps it short"}});
  };
  for (const Item& item : program.main().items) {
    const auto* fraction = std::get_if<Fraction>(&item.action);
    if (fraction != nullptr && (is_long(fraction->numerator) || is_long(fraction->denominator)))
      return warn(item.span, "a term for this");
  }
  if (is_long(program.main().start.value_or(Factored()))) warn({}, "the start value");
}

std::string ir_text(const CheckedProgram& checked, const Arguments& arguments) {
  std::string text;
  const PassObserver observer = [&](std::string_view pass, const ir::Program& program) {
    text += fmt::format("# after {}\n{}\n", pass, to_text(program));
  };
  const Compilation result =
      compile(checked, level_of(arguments), arguments.each_pass ? observer : nullptr);
  return text + (arguments.each_pass ? "# final\n" : "") + to_text(result.ir);
}

void emit_earlier_stage(const Source& source, const Arguments& arguments) {
  if (source.is_list())
    throw Error("a fraction list has no earlier stage to emit",
                "'fractran explain' shows its rules");
  if (arguments.format) throw Error("--format applies to fractions, so it cannot go with --emit");
  const CheckedProgram checked = checked_source(source);
  std::vector<SharedText> inputs = checked.texts();
  inputs.push_back(source.text);
  Destination(arguments.output, inputs)
      .write(arguments.emit == "source" ? std::string(checked.root().source->text())
                                        : ir_text(checked, arguments));
}

}  // namespace

Exit compile_command(const Arguments& arguments) {
  if (arguments.each_pass && arguments.emit != "ir") throw Error("--each-pass needs --emit ir");
  const Source source = open_only_program(arguments);
  if (arguments.emit) {
    emit_earlier_stage(source, arguments);
    return Exit::success;
  }
  const Program program = in_lowest_terms(load(source, arguments));
  const Anatomy anatomy(program, {}, arguments.unreduced);
  Destination(arguments.output, program.sources)
      .write(write_program(anatomy, format_of(arguments)));
  if (format_of(arguments) == Format::plain) warn_of_long_term(program);
  inform(size_summary(anatomy, abridged) +
         (program.dialect == Dialect::plus_plus ? " (Fractran++)\n" : "\n"));
  return Exit::success;
}

}  // namespace fractran::cli
