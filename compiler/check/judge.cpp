#include "compiler/check/judge.hpp"

#include "compiler/check/outcome.hpp"
#include "compiler/sema/arithmetic.hpp"

namespace fractran {
namespace {

using ast::Expectation;
using Problem = std::optional<std::string>;

class Judge {
 public:
  Judge(const Trial& trial, const Expectation& expectation, const Values& values,
        RunOptions options)
      : trial_(trial),
        source_(trial.source),
        expectation_(expectation),
        first_(values),
        options_(std::move(options)) {}

  std::optional<Finding> find() try {
    Outcome outcome;
    for (const Subject& subject : trial_.subjects) {
      outcome = run(subject);
      if (const Problem problem = judge(subject, outcome)) {
        return Finding{
            subject.name.empty() ? *problem : fmt::format("{} ({})", *problem, subject.name),
            was_cut_off_, last_run_};
      }
    }
    if (!trial_.rival) return std::nullopt;
    const Problem problem = compare(outcome, *trial_.rival);
    return problem ? std::optional(Finding{*problem, was_cut_off_, last_run_}) : std::nullopt;
  } catch (const RunFailure& failure) {
    return Finding{"the expectation has no value: " + failure.diagnostics().front().message,
                   dynamic_cast<const OutOfReach*>(&failure) != nullptr, last_run_};
  }

 private:
  std::vector<NamedValue> inputs() const {
    std::vector<NamedValue> named;
    for (const auto& range : expectation_.ranges) {
      if (range.slot < source_.interface_slots())
        named.push_back({range.name, first_[range.slot], range.place.variable.name});
    }
    return named;
  }

  Integer exponent_value(const ast::Expr& exponent) const {
    return held_to(ast::Domain::natural, value_in_case(source_, exponent, first_, first_),
                   exponent.span);
  }

  std::optional<Factored> start_of(const Subject& subject) const {
    if (!subject.start) return first_number(subject.program, inputs());
    Factored start;
    for (const auto& [base, exponent] : *subject.start)
      start *= exponent != nullptr ? base.raised_to(exponent_value(*exponent)) : base;
    return start;
  }

  Outcome run(const Subject& subject) {
    const std::string given =
        expectation_.given ? text_in_case(source_, *expectation_.given, first_, first_) : "";
    std::optional<std::size_t> enough_text;
    if (expectation_.prints_more && expectation_.prints)
      enough_text = text_in_case(source_, *expectation_.prints, first_, first_).size();
    const std::optional<Factored> start = start_of(subject);
    last_run_ = subject.start ? CaseRun{{}, given, start} : CaseRun{inputs(), given};
    Outcome outcome = outcome_of(subject.program, start, options_, given, enough_text);
    was_cut_off_ = outcome.was_cut_off();
    return outcome;
  }

  Problem judge(const Subject& subject, const Outcome& outcome) const {
    if (Problem problem = problem_with_ending(outcome, options_)) return problem;
    Values last = first_;
    const std::vector<std::size_t> slots = source_.output_slots();
    for (std::size_t i = 0; i < outcome.outputs.size() && !expectation_.prints_more; ++i)
      last[slots[i]] = outcome.outputs[i].value;
    if (subject.must_halt_clean && outcome.result.status == Status::halted &&
        !expectation_.prints_more) {
      if (Problem problem = problem_with_leftovers(subject.program, outcome)) return problem;
    }
    if (expectation_.prints) {
      const std::string wanted = text_in_case(source_, *expectation_.prints, last, first_);
      if (expectation_.prints_more ? !outcome.printed.starts_with(wanted)
                                   : outcome.printed != wanted) {
        return fmt::format("it prints {}, not {}", string_text(outcome.printed),
                           string_text(wanted));
      }
    }
    if (!expectation_.claim || !value_in_case(source_, *expectation_.claim, last, first_).is_zero())
      return std::nullopt;
    return outcome.outputs.empty() ? "it is false"
                                   : "the run gives " + outputs_text(outcome.outputs);
  }

