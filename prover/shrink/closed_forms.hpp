// Compares two lists by the formulas of their results. That does not need them to work alike, as a
// simulation does, but all their loops must have closed forms.
#pragma once

#include "prover/shrink/problem.hpp"

namespace fractran::prover {

struct FormulaVerdict {
  bool is_proved = false;
  // An input on which they seem to differ.
  std::optional<Vector> suspect = {};
};

// Whether the second meets the problem's goal wherever the first halts without failing. It is not
// proved if the deadline passes.
FormulaVerdict compare_formulas(const Problem& problem, const VectorList& first,
                                const VectorList& second, const Deadline& deadline);

}  // namespace fractran::prover
