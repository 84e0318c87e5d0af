// What it means to assume an assertion, and to show one.
#pragma once

#include "prover/induction/argument.hpp"
#include "prover/source/applications.hpp"

namespace fractran::prover {

// Whether it is an equation or a bound that is linear in the first so many variables. Only those
// are given to a side, as they are what its branches turn on.
bool is_linear(const Assertion& assertion, std::size_t variables);

// Adds the linear assertions to the facts. Where one can be solved for one of the first `solvable`
// variables, which are symbols of their own, that is replaced throughout.
void assume_linear(const Invariant& invariant, std::size_t solvable, SymbolicValues& variables,
                   Facts& facts);

// The variables, and after them the values of the terms. Throws NoValue.
SymbolicValues with_terms(SymbolicValues variables, const Invariant& invariant, Case& in_case,
                          Applications& applications);

void assume(const Assertion& assertion, const SymbolicValues& values, Facts& facts,
            Symbols& symbols);
// Between them these hold every case in which it is false. Some may be impossible.
std::vector<Facts> cases_against(const Assertion& assertion, const SymbolicValues& values,
                                 Facts facts, Symbols& symbols);
// The same, for the assertion that the two are equal.
std::vector<Facts> cases_apart(const RationalPolynomial& a, const RationalPolynomial& b,
                               const Facts& facts);

}  // namespace fractran::prover
