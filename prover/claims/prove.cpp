#include "prover/claims/prove.hpp"

#include "prover/claims/symbolic_trial.hpp"

namespace fractran::prover {
namespace {

using Verdict = Proof::Verdict;

// So few are quicker to run than to reason about.
constexpr std::size_t cases_worth_running = 4096;
// After the symbols have failed, for each case of a sample.
constexpr Seconds patience_with_sample{0.2};
// So many are run before any reasoning, in at most this share of the time.
constexpr std::size_t cases_run_first = 64;
constexpr double share_for_first_cases = 0.1;
constexpr Seconds longest_for_first_cases{1};
// Where all the cases could be run instead, reasoning leaves the rest of the time for that.
constexpr double share_for_reasoning = 1.0 / 3;

struct Refuted {
  Values values;
  std::string problem;
};

// Each function throws Refuted, GiveUp and Abandoned.
class ExpectationProof {
 public:
  ExpectationProof(const Trial& trial, const ast::Expectation& expectation,
                   const ProofOptions& options, const Deadline& deadline)
      : trial_(trial),
        expectation_(expectation),
        options_(options),
        deadline_(deadline),
        reasoning_deadline_(deadline),
        symbolic_(trial, expectation, reasoning_deadline_) {}

  void prove() {
    if (has_at_most(cases_worth_running)) return run_every_case();
    const bool leaves_time = options_.may_run_cases && has_at_most(run_first_cases());
    if (leaves_time)
      reasoning_deadline_ = Deadline(time_left() * share_for_reasoning, options_.interrupt);
    try {
      const DeadlineScope scope(reasoning_deadline_);
      reason();
    } catch (const Abandoned&) {
      throw_if_refuted();
      if (deadline_.has_passed() || !leaves_time) throw;
      run_every_case();
    } catch (const GiveUp&) {
      throw_if_refuted();
      if (has_at_most(limits::check_cases)) return run_every_case();
      if (options_.may_run_cases) run_sample();
      throw;
    }
  }

  std::string explained(const std::string& reason) {
    return symbolic_.reasoner().explained(reason);
  }

 private:
  Seconds time_left() const { return options_.timeout - deadline_.elapsed(); }

  // Whether the ranges are closed, and running so many cases would be a proof.
  bool has_at_most(std::size_t cases) const {
    return options_.may_run_cases && !expectation_.has_open_range() &&
           !has_more_cases_than(cases, trial_.source, expectation_);
  }

  // They can only refute, so whatever else goes wrong is left to what follows. Returns how many
  // cases there would be time for, at their pace.
  std::size_t run_first_cases() const try {
    const Seconds allowed =
        std::min(options_.timeout * share_for_first_cases, longest_for_first_cases);
    const Deadline soon(allowed, options_.interrupt);
    const DeadlineScope scope(soon);
    for (const Values& values : first_cases(trial_.source, expectation_, cases_run_first)) {
      if (!run_case(values, allowed - soon.elapsed())) return 0;
    }
    const double cases = time_left() / soon.elapsed() * cases_run_first;
    return static_cast<std::size_t>(std::clamp<double>(cases, 0, limits::check_cases));
  } catch (const Abandoned&) {
    return 0;
  } catch (const Error&) {
    return 0;
  }

  void throw_if_refuted() const {
    if (smallest_) throw Refuted(*smallest_);
  }

  // False if there was no answer in time.
  bool run_case(const Values& values, Seconds patience) const {
    const std::optional<Finding> finding = judge_case(
        trial_, expectation_, values, std::min(patience, time_left()), options_.interrupt);
    if (finding && !finding->is_out_of_reach) throw Refuted{values, finding->problem};
    if (deadline_.has_passed()) throw Abandoned();
    return !finding;
  }

