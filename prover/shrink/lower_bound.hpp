// How few fractions a list for a problem can have.
//
// What a run adds to the exponents of N, its displacement, is a sum of multiples of what each
// fraction adds. So the displacements of a list of k fractions lie in a space of k dimensions,
// whatever its other primes are for. Every list for a problem has to make the same ones, but for a
// constant if it may choose its start.
#pragma once

#include "prover/shrink/problem.hpp"
#include "prover/walk/walk.hpp"

namespace fractran::prover {

// No list with fewer fractions passes these examples. Throws Abandoned.
std::size_t fewest_fractions(const Problem& problem, std::span<const Example> examples);

}  // namespace fractran::prover
