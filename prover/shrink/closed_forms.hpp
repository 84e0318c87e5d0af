// Compares two lists on polynomials: by the formulas of their results, or else by induction over
// the loops that have none. That is far slower than a simulation, but the registers of the two need
// not stand in linear relations.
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
