#include "compiler/check/outcome.hpp"

#include <fmt/ranges.h>

#include <set>

#include "runtime/text/json_string.hpp"
#include "runtime/text/wording.hpp"

namespace fractran {

Outcome outcome_of(const Program& program, const std::optional<Factored>& start,
                   const RunOptions& options, const std::string& given,
                   std::optional<std::size_t> enough_text) {
  StringConsole console(given);
  Run run(program, start, options, console);
  if (enough_text) {
    while (console.printed().size() < *enough_text && run.advance()) {
    }
    run.stop();
  }
  RunResult result = run.finish();
  std::vector<NamedValue> outputs = read_outputs(program, result.number);
  return {std::move(result), std::move(outputs), console.take_printed(), console.has_been_read()};
}

std::optional<std::string> problem_with_inputs(const Program& program,
                                               const std::vector<NamedValue>& inputs) {
  std::set<std::string_view> negative;
  for (const NamedValue& input : inputs) {
    if (input.value.is_negative()) negative.insert(input.name);
  }
  if (negative.empty()) return std::nullopt;
  for (const Label* label : program.labels_of(Role::input)) {
    if (!label->is_signed() && negative.contains(label->name))
      return fmt::format("the list's input '{}' cannot be negative", excerpt(label->name));
  }
  return std::nullopt;
}

std::optional<std::string> problem_with_ending(const Outcome& outcome, const RunOptions& options) {
  const RunResult& result = outcome.result;
  if (result.status == Status::failed) return "the run fails: " + headline(result.failure.front());
  if (result.status == Status::never_halts) return "the run never halts";
  if (!outcome.was_cut_off()) return std::nullopt;
  return fmt::format("the run does not halt within {} s",
                     options.timeout.value_or(Seconds()).count());
}

std::optional<std::string> problem_with_leftovers(const Program& program, const Outcome& outcome) {
  const std::vector<const Label*> labels = program.labels_of(Role::output);
  Factored clean;
  for (std::size_t i = 0; i < labels.size(); ++i)
    multiply_by_value(clean, *labels[i], outcome.outputs[i].value);
  if (clean.sorted() == outcome.result.number) return std::nullopt;
  return "the run halts with more than its outputs, at " + abridged(outcome.result.number);
}

std::string outputs_text(const std::vector<NamedValue>& outputs) {
  std::vector<std::string> parts;
  for (const NamedValue& output : outputs)
    parts.push_back(fmt::format("{} = {}", output.name, abridged(output.value)));
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string string_text(std::string_view text) { return excerpt(json_string(std::string(text))); }

}  // namespace fractran
