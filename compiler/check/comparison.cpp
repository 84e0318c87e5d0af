#include "compiler/check/comparison.hpp"

#include <fmt/ranges.h>

#include "compiler/check/outcome.hpp"
#include "compiler/sema/evaluator.hpp"
#include "runtime/text/wording.hpp"

namespace fractran {
namespace {

using Verdict = Comparison::Verdict;

std::vector<NamedValue> named_slots(const CheckedProgram& source, const Values& values) {
  std::vector<NamedValue> named;
  for (const InterfaceRegister& reg : source.interface) {
    for (std::size_t offset = 0; offset < element_count(reg.shape); ++offset)
      named.push_back({element_name(reg.shown_name(), reg.shape, offset), values[named.size()]});
  }
  return named;
}

// What the evaluator makes of a probe. With neither outputs nor a failure, it has not ended.
struct Reference {
  bool has_ended() const { return outputs || failure; }

  std::optional<std::vector<NamedValue>> outputs;
  std::optional<Diagnostic> failure;
  std::string printed;
  bool has_read = false;
};

Reference reference_for(const CheckedProgram& source, const Probe& probe) {
  Reference reference;
  StringConsole console(probe.given);
  try {
    const std::vector<NamedValue> last =
        named_slots(source, Evaluator(console, probe.budget).run(source, probe.values));
    std::vector<NamedValue>& outputs = reference.outputs.emplace();
    for (const std::size_t slot : source.output_slots()) outputs.push_back(last[slot]);
  } catch (const RunFailure& failure) {
    reference.failure = failure.diagnostics().front();
  } catch (const EvaluationTooLong&) {
    reference.outputs.reset();
  } catch (const NumberTooLarge&) {
    reference.outputs.reset();
  }
  reference.has_read = console.has_been_read();
  reference.printed = console.take_printed();
  if (!reference.has_ended()) reference.printed = reference.printed.substr(0, probe.longest_start);
  return reference;
}

// Long texts are shown from just before the place where they part.
std::string printing_difference(std::string_view ours, std::string_view wanted) {
  constexpr std::size_t context = 16;
  const auto common = static_cast<std::size_t>(
      std::mismatch(ours.begin(), ours.end(), wanted.begin(), wanted.end()).first - ours.begin());
  const std::size_t skipped = common > 2 * context ? common - context : 0;
  return fmt::format("{}the list prints {}, but the source prints {}",
                     skipped > 0 ? fmt::format("after {}, ", counted(skipped, "byte")) : "",
                     string_text(ours.substr(skipped)), string_text(wanted.substr(skipped)));
}

// A list from elsewhere may fail in words of its own.
std::optional<std::string> failure_difference(const Outcome& outcome, const Diagnostic& wanted,
                                              bool is_ours) {
  if (outcome.result.status != Status::failed)
    return "the list does not fail, but the source does: " + headline(wanted);
  const Diagnostic& failure = outcome.result.failure.front();
  if (!is_ours || failure.message == wanted.message) return std::nullopt;
  return fmt::format("the list fails with '{}', but the source with '{}'", failure.message,
                     wanted.message);
}

std::optional<std::string> output_difference(const Outcome& outcome,
                                             const std::vector<NamedValue>& wanted) {
  std::unordered_map<std::string_view, const Integer*> given;
  for (const NamedValue& output : outcome.outputs) given[output.name] = &output.value;
  for (const NamedValue& output : wanted) {
    const Integer& value = *given.at(output.name);
    if (value == output.value) continue;
    return fmt::format("the list gives {}, but the source gives {}",
                       outputs_text({{output.name, value}}), outputs_text({output}));
  }
  return std::nullopt;
}

class Comparer {
 public:
  Comparer(const Trial& trial, const Probe& probe, Seconds timeout)
      : probe_(probe),
        inputs_(inputs_of(trial.source, probe)),
        reference_(reference_for(trial.source, probe)),
        options_{.machine = {.unreduced = trial.unreduced}, .timeout = timeout} {}

  const Reference& reference() const { return reference_; }