  Problem compare(const Outcome& ours, const Subject& rival) {
    const std::string& name = rival.name;
    if (const Problem problem = problem_with_inputs(rival.program, inputs()))
      return fmt::format("with {}, {}", name, *problem);
    const Outcome theirs = run(rival);
    if (const Problem problem = problem_with_ending(theirs, options_))
      return fmt::format("with {}, {}", name, *problem);
    const auto is_matched = [&](const NamedValue& output) {
      return std::ranges::count(theirs.outputs, output) > 0;
    };
    if (std::ranges::all_of(ours.outputs, is_matched)) return std::nullopt;
    return fmt::format("the program gives {}, but {} gives {}", outputs_text(ours.outputs), name,
                       outputs_text(theirs.outputs));
  }

  const Trial& trial_;
  const CheckedProgram& source_;
  const Expectation& expectation_;
  const Values& first_;
  RunOptions options_;
  std::optional<CaseRun> last_run_;
  // Whether the last run was stopped from outside.
  bool was_cut_off_ = false;
};

// The other list, with the program's names.
Program with_names_of(Program other, const Program& compiled) {
  if (!other.main().start) other.main().start.emplace();
  const bool has_header = !other.labels.empty();
  std::set<std::pair<Role, std::string>> named;
  for (const Label& label : other.labels) named.emplace(label.role, label.name);
  // An input that the program does not have is never given, so it has its first value.
  const std::vector<const Label*> given = compiled.labels_of(Role::input);
  for (const Label* label : other.labels_of(Role::input)) {
    if (std::ranges::count(given, label->name, &Label::name) == 0)
      multiply_by_value(*other.main().start, *label, label->first_value);
  }
  for (const auto& label : compiled.labels) {
    if (label.role != Role::input && label.role != Role::output) continue;
    if (!has_header) other.labels.push_back(label);
    if (!has_header || named.contains({label.role, label.name})) continue;
    const std::string_view role = label.role == Role::input ? "input" : "output";
    const std::string primes = label.is_signed()
                                   ? fmt::format("+{} -{}", label.prime, label.negative_prime)
                                   : label.prime.to_string();
    throw Error(
        fmt::format("'{}' has no {} named '{}'", other.sources.front()->name(), role, label.name),
        fmt::format("its header needs a line such as '# {} {}: {}'", role, label.name, primes));
  }
  return other;
}

}  // namespace

void require_expectations(const CheckedProgram& source) {
  if (!source.root().expectations.empty()) return;
  throw Error(
      fmt::format("'{}' has no 'expect' lines, so there is nothing to check",
                  source.root().source->name()),
      "add one, such as: expect sum == a + b for a in 0..9, b in 0..9; or compare its lists "
      "with the source itself: fractran check FILE --against-source");
}

Trial trial_of(const CheckedProgram& source) {
  Trial trial{source, {}};
  for (const Optimisation level : all_levels)
    trial.subjects.push_back(
        {compile(source, level).program, fmt::format("at {}", level_flag(level))});
  return trial;
}

void add_rival(Trial& trial, const Program& rival) {
  const Subject& ours = trial.subjects.front();
  trial.rival = {with_names_of(rival, ours.program), rival.sources.front()->name(), ours.start,
                 false};
}

std::optional<Finding> judge_case(const Trial& trial, const Expectation& expectation,
                                  const Values& values, Seconds timeout,
                                  const std::atomic<bool>* interrupt) {
  return Judge(trial, expectation, values,
               {.machine = {.unreduced = trial.unreduced},
                .timeout = timeout,
                .interrupt = interrupt})
      .find();
}

std::string failure_message(const Expectation& expectation, const Values& values,
                            const std::string& problem) {
  const std::string input = describe_case(expectation, values);
  return fmt::format("this fails{}{}: {}", input.empty() ? "" : " for ", input, problem);
}

}  // namespace fractran
