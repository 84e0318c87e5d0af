#include "compiler/check/expectations.hpp"

#include <fmt/ranges.h>

#include <numeric>

#include "compiler/check/cases.hpp"
#include "runtime/text/json_string.hpp"
#include "runtime/text/wording.hpp"

namespace fractran {
namespace {

using ast::Expectation;
using Problem = std::optional<std::string>;

struct Outcome {
  RunResult result;
  std::vector<NamedValue> outputs;
  std::string printed;
};

std::string outputs_text(const std::vector<NamedValue>& outputs) {
  std::vector<std::string> parts;
  for (const NamedValue& output : outputs)
    parts.push_back(fmt::format("{} = {}", output.name, abridged(output.value)));
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string string_text(const std::string& text) { return excerpt(json_string(text)); }

// The other list, with the program's names. One without a header is taken to use the same primes.
Program with_names_of(Program other, const Program& compiled) {
  if (!other.main().start) other.main().start.emplace();
  const bool has_header = !other.labels.empty();
  std::set<std::pair<Role, std::string>> named;
  for (const Label& label : other.labels) named.emplace(label.role, label.name);
  for (const auto& label : compiled.labels) {
    if (label.role != Role::input && label.role != Role::output) continue;
    if (!has_header) other.labels.push_back(label);
    if (!has_header || named.contains({label.role, label.name})) continue;
    const std::string_view role = label.role == Role::input ? "input" : "output";
    throw Error(
        fmt::format("'{}' has no {} named '{}'", other.sources.front()->name(), role, label.name),
        fmt::format("its header needs a line such as '# {} {}: {}'", role, label.name,
                    label.prime));
  }
  return other;
}

class Checker {
 public:
  Checker(const CheckedProgram& source, const CheckOptions& options)
      : source_(source), options_(options), output_slots_(source.output_slots()) {
    for (const Level level : all_levels) compiled_.push_back(compile(source, level).program);
    if (options.against != nullptr) against_ = with_names_of(*options.against, compiled_.front());
  }

  void check(const Expectation& expectation, CheckReport& report) {
    // The smallest input is the one with the smallest sum.
    std::optional<Integer> smallest;
    std::optional<Diagnostic> failure;
    const std::size_t cases_before = report.cases;
    for_each_case(source_, expectation, [&](const Values& values) {
      ++report.cases;
      const Integer size = std::accumulate(values.begin(), values.end(), Integer());
      if (smallest && size >= *smallest) return;
      const Problem problem = find_problem(expectation, values);
      if (!problem) return;
      smallest = size;
      const std::string input = describe_case(expectation, values);
      failure.emplace(
          Severity::error, expectation.span,
          fmt::format("this fails{}{}: {}", input.empty() ? "" : " for ", input, *problem));
    });
    if (report.cases == cases_before) {
      failure.emplace(Severity::error, expectation.span,
                      "this checks nothing: no input is in its ranges and passes its 'where'");
    }
    if (failure) report.failures.push_back(std::move(*failure));
  }

 private:
  Outcome run(const Program& program, const Expectation& expectation, const Values& values) const {
    std::vector<NamedValue> inputs;
    for (const auto& range : expectation.ranges) {
      if (range.slot < source_.interface_slots())
        inputs.push_back({range.name, values[range.slot], range.place.variable.name});
    }
    StringConsole console(
        expectation.given ? text_in_case(source_, *expectation.given, values, values) : "");
    Run run(program, first_number(program, inputs),
            {.machine = {.unreduced = options_.unreduced}, .timeout = options_.timeout}, console);
    if (expectation.prints_more && expectation.prints) {
      const std::size_t wanted = text_in_case(source_, *expectation.prints, values, values).size();
      while (console.printed().size() < wanted && run.advance()) {
      }
      run.stop();
    }
    RunResult result = run.finish();

    std::vector<NamedValue> outputs = read_outputs(program, result.number);
    return {std::move(result), std::move(outputs), console.take_printed()};
  }

  Problem problem_with_ending(const RunResult& result) const {
    if (result.status == Status::failed)
      return "the run fails: " + headline(result.failure.front());
    if (result.status == Status::never_halts) return "the run never halts";
    if (result.status == Status::timeout)
      return fmt::format("the run does not halt within {} s", options_.timeout.count());
    return std::nullopt;
  }

  Problem judge(const Program& program, const Expectation& expectation, const Values& first,
                const Outcome& outcome) const {
    if (Problem problem = problem_with_ending(outcome.result)) return problem;
    Values last = first;
    Factored clean;
    const std::vector<const Label*> labels = program.labels_of(Role::output);
    for (std::size_t i = 0; i < outcome.outputs.size() && !expectation.prints_more; ++i) {
      last[output_slots_[i]] = outcome.outputs[i].value;
      clean.multiply(labels[i]->prime, outcome.outputs[i].value);
    }
    if (outcome.result.status == Status::halted && !expectation.prints_more &&
        clean.sorted() != outcome.result.number) {
      return "the run halts with more than its outputs, at " + abridged(outcome.result.number);
    }
    if (expectation.prints) {
      const std::string wanted = text_in_case(source_, *expectation.prints, last, first);
      if (expectation.prints_more ? !outcome.printed.starts_with(wanted)
                                  : outcome.printed != wanted) {
        return fmt::format("it prints {}, not {}", string_text(outcome.printed),
                           string_text(wanted));
      }
    }
    if (!expectation.claim || !value_in_case(source_, *expectation.claim, last, first).is_zero())
      return std::nullopt;
    return outcome.outputs.empty() ? "it is false"
                                   : "the run gives " + outputs_text(outcome.outputs);
  }

  Problem compare(const Outcome& ours, const Outcome& theirs, const std::string& name) const {
    if (const Problem problem = problem_with_ending(theirs.result))
      return fmt::format("with {}, {}", name, *problem);
    const auto is_matched = [&](const NamedValue& output) {
      return std::ranges::count(theirs.outputs, output) > 0;
    };
    if (std::ranges::all_of(ours.outputs, is_matched)) return std::nullopt;
    return fmt::format("the program gives {}, but {} gives {}", outputs_text(ours.outputs), name,
                       outputs_text(theirs.outputs));
  }

  Problem find_problem(const Expectation& expectation, const Values& values) const try {
    Outcome outcome;
    for (std::size_t i = 0; i < all_levels.size(); ++i) {
      outcome = run(compiled_[i], expectation, values);
      if (const Problem problem = judge(compiled_[i], expectation, values, outcome)) {
        return fmt::format("{} (at {})", *problem, level_flag(all_levels[i]));
      }
    }
    if (!against_) return std::nullopt;
    return compare(outcome, run(*against_, expectation, values), against_->sources.front()->name());
  } catch (const RunFailure& failure) {
    return "the expectation has no value: " + failure.diagnostics().front().message;
  }

  const CheckedProgram& source_;
  const CheckOptions& options_;
  std::vector<std::size_t> output_slots_;
  std::vector<Program> compiled_;
  std::optional<Program> against_;
};

}  // namespace

CheckReport check_program(const CheckedProgram& source, const CheckOptions& options) {
  const ast::Module& root = source.root();
  if (root.expectations.empty()) {
    throw Error(fmt::format("'{}' has no 'expect' lines, so there is nothing to check",
                            root.source->name()),
                "add one, such as: expect sum == a + b for a in 0..9, b in 0..9");
  }
  Checker checker(source, options);
  CheckReport report;
  for (const Expectation& expectation : root.expectations) checker.check(expectation, report);
  return report;
}

}  // namespace fractran