  void run_every_case() const {
    bool has_case = false;
    for_each_case(trial_.source, expectation_, [&](const Values& values) {
      has_case = true;
      if (!run_case(values, options_.timeout))
        throw GiveUp("the claim is out of reach for " + describe_case(expectation_, values));
    });
    if (!has_case) throw Error(expectation_.span, no_cases_message);
  }

  // It can only refute. If it is slow or out of time, the reason for giving up is the better news.
  void run_sample() const try {
    if (has_more_cases_than(limits::check_cases, trial_.source, expectation_)) return;
    for_each_case(trial_.source, expectation_, [&](const Values& values) {
      if (!run_case(values, patience_with_sample)) throw Abandoned();
    });
  } catch (const Abandoned&) {
    return;
  }

  void reason() {
    if (expectation_.prints || expectation_.given)
      throw GiveUp("what is printed can be proved only over small ranges");
    const std::vector<Domain> domains = symbolic_.domains();
    if (domains.empty()) throw Error(expectation_.span, no_cases_message);
    std::optional<SymbolicTrial::Runner> rival;
    if (trial_.rival) rival.emplace(symbolic_, *trial_.rival);
    // The optimised lists come first, as they have fewer paths.
    for (auto subject = trial_.subjects.rbegin(); subject != trial_.subjects.rend(); ++subject) {
      SymbolicTrial::Runner runner(symbolic_, *subject);
      for (const Domain& domain : domains) {
        for_each_halt(runner, domain, subject->name, [&](const Ending& ending) {
          const SymbolicValues outputs = runner.outputs(ending.state);
          if (subject->must_halt_clean) require_clean(runner, domain, ending);
          if (expectation_.claim) require_claim(*expectation_.claim, domain, outputs, ending.facts);
          if (rival && subject == trial_.subjects.rbegin())
            require_same(*rival, {ending.facts, domain.values, domain.is_negative}, outputs);
        });
      }
      throw_if_refuted();
    }
    if (doubt_) throw GiveUp(*doubt_);
  }

  void for_each_halt(SymbolicTrial::Runner& runner, const Domain& domain, const std::string& name,
                     const std::function<void(const Ending&)>& visit) {
    const Exploration exploration = runner.explore(domain);
    for (const Ending& ending : exploration.endings) {
      if (ending.kind == Ending::Kind::halts) {
        visit(ending);
      } else {
        require_impossible(domain, ending.facts);
      }
    }
    if (exploration.obstacle)
      throw GiveUp(*exploration.obstacle + (name.empty() ? "" : " (" + name + ")"));
  }

  void require_clean(const SymbolicTrial::Runner& runner, const Domain& domain,
                     const Ending& ending) {
    for (Facts& facts : runner.unclean_cases(ending)) require_impossible(domain, std::move(facts));
  }

  void require_claim(const ast::Expr& claim, const Domain& domain, const SymbolicValues& outputs,
                     const Facts& facts) {
    SymbolicValues last = domain.values;
    const std::vector<std::size_t> slots = trial_.source.output_slots();
    for (std::size_t i = 0; i < slots.size(); ++i) last[slots[i]] = outputs[i];
    const Scene scene{trial_.source, symbolic_.symbols(), last, domain.values};
    Case::for_each(facts, symbolic_.reasoner(), [&](Case& in_case) {
      try {
        if (in_case.is_zero(value_of(claim, scene, in_case)))
          require_impossible(domain, in_case.facts());
      } catch (const NoValue&) {
        require_impossible(domain, in_case.facts());
      }
    });
  }

  void require_same(SymbolicTrial::Runner& rival, const Domain& domain,
                    const SymbolicValues& outputs) {
    const std::vector<const Label*> ours = trial_.subjects.back().program.labels_of(Role::output);
    const std::vector<const Label*> theirs = rival.anatomy().program().labels_of(Role::output);
    for_each_halt(rival, domain, "in the other list", [&](const Ending& ending) {
      const SymbolicValues other = rival.outputs(ending.state);
      for (std::size_t i = 0; i < ours.size(); ++i) {
        const auto place = std::ranges::find(theirs, ours[i]->name, &Label::name) - theirs.begin();
        const RationalPolynomial excess = outputs[i] - other.at(static_cast<std::size_t>(place));
        require_impossible(domain, ending.facts.with(excess - 1));
        require_impossible(domain, ending.facts.with(negated(excess)));
      }
    });
  }

