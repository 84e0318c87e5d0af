// Real runs of the cases of an expectation: a few, to refute it, or all of them, to prove it.
#pragma once

#include "prover/claims/prove.hpp"

namespace fractran::prover {

struct Refuted {
  Values values;
  std::string problem;
  std::optional<CaseRun> run;
};

// Its runs throw Refuted and Abandoned.
class CaseRunner {
 public:
  CaseRunner(const Trial& trial, const ast::Expectation& expectation, const ProofOptions& options,
             const Deadline& deadline)
      : trial_(trial), expectation_(expectation), options_(options), deadline_(deadline) {}

  Seconds time_left() const { return deadline_.time_left(); }
  // Whether the ranges are closed, and running so many cases would be a proof.
  bool are_at_most(std::size_t cases) const;

  // False if there was no answer in time.
  bool run(const Values& values, Seconds patience) const;
  // Also throws GiveUp and Error.
  void run_all() const;
  // These two can only refute, so whatever else goes wrong is left to what follows. The first
  // returns how many cases there would be time for, at its pace.
  std::size_t run_first() const;
  void run_sample() const;

 private:
  const Trial& trial_;
  const ast::Expectation& expectation_;
  const ProofOptions& options_;
  const Deadline& deadline_;
};

}  // namespace fractran::prover