  Comparison compare(const Subject& subject) const try {
    if (std::optional<std::string> problem = problem_with_inputs(subject.program, inputs_))
      return {Verdict::different, std::move(*problem)};
    const std::optional<std::size_t> enough_text =
        reference_.has_ended() ? std::nullopt : std::optional(reference_.printed.size());
    const Outcome outcome = outcome_of(subject.program, first_number(subject.program, inputs_),
                                       options_, probe_.given, enough_text);
    if (std::optional<std::string> problem = difference(subject, outcome))
      return {Verdict::different, std::move(*problem), outcome.has_read};
    if (!outcome.was_cut_off()) return {.has_read = outcome.has_read};
    return {Verdict::too_slow, problem_with_ending(outcome, options_).value(), outcome.has_read};
  } catch (const NumberTooLarge& error) {
    return {Verdict::too_slow, error.what()};
  }

 private:
  std::optional<std::string> difference(const Subject& subject, const Outcome& outcome) const {
    const std::string& wanted = reference_.printed;
    // Whichever was stopped early has only begun to print.
    const bool prints_alike = outcome.printed == wanted ||
                              (outcome.was_cut_off() && wanted.starts_with(outcome.printed)) ||
                              (!reference_.has_ended() && outcome.printed.starts_with(wanted));
    if (reference_.outputs && !outcome.was_cut_off()) {
      if (std::optional<std::string> problem = problem_with_ending(outcome, options_))
        return *problem + ", but the source halts";
    }
    if (!prints_alike) return printing_difference(outcome.printed, wanted);
    if (outcome.was_cut_off()) return std::nullopt;
    if (reference_.failure)
      return failure_difference(outcome, *reference_.failure, subject.must_halt_clean);
    if (!reference_.outputs) return std::nullopt;
    std::optional<std::string> problem = output_difference(outcome, *reference_.outputs);
    return problem || !subject.must_halt_clean ? problem
                                               : problem_with_leftovers(subject.program, outcome);
  }

  const Probe& probe_;
  std::vector<NamedValue> inputs_;
  Reference reference_;
  RunOptions options_;
};

}  // namespace

std::vector<NamedValue> inputs_of(const CheckedProgram& source, const Probe& probe) {
  std::vector<NamedValue> inputs = named_slots(source, probe.values);
  inputs.resize(source.input_slots());
  return inputs;
}

Comparison compare_with_source(const Trial& trial, const Probe& probe, Seconds timeout) {
  const Comparer comparer(trial, probe, timeout);
  const Reference& reference = comparer.reference();
  if (!reference.has_ended() && reference.printed.empty())
    return {Verdict::no_reference, {}, reference.has_read};
  Comparison worst{.has_read = reference.has_read, .has_ended = reference.has_ended()};
  // One list that is slow must not hide another that is wrong.
  const auto add = [&](const Subject& subject, const std::string& name) {
    if (worst.verdict == Verdict::different) return;
    const Comparison found = comparer.compare(subject);
    worst.has_read = worst.has_read || found.has_read;
    if (found.verdict == Verdict::same || found.verdict == worst.verdict) return;
    worst.verdict = found.verdict;
    worst.problem = fmt::format("{} ({})", found.problem, name);
  };
  for (const Subject& subject : trial.subjects) add(subject, subject.name);
  if (trial.rival) add(*trial.rival, "with " + trial.rival->name);
  return worst;
}

std::string probe_message(const CheckedProgram& source, std::string_view what, const Probe& probe,
                          const std::string& problem) {
  std::vector<std::string> parts;
  for (const NamedValue& input : inputs_of(source, probe)) {
    if (!input.value.is_zero() || array_name(input.name) == input.name)
      parts.push_back(fmt::format("{}={}", input.name, abridged(input.value)));
  }
  if (!probe.given.empty()) parts.push_back("given " + string_text(probe.given));
  return fmt::format("'{}' {}{}{}: {}", source.root().source->name(), what,
                     parts.empty() ? "" : " for ", fmt::join(parts, " "), problem);
}

Diagnostic difference_message(const Trial& trial, const Probe& probe, const std::string& problem) {
  return {Severity::error, Span(),
          probe_message(trial.source, "differs from its list", probe, problem),
          trial.rival ? "" : "this is a fault in the compiler, not in the source"};
}

}  // namespace fractran
