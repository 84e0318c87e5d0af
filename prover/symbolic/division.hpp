// Long division of polynomials, with the terms of highest degree first.
#pragma once

#include "prover/symbolic/facts.hpp"

namespace fractran::prover {

// Nothing unless the quotient is a polynomial with whole coefficients.
std::optional<Polynomial> exact_quotient(Polynomial dividend, const Polynomial& divisor);

// Those that are 0, as both they and their negations are among the facts.
std::vector<Polynomial> zeros_among(const std::vector<Polynomial>& facts);

// Whether it is plain, by division alone, that `value` is a whole multiple of `divisor`.
bool is_plain_multiple(const RationalPolynomial& value, const RationalPolynomial& divisor,
                       const Facts& facts);

// A positive multiple of `value`, less multiples of the `zeros`, in which no term is a multiple of
// the leading term of one of those.
Polynomial reduced_by(Polynomial value, const std::vector<Polynomial>& zeros);

}  // namespace fractran::prover
