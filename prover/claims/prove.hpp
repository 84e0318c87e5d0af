// Proves that lists meet a source's expectations on every input, from their fractions alone.
//
// A domain is a set of inputs, as symbols with facts (symbolic_trial.hpp). At each ending of a run
// from it, claim_value.hpp evaluates the claim. list_claim.hpp makes a bare list's claim an
// expectation. Where a loop has no closed form, by_induction.hpp takes over, and source_proof.hpp
// uses that to prove lists against their source.
#pragma once

#include "compiler/check/judge.hpp"
#include "fractran/prover.hpp"

namespace fractran::prover {

struct Proof {
  using Verdict = ProofReport::Verdict;

  Verdict verdict = Verdict::proved;
  // Unless it is proved, what went wrong or stood in the way, at the place of the expectation.
  Diagnostics reasons = {};
  // If it failed, a case on which a real run went wrong.
  std::vector<NamedValue> counterexample = {};
  // If it was asked for, the invariants and measures of what was proved by induction.
  std::string explanation = {};
  // Whether two lists were only shown to go in step, so that they may both run for ever.
  bool may_be_endless = false;
  // That of the counterexample.
  std::optional<CaseRun> failing_run = {};
};

struct ProofOptions {
  Seconds timeout{10};
  const std::atomic<bool>* interrupt = nullptr;
  // Without this, even a small range goes through the symbols, and a doubt stays a doubt.
  bool may_run_cases = true;
  bool explains = false;
  // Whether a list has to be shown to halt, even where it goes in step with its rival.
  bool must_halt = true;
};

// For a deadline that has passed.
std::string reason_for_stopping(const Deadline& deadline, const ProofOptions& options);

// Every expectation of the trial's source. Throws Error.
Proof prove(const Trial& trial, const ProofOptions& options);

}  // namespace fractran::prover
