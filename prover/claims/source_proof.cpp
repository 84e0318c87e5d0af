#include "prover/claims/source_proof.hpp"

#include <boost/range/adaptor/reversed.hpp>

#include "compiler/check/comparison.hpp"
#include "compiler/check/sample.hpp"
#include "prover/claims/by_induction.hpp"

namespace fractran::prover {
namespace {

// If all inputs are bits and there are no more than this, every case can be run.
constexpr std::size_t most_bits_run = 16;
// Of the evaluator: for each case before reasoning and after it, and for a small input.
constexpr std::size_t short_budget = 10'000'000;
constexpr std::size_t long_budget = 2'000'000'000;
constexpr std::size_t budget_of_first_input = 20'000;
// So many small inputs are run first, in at most this share of the time.
constexpr std::size_t inputs_run_first = 24;
constexpr double share_for_first_inputs = 0.05;

struct Difference {
  Probe probe;
  std::string problem;
};

// The interface has no arrays.
ast::Expectation all_inputs_of(const CheckedProgram& source) {
  ast::Expectation all;
  for (ast::VariableId id = 0; id < source.interface.size(); ++id) {
    const InterfaceRegister& reg = source.interface[id];
    if (!reg.is_input) continue;
    all.ranges.push_back(
        {.place = {{reg.name, id}, {}},
         .first = {ast::Number{0}},
         .last = reg.is_bit ? std::optional(ast::Expr{ast::Number{1}}) : std::nullopt,
         .is_open = !reg.is_bit,
         .is_all_integers = reg.is_signed && !reg.is_bit,
         .slot = reg.first_slot,
         .name = reg.shown_name()});
  }
  return all;
}

// Each function throws Difference, GiveUp and Abandoned.
class SourceProof {
 public:
  SourceProof(const Trial& trial, const ProofOptions& options, const Deadline& deadline)
      : trial_(trial), source_(trial.source), options_(options), deadline_(deadline) {}

  void prove(std::string& explanation) {
    if (run_every_case(short_budget, options_.timeout * share_for_first_inputs)) return;
    run_first_inputs();
    try {
      reason(explanation);
    } catch (const GiveUp&) {
      if (!run_every_case(long_budget, options_.timeout)) throw;
    }
  }

  std::string explained(const std::string& reason) {
    return symbolic_ ? symbolic_->reasoner().explained(reason) : reason;
  }

 private:
  Comparison compare(const Probe& probe, Seconds patience) const {
    Comparison comparison = compare_with_source(
        trial_, probe, std::min(patience, options_.timeout - deadline_.elapsed()));
    if (comparison.verdict == Comparison::Verdict::different)
      throw Difference{{probe.values, comparison.has_read ? probe.given : ""}, comparison.problem};
    DeadlineScope::check();
    return comparison;
  }

  // Returns whether that is a proof: there are only so many, and each ends without reading.
  bool run_every_case(std::size_t budget, Seconds patience) const {
    const auto is_bounded = [](const InterfaceRegister& reg) {
      return !reg.is_input || reg.is_bit;
    };
    const std::size_t bits = source_.input_slots();
    if (!options_.may_run_cases || bits > most_bits_run ||
        !std::ranges::all_of(source_.interface, is_bounded))
      return false;
    for (std::size_t row = 0; row < std::size_t{1} << bits; ++row) {
      Probe probe{Values(source_.interface_slots()), "", budget};
      for (std::size_t bit = 0; bit < bits; ++bit) probe.values[bit] = row >> bit & 1;
      const Comparison comparison = compare(probe, patience);
      if (comparison.verdict != Comparison::Verdict::same || !comparison.has_ended ||
          comparison.has_read)
        return false;
    }
    return true;
  }

  // They can only refute.
  void run_first_inputs() const try {
    if (!options_.may_run_cases) return;
    const Seconds allowed = options_.timeout * share_for_first_inputs;
    const Deadline soon(allowed, options_.interrupt);
    const DeadlineScope scope(soon);
    for (const Values& values : smallest_inputs(source_, inputs_run_first))
      compare({values, sample_texts().front(), budget_of_first_input}, allowed - soon.elapsed());
  } catch (const Abandoned&) {
    return;
  }

