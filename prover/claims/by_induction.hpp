// Turns a claim, or the agreement of a list with another or with its source, into tasks for
// induction, and sees them through.
#pragma once

#include "prover/claims/symbolic_trial.hpp"
#include "prover/guess/search.hpp"

namespace fractran::prover {

// Each proof throws GiveUp, which may be a NoArgument, and Abandoned.
class Induction {
 public:
  using Runner = SymbolicTrial::Runner;

  // If there is an `explanation`, each argument with a cut is added to it.
  Induction(SymbolicTrial& trial, std::string* explanation)
      : trial_(trial), explanation_(explanation) {}

  // That the list halts, clean if it has to, and meets the claim.
  void prove_claim(const Runner& list, const Domain& domain);
  // That neither fails, and both give the same outputs or neither halts. It can also see to
  // the clean halts of those that must halt clean, where no claim does.
  void prove_in_step(const Runner& list, const Runner& rival, const Domain& domain,
                     bool sees_to_clean_halts);
  // That both exchange the same, and then give the same outputs or failure, or neither halts.
  void prove_against_source(const Runner& list, const Flowchart& source, const Domain& domain);

 private:
  struct Job {
    Task task;
    Leads leads = {};
    std::vector<std::string> input_names = {};
  };

  void prove_from_each_start(Job job, const std::vector<const Runner*>& lists,
                             const Domain& domain);
  std::vector<Pattern> patterns_of(const ast::Expr& claim, const Domain& domain,
                                   std::size_t first_input);

  SymbolicTrial& trial_;
  std::string* explanation_;
};

}  // namespace fractran::prover
