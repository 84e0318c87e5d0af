// Guesses the invariant of one node from its samples, and weakens it where the checker finds flaws.
#pragma once

#include "prover/guess/terms.hpp"
#include "prover/induction/checker.hpp"

namespace fractran::prover {

// What to look for, besides affine equations and the least values of the variables.
struct Leads {
  // Bounds between variables, and congruences.
  bool compares = false;
  // Polynomial identities and bounds.
  bool multiplies = false;
  std::vector<Pattern> patterns = {};
  std::vector<Integer> moduli = {};
  // What the first list tests its registers for. It may rely on never getting past such a number.
  std::vector<Term> tests = {};
};

class Conjecture {
 public:
  // There is at least one row. The variables from `first_input` on are the inputs.
  Conjecture(std::vector<Row> rows, std::size_t first_input, const Leads& leads);

  Invariant invariant() const;
  // Returns false if nothing could be given up for it.
  bool weaken(const Flaw& flaw);

 private:
  // The affine equations and the plainest bounds.
  std::vector<Assertion> linear_guesses(Evidence& evidence) const;

  // The samples, and then the checker's examples.
  std::vector<Row> rows_;
  std::size_t first_input_;
  // These come from the samples alone, as an example need not be a state of any run.
  Invariant further_;
  std::vector<Assertion> refuted_;
};

}  // namespace fractran::prover
