#include "prover/claims/prove.hpp"

#include <boost/range/adaptor/reversed.hpp>

#include "prover/claims/by_induction.hpp"
#include "prover/claims/by_simulation.hpp"
#include "prover/claims/case_runner.hpp"
#include "prover/induction/assertions.hpp"

namespace fractran::prover {
namespace {

using Verdict = Proof::Verdict;

// So few are quicker to run than to reason about.
constexpr std::size_t cases_worth_running = 4096;
// Where all the cases could be run instead, reasoning leaves the rest of the time for that.
constexpr double share_for_reasoning = 1.0 / 3;

// Of what is left for reasoning.
constexpr double share_for_induction = 0.75;
// Of that. A simulation that works is mostly found at once.
constexpr double share_for_quick_simulation = 0.05;

std::string with_list_name(const std::string& reason, const std::string& name) {
  return name.empty() ? reason : fmt::format("{} ({})", reason, name);
}

// Each function throws Refuted, GiveUp and Abandoned.
class ExpectationProof {
 public:
  ExpectationProof(const Trial& trial, const ast::Expectation& expectation,
                   const ProofOptions& options, const Deadline& deadline)
      : trial_(trial),
        expectation_(expectation),
        options_(options),
        deadline_(deadline),
        cases_(trial, expectation, options, deadline),
        reasoning_deadline_(deadline),
        symbolic_(trial, expectation, reasoning_deadline_) {}

  void prove() {
    if (!options_.must_halt && has_exchanges()) return compare_exchanges();
    if (cases_.are_at_most(cases_worth_running)) return cases_.run_all();
    std::size_t cases = cases_.run_first();
    const bool leaves_time = cases_.are_at_most(cases);
    while (cases > cases_worth_running && cases_.are_at_most(cases /= 2)) time_to_run_all_ /= 2;
    if (leaves_time)
      reasoning_deadline_ = Deadline(cases_.time_left() * share_for_reasoning, options_.interrupt);
    try {
      const DeadlineScope scope(reasoning_deadline_);
      reason();
    } catch (const Abandoned&) {
      throw_if_refuted();
      if (deadline_.has_passed() || !leaves_time) throw;
      cases_.run_all();
    } catch (const GiveUp&) {
      throw_if_refuted();
      if (cases_.are_at_most(limits::check_cases)) return cases_.run_all();
      cases_.run_sample();
      throw;
    }
  }

  // What induction lacked says more than how the last resort ended.
  std::string explained(const std::string& reason) {
    const bool is_known = missing_ && !deadline_.is_interrupted();
    return symbolic_.reasoner().explained(is_known ? *missing_ : reason);
  }
  Proof take_proof() { return std::move(proof_); }

 private:
  using Runner = SymbolicTrial::Runner;

  void throw_if_refuted() const {
    if (smallest_) throw Refuted(*smallest_);
  }

  bool has_exchanges() const {
    return trial_.subjects.back().program.dialect == Dialect::plus_plus ||
           trial_.rival.value().program.dialect == Dialect::plus_plus;
  }

  // Runs of cases compare only the outputs, and give nothing to read, so they would be no proof.
  void compare_exchanges() {
    cases_.run_first();
    const Runner list(symbolic_, trial_.subjects.back());
    const Runner rival(symbolic_, trial_.rival.value());
    for (const Domain& domain : symbolic_.domains()) {
      if (!prove_by_induction(list, &rival, domain, "they read or print"))
        throw GiveUp(missing_.value());
    }
  }

  void reason() {
    if (expectation_.prints || expectation_.given)
      throw GiveUp("what is printed can be proved only over small ranges");
    const std::vector<Domain> domains = symbolic_.domains();
    if (domains.empty()) throw Error(expectation_.span, no_cases_message);
    std::optional<Runner> rival;
    if (trial_.rival) rival.emplace(symbolic_, require_plain(*trial_.rival));
    // The optimised lists come first, as they have fewer paths.
    for (const Subject& subject : boost::adaptors::reverse(trial_.subjects)) {
      Runner runner(symbolic_, require_plain(subject));
      for (const Domain& domain : domains) settle(runner, rival ? &*rival : nullptr, domain);
      rival.reset();
      throw_if_refuted();
    }
    if (doubt_) throw GiveUp(*doubt_);
  }

  // A loop that seems to have no closed form is followed for long only if induction fails, as its
  // passes may be few.
  void settle(Runner& runner, Runner* rival, const Domain& domain) {
    try {
      const std::optional<std::string> earlier_doubt = doubt_;
      follow_every_path(runner, rival, domain, Patience::modest);
      if (doubt_ == earlier_doubt || smallest_ || !has_opaque_terms_) return;
      if (prove_by_induction(runner, rival, domain, opaque_claim_message)) doubt_ = earlier_doubt;
    } catch (const LoopInTheWay& loop) {
      if (prove_by_induction(runner, rival, domain, loop.what())) return;
      const std::optional<std::string> earlier_doubt = doubt_;
      follow_every_path(runner, rival, domain, Patience::ample);
      if (doubt_ != earlier_doubt) doubt_ = missing_;
      missing_.reset();
    }
  }

