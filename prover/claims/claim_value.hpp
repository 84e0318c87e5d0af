// Evaluates the expressions of a claim on symbols.
#pragma once

#include "compiler/sema/analyse.hpp"
#include "prover/claims/case.hpp"
#include "prover/symbolic/symbols.hpp"

namespace fractran::prover {

// In slots, as CheckedProgram::slot_of says.
using SymbolicValues = std::vector<RationalPolynomial>;

struct Scene {
  const CheckedProgram& source;
  Symbols& symbols;
  const SymbolicValues& values;
  const SymbolicValues& first_values;
};

// Throws NoValue, and GiveUp for what is no polynomial in any case.
RationalPolynomial value_of(const ast::Expr& expr, const Scene& scene, Case& in_case);
// The same, where a negative value is none.
RationalPolynomial natural_of(const ast::Expr& expr, const Scene& scene, Case& in_case);

}  // namespace fractran::prover
