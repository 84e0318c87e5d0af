// Evaluates the expressions of a claim on symbols.
#pragma once

#include "compiler/sema/analyse.hpp"
#include "prover/source/applications.hpp"

namespace fractran::prover {

struct Scene {
  const CheckedProgram& source;
  Symbols& symbols;
  // These two are in slots, as CheckedProgram::slot_of says.
  const SymbolicValues& values;
  const SymbolicValues& first_values;
  // Without these, it gives up on powers and on fns that loop or recurse.
  Applications* applications = nullptr;
};

// Throws NoValue, and GiveUp for what is no polynomial in any case.
RationalPolynomial value_of(const ast::Expr& expr, const Scene& scene, Case& in_case);
// The same, where a negative value is none.
RationalPolynomial natural_of(const ast::Expr& expr, const Scene& scene, Case& in_case);

}  // namespace fractran::prover