  bool prove_by_induction(const Runner& runner, const Runner* rival, const Domain& domain,
                          const std::string& obstacle) {
    const Deadline whole = reasoning_deadline_;
    reasoning_deadline_ = Deadline(time_for_induction(), options_.interrupt);
    try {
      Induction induction(symbolic_, options_.explains ? &proof_.explanation : nullptr);
      if (options_.must_halt) induction.prove_claim(runner, domain);
      if (rival != nullptr) compare_loops(induction, runner, *rival, domain);
      proof_.may_be_endless = !options_.must_halt;
      missing_.reset();
    } catch (const GiveUp& reason) {
      missing_ = with_list_name(reason.what(), runner.subject().name);
    } catch (const NumberTooLarge& error) {
      missing_ = error.what();
    } catch (const Abandoned&) {
      missing_ = with_list_name(obstacle + ", and the search for an invariant ran out of time",
                                runner.subject().name);
    }
    reasoning_deadline_ = whole;
    return !missing_;
  }

  void compare_loops(Induction& induction, const Runner& runner, const Runner& rival,
                     const Domain& domain) {
    if (prove_by_simulation(runner, rival, domain, share_for_quick_simulation)) return;
    try {
      induction.prove_in_step(runner, rival, domain, /*sees_to_clean_halts=*/!options_.must_halt);
    } catch (const GiveUp&) {
      if (!prove_by_simulation(runner, rival, domain, 1)) throw;
    }
  }

  // It gets that share of the time that is left.
  bool prove_by_simulation(const Runner& runner, const Runner& rival, const Domain& domain,
                           double share) try {
    const Deadline deadline = reasoning_deadline_.within(reasoning_deadline_.time_left() * share);
    const DeadlineScope scope(deadline);
    // A list that has to halt is proved to already, so then one way is enough.
    if (!go_alike(symbolic_, runner, rival, domain, /*both_ways=*/!options_.must_halt))
      return false;
    if (options_.explains)
      proof_.explanation += "by a simulation, against " + rival.subject().name + '\n';
    return true;
  } catch (const Abandoned&) {
    return false;
  }

  Seconds time_for_induction() const {
    return std::min(reasoning_deadline_.time_left() * share_for_induction, time_to_run_all_);
  }

  void follow_every_path(Runner& runner, Runner* rival, const Domain& domain, Patience patience) {
    for_each_halt(runner, domain, runner.subject().name, patience, [&](const Ending& ending) {
      for (Facts& facts : runner.unclean_cases(ending.state, ending.facts))
        require_impossible(domain, std::move(facts));
      const SymbolicValues outputs = runner.outputs(ending.state);
      if (expectation_.claim) require_claim(*expectation_.claim, domain, outputs, ending.facts);
      if (rival == nullptr) return;
      const Domain part{ending.facts, domain.values, domain.is_negative};
      for_each_halt(*rival, part, "in the other list", patience, [&](const Ending& other) {
        const SymbolicValues theirs = rival->outputs_named(runner.output_names(), other.state);
        for (std::size_t i = 0; i < outputs.size(); ++i) {
          for (Facts& facts : cases_apart(outputs[i], theirs[i], other.facts))
            require_impossible(part, std::move(facts));
        }
      });
    });
  }

  void for_each_halt(Runner& runner, const Domain& domain, const std::string& name,
                     Patience patience, const std::function<void(const Ending&)>& visit) {
    const Exploration exploration = runner.explore(domain, patience);
    if (patience != Patience::ample && exploration.loop) throw LoopInTheWay(*exploration.loop);
    for (const Ending& ending : exploration.endings) {
      if (ending.kind == Ending::Kind::halts) {
        visit(ending);
      } else {
        require_impossible(domain, ending.facts);
      }
    }
    if (exploration.obstacle) throw GiveUp(with_list_name(*exploration.obstacle, name));
  }

  void require_claim(const ast::Expr& claim, const Domain& domain, const SymbolicValues& outputs,
                     const Facts& facts) {
    Case::for_each(facts, symbolic_.reasoner(), [&](Case& in_case) {
      Applications applications(symbolic_.definitions(), in_case);
      const bool is_met = symbolic_.meets_claim(claim, domain, outputs, in_case, applications);
      has_opaque_terms_ = has_opaque_terms_ || !applications.all().empty();
      if (!is_met) require_impossible(domain, in_case.facts());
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
    cases_.run(values, options_.timeout / 4);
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
  CaseRunner cases_;
  // The same as the deadline, or sooner.
  Deadline reasoning_deadline_;
  SymbolicTrial symbolic_;
  std::optional<std::string> doubt_;
  std::optional<Refuted> smallest_;
  bool has_opaque_terms_ = false;
  // Why the last attempt at induction failed.
  std::optional<std::string> missing_;
  // At least half of what that would take.
  Seconds time_to_run_all_ = options_.timeout;
  Proof proof_;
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
  proof.failing_run = refuted.run;
  return proof;
}

Proof prove_one(const Trial& trial, const ast::Expectation& expectation,
                const ProofOptions& options, const Deadline& deadline) {
  ExpectationProof proof(trial, expectation, options, deadline);
  try {
    proof.prove();
    return proof.take_proof();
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
    if (one.verdict > all.verdict) {
      all.counterexample = std::move(one.counterexample);
      all.failing_run = std::move(one.failing_run);
    }
    all.explanation += one.explanation;
    all.may_be_endless = all.may_be_endless || one.may_be_endless;
    all.verdict = std::max(all.verdict, one.verdict);
  }
  return all;
}

}  // namespace fractran::prover
