// Decides whether a list is proved, refuted, or neither. No other code calls a list proved.
//
// A list that stands in for a proved one stands in for the original too, and it is much easier to
// compare it with a near relative.
#pragma once

#include "prover/shrink/closed_forms.hpp"
#include "prover/shrink/examples.hpp"
#include "prover/shrink/ledger.hpp"

namespace fractran::prover {

// Each thread has its own.
class Referee {
 public:
  // All of these outlive it.
  Referee(const Problem& problem, const Examples& examples, Ledger& ledger,
          const Deadline& deadline)
      : problem_(problem), examples_(examples), ledger_(ledger), deadline_(deadline) {}

  // Nothing if the list is refuted, and then the ledger has the counterexample. `relative` is
  // proved. The effort multiplies the work that a simulation gets, and above 1 the slower proofs
  // get far more time. Throws Abandoned.
  std::optional<Find> judge(const VectorList& list, const VectorList& relative,
                            std::size_t effort = 1);

 private:
  bool is_plainly_the_same(const VectorList& list, const VectorList& proved) const;
  bool simulates(const VectorList& list, const VectorList& proved, std::size_t effort) const;
  bool has_time_for_formulas(bool is_shorter) const;
  FormulaVerdict compare_by_formulas(const VectorList& list, const VectorList& relative,
                                     std::size_t effort);

  const Problem& problem_;
  const Examples& examples_;
  Ledger& ledger_;
  const Deadline& deadline_;
  Seconds spent_on_formulas_{0};
  std::size_t attempts_with_formulas_ = 0;
};

}  // namespace fractran::prover