  void reason(std::string& explanation) {
    const std::array charts{chart_of_program(source_, LoopTests::at_top),
                            chart_of_program(source_, LoopTests::before_and_at_bottom)};
    inputs_ = all_inputs_of(source_);
    SymbolicTrial& symbolic = symbolic_.emplace(trial_, inputs_, deadline_);
    Induction induction(symbolic, options_.explains ? &explanation : nullptr);
    std::vector<const Subject*> subjects;
    if (trial_.rival) subjects.push_back(&*trial_.rival);
    for (const Subject& subject : boost::adaptors::reverse(trial_.subjects))
      subjects.push_back(&subject);
    const std::vector<Domain> domains = symbolic.domains();
    for (const Subject* subject : subjects) {
      const SymbolicTrial::Runner runner(symbolic, *subject);
      for (const Domain& domain : domains) prove_list(induction, runner, charts, domain);
    }
  }

  // The charts all mean the same, so any one will do.
  void prove_list(Induction& induction, const SymbolicTrial::Runner& list,
                  const std::array<Flowchart, 2>& charts, const Domain& domain) {
    std::optional<NoArgument> missing;
    for (const Flowchart& chart : charts) {
      if (missing && chart.actions.size() == charts.front().actions.size()) break;
      try {
        return induction.prove_against_source(list, chart, domain);
      } catch (const NoArgument& reason) {
        if (reason.suspect_inputs) try_example(symbolic_.value(), domain, *reason.suspect_inputs);
        if (!missing) missing = reason;
      }
    }
    throw GiveUp(fmt::format("{} ({})", missing.value().what(), list.subject().name));
  }

  // A real run has the last word.
  void try_example(SymbolicTrial& symbolic, const Domain& domain, const Facts& facts) const try {
    if (const auto example = symbolic.reasoner().example(facts, symbolic.inputs()))
      compare({symbolic.case_in(domain, *example)}, options_.timeout / 4);
  } catch (const GiveUp&) {
    return;
  }

  const Trial& trial_;
  const CheckedProgram& source_;
  const ProofOptions& options_;
  const Deadline& deadline_;
  ast::Expectation inputs_;
  std::optional<SymbolicTrial> symbolic_;
};

Proof not_shown(const Trial& trial, std::string_view reason) {
  return {Proof::Verdict::unknown,
          {{Severity::warning, Span(),
            fmt::format("the lists of '{}' are not proved to do what it says: {}",
                        trial.source.root().source->name(), reason)}}};
}

Proof differing(const Trial& trial, const Difference& difference) {
  const CheckedProgram& source = trial.source;
  Proof proof{Proof::Verdict::failed,
              {difference_message(trial, difference.probe, difference.problem)}};
  proof.counterexample = inputs_of(source, difference.probe);
  proof.failing_run = {proof.counterexample, difference.probe.given};
  return proof;
}

}  // namespace

Proof prove_against_source(const Trial& trial, const ProofOptions& options) {
  const Deadline deadline(options.timeout, options.interrupt);
  const DeadlineScope scope(deadline);
  SourceProof attempt(trial, options, deadline);
  try {
    Proof proof;
    attempt.prove(proof.explanation);
    return proof;
  } catch (const Difference& difference) {
    return differing(trial, difference);
  } catch (const GiveUp& reason) {
    return not_shown(trial, attempt.explained(reason.what()));
  } catch (const NumberTooLarge& error) {
    return not_shown(trial, error.what());
  } catch (const OutOfTime& stop) {
    return not_shown(trial, attempt.explained(fmt::format(
                                "{}, and {} in the search for an invariant", stop.obstacle,
                                reason_for_stopping(deadline, options))));
  } catch (const Abandoned&) {
    return not_shown(trial, attempt.explained(reason_for_stopping(deadline, options)));
  }
}

}  // namespace fractran::prover