  // Any input that meets the facts should be a counterexample, and a real run has the last word.
  // The search goes on either way, as another path may have a plainer or a smaller one.
  void require_impossible(const Domain& domain, Facts facts) try {
    if (smallest_) {
      RationalPolynomial excess = -size_of_case(smallest_->values);
      for (const Variable input : symbolic_.inputs()) excess += RationalPolynomial::symbol(input);
      facts.add(negated(excess));
    }
    const std::optional<Valuation> example =
        symbolic_.reasoner().example(facts, symbolic_.inputs());
    if (!example) return;
    const Values values = symbolic_.case_in(domain, *example);
    run_case(values, options_.timeout / 4);
    doubt_ = fmt::format("it seems to fail for {}, but a real run does not confirm that",
                         describe_case(expectation_, values));
  } catch (const Refuted& refuted) {
    smallest_ = refuted;
  } catch (const GiveUp& reason) {
    doubt_ = reason.what();
  }

  const Trial& trial_;
  const ast::Expectation& expectation_;
  const ProofOptions& options_;
  const Deadline& deadline_;
  // The same, or sooner.
  Deadline reasoning_deadline_;
  SymbolicTrial symbolic_;
  std::optional<std::string> doubt_;
  std::optional<Refuted> smallest_;
};

Proof unknown(const ast::Expectation& expectation, std::string_view reason) {
  return {Verdict::unknown,
          {{Severity::warning, expectation.span, fmt::format("this is not proved: {}", reason)}}};
}

Proof failed(const ast::Expectation& expectation, const Refuted& refuted) {
  Proof proof{Verdict::failed,
              {{Severity::error, expectation.span,
                failure_message(expectation, refuted.values, refuted.problem)}}};
  for (const auto& range : expectation.ranges)
    proof.counterexample.push_back({range.name, refuted.values[range.slot]});
  return proof;
}

Proof prove_one(const Trial& trial, const ast::Expectation& expectation,
                const ProofOptions& options, const Deadline& deadline) {
  ExpectationProof proof(trial, expectation, options, deadline);
  try {
    proof.prove();
    return {};
  } catch (const Refuted& refuted) {
    return failed(expectation, refuted);
  } catch (const GiveUp& reason) {
    return unknown(expectation, proof.explained(reason.what()));
  } catch (const NumberTooLarge& error) {
    return unknown(expectation, error.what());
  } catch (const Abandoned&) {
    return unknown(expectation, proof.explained(reason_for_stopping(deadline, options)));
  }
}

}  // namespace

std::string reason_for_stopping(const Deadline& deadline, const ProofOptions& options) {
  return deadline.is_interrupted()
             ? "it was interrupted"
             : fmt::format("the timeout of {} s passed", options.timeout.count());
}

Proof prove(const Trial& trial, const ProofOptions& options) {
  const Deadline deadline(options.timeout, options.interrupt);
  const DeadlineScope scope(deadline);
  Proof all;
  for (const ast::Expectation& expectation : trial.source.root().expectations) {
    Proof one = prove_one(trial, expectation, options, deadline);
    // The first reason is that of the verdict.
    all.reasons.insert(one.verdict > all.verdict ? all.reasons.begin() : all.reasons.end(),
                       one.reasons.begin(), one.reasons.end());
    if (one.verdict > all.verdict) all.counterexample = std::move(one.counterexample);
    all.verdict = std::max(all.verdict, one.verdict);
  }
  return all;
}

}  // namespace fractran::prover
