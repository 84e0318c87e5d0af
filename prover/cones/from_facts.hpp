// From polynomials under facts to cones.
#pragma once

#include "prover/cones/cone.hpp"
#include "prover/symbolic/ending.hpp"

namespace fractran::prover {

// Of degree 1 at most.
bool is_affine(const RationalPolynomial& amount);

// They hold all that the values can be, which is natural. Facts that are not linear are left out,
// so they may hold more. Throws GiveUp if a value is not linear.
std::vector<Cone> cones_of(const SymbolicValues& values, const Facts& facts, Budget& budget);

}  // namespace fractran::prover
