#include "runtime/api.hpp"

#include "runtime/notation/header.hpp"
#include "runtime/notation/inputs.hpp"
#include "runtime/notation/lowest_terms.hpp"
#include "runtime/notation/reader.hpp"
#include "runtime/run.hpp"
#include "runtime/views/writer.hpp"

namespace fractran {
namespace {

// The text was read before it was known that a start would be given.
Program with_last_fraction(Program program, const Span& place) {
  List& list = program.main();
  list.items.push_back({Fraction{list.start.value_or(Factored()), {}}, place});
  program.start_or_last_fraction.reset();
  return program;
}

RunResult run_request(const Program& program, const RunRequest& request, Console& console) {
  if (request.start && program.start_or_last_fraction)
    return run_request(with_last_fraction(program, *program.start_or_last_fraction), request,
                       console);
  std::vector<SharedText> texts;
  std::vector<GivenInput> given;
  for (const auto& [name, value] : request.inputs)
    given.push_back({name, texts.emplace_back(make_text(name, value))->all()});
  const std::vector<NamedValue> inputs = read_inputs(program, given);
  std::optional<Factored> start;
  if (request.start)
    start = notation::parse_positive(make_text("start", *request.start)->all(), "the start value");
  RunOptions options;
  if (request.max_steps)
    options.max_steps = parse_natural(make_text("max_steps", *request.max_steps)->all());
  if (request.timeout_seconds) options.timeout = Seconds(*request.timeout_seconds);
  return Run(program, first_number(program, inputs, start), options, console).finish();
}

}  // namespace

FractionList FractionList::parse(std::string_view text, const std::string& name) {
  return with_public_errors([&] {
    Diagnostics warnings;
    const Dialect dialect = extension_of(name) == "fpp" ? Dialect::plus_plus : Dialect::fractran;
    Program program = read_list(make_text(name, text), {dialect}, warnings);
    return FractionListAccess::wrap(std::move(program), warnings);
  });
}

std::string FractionList::warnings() const { return warnings_; }

std::size_t FractionList::size() const { return program_->item_count(); }

std::string FractionList::to_text() const {
  return with_public_errors(
      [&] { return write_program(Anatomy(in_lowest_terms(*program_)), Format::frac); });
}

RunReport FractionList::run(const RunRequest& request) const {
  return with_public_errors([&] {
    StringConsole console(request.standard_input);
    const RunResult result = run_request(*program_, request, console);
    if (result.status == Status::failed) throw Error(result.failure);
    RunReport report{std::string(status_name(result.status)),
                     result.steps.to_string(),
                     {},
                     {},
                     console.take_printed()};
    const Factored factors = result.factors();
    for (const auto& [prime, exponent] : factors.powers())
      report.state[prime.to_string()] = exponent.to_string();
    for (const NamedValue& output : shown_outputs(*program_, result.number))
      report.outputs[output.name] = output.value.to_string();
    return report;
  });
}

}  // namespace fractran
