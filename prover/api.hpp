// The prover says what a list does on all inputs, from its fractions alone.
//
// symbolic/ runs a list on symbols. On top of that, claims/ proves `expect` lines and formulas/
// writes out what a list computes. For loops with no closed form, guess/ suggests an argument and
// induction/ checks it, against a claim or against the source/ itself, run on symbols. endless/
// looks for certificates that one run never halts. They put their questions to solver.hpp, which
// passes them on to z3/. cones/ compares two lists without it, and shrink/ uses that on what a
// walk/ finds. api.cpp is <fractran/prover.hpp>.
#pragma once

#include "compiler/sema/analyse.hpp"
#include "fractran/prover.hpp"

namespace fractran {

// For a caller that has read the source itself.
ProofReport prove_source(const CheckedProgram& source, const ProofRequest& request,
                         const std::string& name, bool unreduced);
ProofReport prove_against_source(const CheckedProgram& source, const ProofRequest& request,
                                 const std::string& name, bool unreduced);

}  // namespace fractran
